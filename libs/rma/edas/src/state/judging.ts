import type { IsoDate } from '@claimwire/calendar';
import type { Surroundings } from '../edits/draft';
import type { LgmMarket } from '../sections/lgm-market';
import type { AcceptedRecords } from './accepted-records';

/** A provider's year, open for change. */
export interface ProviderYear {
  readonly accepted: AcceptedRecords;
  readonly provider: string;
  readonly year: string;
  readonly batchId: number;
}

/** All that a section is judged against. */
export interface Judging extends ProviderYear, Surroundings {
  readonly market: LgmMarket;
  /** The fund lockdown date of a premium accepted today. */
  readonly lockdown: IsoDate;
  readonly wrongAuthorizations: Set<string>;
}
