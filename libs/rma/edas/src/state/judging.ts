import type { IsoDate } from '@claimwire/calendar';
import type { FederalCalendar } from '@claimwire/rma-providers';
import type { Market } from '../pricing/pricing';
import type { AcceptedRecords } from './accepted-records';

/** A provider's year, open for change. */
export interface ProviderYear {
  readonly accepted: AcceptedRecords;
  readonly provider: string;
  readonly year: string;
  readonly batchId: number;
}

/** All that a section is judged against. */
export interface Judging extends ProviderYear, Market {
  readonly calendar: FederalCalendar;
  /** The fund lockdown date of a premium accepted today. */
  readonly lockdown: IsoDate;
  readonly wrongAuthorizations: Set<string>;
}
