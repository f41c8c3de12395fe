import type { Rule } from '@claimwire/findings';
import { activityRules } from '@claimwire/uds-activity';
import { estateUnknown, nothingToReverse, numberTaken, recoveryAbovePaid } from '@claimwire/uds-ledger';
import { udsRules } from '@claimwire/uds-records';
import * as batch from './batch-rules';
import * as record from './record-rules';
import * as report from './report-rules';

/** The UDS rules that need an estate's stored state. */
export const statefulUdsRules: readonly Rule[] = [
  estateUnknown,
  ...[batch, record, report].flatMap((rules) => Object.values<Rule>(rules)),
  recoveryAbovePaid,
  nothingToReverse,
  numberTaken,
];

export const estateRules: readonly Rule[] = [...udsRules, ...statefulUdsRules, ...activityRules];
