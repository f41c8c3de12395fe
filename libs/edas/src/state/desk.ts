import type { IsoDate } from '@claimwire/journal';
import type { Surroundings } from '../edits/draft';
import type { LgmMarket } from '../keepers/lgm-market';
import type { Cabinet } from './cabinet';

/** A provider's year, open for change. */
export interface Office {
  readonly cabinet: Cabinet;
  readonly provider: string;
  readonly year: string;
  readonly batchId: number;
}

/** All that a section is judged against. */
export interface Desk extends Office, Surroundings {
  readonly market: LgmMarket;
  /** The fund lockdown date of a premium accepted today. */
  readonly lockdown: IsoDate;
  readonly wrongAuthorizations: Set<string>;
}
