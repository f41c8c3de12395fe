import type { Rule } from '@claimwire/findings';
import { keyRules } from './edits/claim-keys';
import { totalRules } from './edits/control-totals';
import { documentRules, zipRules } from './edits/documents';
import { envelopeRules } from './edits/envelope';
import { fieldRules } from './edits/field-faults';
import { activityRules } from './edits/fund-activity';
import { claimRules } from './edits/loss-claims';
import { noteRules } from './edits/notes';
import { partyRules } from './edits/parties';
import { paymentRules } from './edits/payments';
import { formRules } from './edits/record-form';
import { snapshotRules } from './edits/snapshots';
import { textRules } from './edits/text-form';
import { premiumRules } from './edits/unearned-premium';

const subjects = [
  envelopeRules,
  totalRules,
  textRules,
  formRules,
  fieldRules,
  partyRules,
  claimRules,
  keyRules,
  premiumRules,
  activityRules,
  snapshotRules,
  paymentRules,
  noteRules,
  documentRules,
  zipRules,
];

/** Every rule that needs no stored state, and the three that compare an index with its ZIP. */
export const udsRules: readonly Rule[] = subjects.flatMap((rules) => Object.values(rules));
