import { convertRules } from '@claimwire/convert/rules';
import { das } from '@claimwire/das';
import { edas } from '@claimwire/edas';
import { activity, uds } from '@claimwire/estate';
import type { Rule } from '@claimwire/findings';
import { fileRules, type Standard } from '@claimwire/standard';

/** Every standard that Claimwire speaks. A file goes to the first that recognises it. */
export const standards: readonly Standard[] = [uds, activity, edas, das];

export const allRules = (): Rule[] => [
  ...fileRules,
  ...standards.flatMap((standard) => standard.rules),
  ...convertRules,
];
