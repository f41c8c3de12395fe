import { das } from '@claimwire/das';
import { edas } from '@claimwire/edas';
import type { Standard } from '@claimwire/standard';
import { activity, uds } from '@claimwire/uds-estate';

/** Every standard that Claimwire speaks. A file goes to the first that recognises it. */
export const standards: readonly Standard[] = [uds, activity, edas, das];
