import { convertRules } from '@claimwire/convert/rules';
import type { Rule } from '@claimwire/findings';
import { fileRules, type Standard } from '@claimwire/standard';

export const allRules = (standards: readonly Standard[]): Rule[] => [
  ...fileRules,
  ...standards.flatMap((standard) => standard.rules),
  ...convertRules,
];
