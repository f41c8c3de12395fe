import { addDays, addMonths, endOfMonth, type IsoDate } from '@claimwire/calendar';
import type { FederalCalendar } from '@claimwire/rma-providers';
import { LRP, toIso, type Values } from './forms';

export const [FED_CATTLE, CATTLE, LAMB, SWINE, DAIRY] = ['0802', '0803', '0804', '0815', '0847'];

const NAMES: Values = {
  '0801': 'feeder cattle',
  [FED_CATTLE]: 'fed cattle',
  [CATTLE]: 'cattle',
  [LAMB]: 'lamb',
  [SWINE]: 'swine',
  [DAIRY]: 'dairy',
};
export const commodityName = (commodity: string): string => NAMES[commodity] ?? `commodity ${commodity}`;

export const ALL_MONTHS: readonly number[] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
const SWINE_MONTHS = ALL_MONTHS.slice(0, 5);
const FRIDAY = 5;

/** An LGM period's first month is never insured. */
export const insuredMonths = (commodity: string): readonly number[] =>
  commodity === SWINE ? SWINE_MONTHS : ALL_MONTHS;

/**
 * The first day of the LGM insurance period that a practice names: the first such from this day's month on.
 * Undefined for a practice that names no month.
 */
export function periodStart(practice: string, day: IsoDate): IsoDate | undefined {
  if (!/^[89](0[1-9]|1[0-2])$/.test(practice)) return undefined;
  return addMonths(`${day.slice(0, 8)}01`, (+practice.slice(1) - +day.slice(5, 7) + 12) % 12);
}

/** A period is sold in the month before it, so a reinsurance year's first begins in August. */
export const periodStartInYear = (practice: string, year: string): IsoDate | undefined =>
  periodStart(practice, `${+year - 1}-08-01`);

/** The last Friday before a period that is a federal workday. */
export function monthlySalesDate(start: IsoDate, calendar: FederalCalendar): IsoDate {
  let day = addDays(start, -1);
  while (new Date(day).getUTCDay() !== FRIDAY || !calendar.isWorkday(day)) day = addDays(day, -1);
  return day;
}

/** A premium that an earlier release stored has no PERIOD_START. */
const periodStartOf = (premium: Values): IsoDate | undefined =>
  premium.PERIOD_START ?? periodStart(premium.PRACTICE_CODE, premium.SALES_DATE || toIso(premium.INS_SIGN_DT));

/** The last day of an accepted LGM premium's insurance period. */
export function periodEndOf(premium: Values): IsoDate | undefined {
  const start = periodStartOf(premium);
  return start && endOfMonth(addMonths(start, insuredMonths(premium.COMMODITY_CODE).length));
}

/** As `YYYY-MM`: the month in which an endorsement ends, or those in which a marketing plan has targets. */
export function endMonthsOf(premium: Values): string[] {
  if (premium.INSURANCE_PLAN_CD === LRP) return [toIso(premium.END_DT).slice(0, 7)];
  const start = periodStartOf(premium);
  const marketed = ALL_MONTHS.filter((month) => +premium[`TARGET_MARKET_${month}`] > 0);
  return start ? marketed.map((month) => addMonths(start, month - 1).slice(0, 7)) : [];
}

/** The class of livestock that both plans insure under this commodity, if there is one. */
export const sharedClassOf = (commodity: string): string | undefined =>
  commodity === FED_CATTLE ? CATTLE : commodity === CATTLE || commodity === SWINE ? commodity : undefined;
