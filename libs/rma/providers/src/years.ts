import type { IsoDate } from '@claimwire/calendar';

/** A reinsurance year runs from 1 July to 30 June, and is named for the year in which it ends. */
export const reinsuranceYearOf = (date: IsoDate): number => +date.slice(0, 4) + (date.slice(5) >= '07-01' ? 1 : 0);

/** A federal fiscal year runs from 1 October to 30 September, and is named for the year in which it ends. */
export const fiscalYearOf = (date: IsoDate): number => +date.slice(0, 4) + (date.slice(5) >= '10-01' ? 1 : 0);
