import type { Rule } from '@claimwire/findings';
import * as book from './book-rules';
import * as row from './row-rules';

export const activityRules: readonly Rule[] = [row, book].flatMap((rules) => Object.values<Rule>(rules));
