import type { Posting } from '@claimwire/journal';
import { Claim } from '@claimwire/uds-claims';
import type { Balance, MovedInPeriod } from '@claimwire/uds-ledger';

/** The books that a move-in begins with. */
export interface Opening {
  /** The periods that count as reported, in order. */
  periods: MovedInPeriod[];
  claims: { claim: Claim; closed: boolean; balance: Balance }[];
  remarks: string[];
}

export type Post = (postings: readonly Posting[]) => Promise<void>;
