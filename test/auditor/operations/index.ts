import { activity } from './activity';
import { batch } from './batches';
import { approve, deliver, replaceC } from './deliveries';
import { reject, release } from './holds';
import type { Operation } from './operation';
import { resend, resendActivity } from './repeats';
import { preview, reissueReport, report } from './reports';
import { addPart, merge, renumber, setUp, unmerge } from './set-ups';

export const OPERATIONS: Record<string, Operation> = {
  ...{ batch, activity, release, reject },
  ...{ setUp, addPart, merge, unmerge, renumber },
  ...{ preview, report, reissueReport },
  ...{ deliver, approve, replaceC },
  ...{ resend, resendActivity },
};

export type Step = { op: string } & Record<string, unknown>;
