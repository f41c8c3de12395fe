import { activity } from './activity';
import { batch } from './batches';
import { undo } from './corrections';
import { approve, deliver, replaceC } from './deliveries';
import { reject, release } from './holds';
import { moveIn } from './moving-in';
import type { Operation } from './operation';
import { resend, resendActivity } from './repeats';
import { preview, reissueReport, report } from './reports';
import { addPart, merge, renumber, setUp, unmerge } from './set-ups';
import { rowOfEitherFund } from './two-funds';

export const OPERATIONS: Record<string, Operation> = {
  ...{ batch, activity, release, reject, undo },
  ...{ moveIn, rowOfEitherFund },
  ...{ setUp, addPart, merge, unmerge, renumber },
  ...{ preview, report, reissueReport },
  ...{ deliver, approve, replaceC },
  ...{ resend, resendActivity },
};

/** `fund` is given for a step of the office's second fund. */
export type Step = { op: string; fund?: string } & Record<string, unknown>;
