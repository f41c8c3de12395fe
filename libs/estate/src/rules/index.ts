import type { Rule } from '@claimwire/findings';
import { udsRules } from '@claimwire/uds';
import * as activityBook from './activity-book-rules';
import * as activityRow from './activity-row-rules';
import * as batch from './batch-rules';
import * as record from './record-rules';
import * as report from './report-rules';

/** The UDS rules that need an estate's stored state. */
export const statefulUdsRules: readonly Rule[] = [batch, record, report].flatMap((rules) => Object.values<Rule>(rules));

export const activityRules: readonly Rule[] = [activityRow, activityBook].flatMap((rules) =>
  Object.values<Rule>(rules),
);

export const estateRules: readonly Rule[] = [...udsRules, ...statefulUdsRules, ...activityRules];
