import type { Rule } from '@claimwire/findings';
import { fileRules, type Standard } from '@claimwire/standard';

/** Every standard that Claimwire speaks. A file goes to the first that recognises it. */
export const standards: readonly Standard[] = [];

export const allRules = (): Rule[] => [...fileRules, ...standards.flatMap((standard) => standard.rules)];
