import { das } from '@claimwire/das';
import { activity, uds } from '@claimwire/estate';
import { rmaTables } from '@claimwire/rma';
import type { Rule } from '@claimwire/findings';
import { fileRules, type Standard } from '@claimwire/standard';

/** Every standard that Claimwire speaks. A file goes to the first that recognises it. */
export const standards: readonly Standard[] = [uds, activity, { ...das, tables: [...rmaTables, ...das.tables] }];

export const allRules = (): Rule[] => [...fileRules, ...standards.flatMap((standard) => standard.rules)];
