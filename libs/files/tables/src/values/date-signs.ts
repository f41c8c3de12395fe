import { isoDate, type IsoDate } from '@claimwire/calendar';
import { dateOfSerial } from '../xlsx/excel-numbers';
import { fullYear, type DateForm } from './date-forms';

/** Five digits, so that a bare year is never taken for a day: 1927 to 2099. */
const LAST_SERIAL = 73_050;
export const YEARS_AHEAD = 10;
/** A date is recent from this many years back to this many ahead. */
const RECENT = { from: -10, through: 2 };
/** One date that has the day first may be a slip. So may a few, among many times as many that could be either. */
const LEAST_DAY_FIRST = 2;
const EITHER_FOR_EACH_DAY_FIRST = 4;

export const serialDate = (digits: string): IsoDate | undefined =>
  digits.length === 5 && digits[0] !== '0' && Number(digits) <= LAST_SERIAL ? dateOfSerial(Number(digits)) : undefined;

export function shortDate(digits: string, lastYear: number): IsoDate | undefined {
  const [month, day] = [Number(digits.slice(0, -4)), Number(digits.slice(-4, -2))];
  return isoDate(fullYear(digits.slice(-2), lastYear), month, day);
}

/** What the distinct dates of one column show about how they are written. A line is that of the first such date. */
export class DateSigns {
  monthFirstLine?: number;
  dayFirstLine?: number;
  dayFirst = 0;
  either = 0;
  /** Some date has no points between its numbers. Only those who put the day first write 25.04.2018. */
  undotted = false;
  /** A date that can only be MMDDYY, and one that can only be a count of days. */
  shortLine?: number;
  serialLine?: number;
  /** Of the digits that could be both: the first, whether one is not in April as MMDDYY, and whether one is not recent. */
  bothLine?: number;
  outsideApril = false;
  notRecent = false;
  /** Some date is not plain digits, so the column was not written as MMDDYY throughout. */
  otherForms = false;

  /** `lastYear` is the latest that a date may be expected to have. */
  add(form: DateForm, line: number, lastYear: number): void {
    this.otherForms ||= form.kind === 'numbers' || (form.kind === 'certain' && form.reading.value !== undefined);
    if (form.kind === 'numbers') {
      const { first, second, year } = form;
      const [asMonthFirst, asDayFirst] = [isoDate(year, first, second), isoDate(year, second, first)];
      this.undotted ||= !form.dotted;
      if (asMonthFirst && asDayFirst) this.either += Number(first !== second);
      else if (asMonthFirst) this.monthFirstLine ??= line;
      else if (asDayFirst) [this.dayFirstLine, this.dayFirst] = [this.dayFirstLine ?? line, this.dayFirst + 1];
    } else if (form.kind === 'digits') {
      const serial = serialDate(form.digits);
      const short = form.seconds ? undefined : shortDate(form.digits, lastYear);
      const isNear = serial !== undefined && parseInt(serial) <= lastYear;
      if (short && serial) {
        this.bothLine ??= line;
        this.outsideApril ||= form.digits[0] !== '4';
        const ahead = parseInt(short) - (lastYear - YEARS_AHEAD);
        this.notRecent ||= ahead < RECENT.from || ahead > RECENT.through;
      } else if (short) this.shortLine ??= line;
      else if (isNear) this.serialLine ??= line;
    }
  }
}

/** Whether these columns, taken together, put the day first beyond a slip of the hand. */
export function showDayFirst(columns: readonly DateSigns[]): boolean {
  const sum = (count: (signs: DateSigns) => number): number => columns.reduce((all, each) => all + count(each), 0);
  const [dayFirst, either] = [sum((signs) => signs.dayFirst), sum((signs) => signs.either)];
  if (dayFirst === 0 || columns.some((signs) => signs.monthFirstLine !== undefined)) return false;
  if (columns.every((signs) => !signs.undotted)) return true;
  return dayFirst >= LEAST_DAY_FIRST && dayFirst * EITHER_FOR_EACH_DAY_FIRST >= either;
}
