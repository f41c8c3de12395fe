import { isoDate, type IsoDate } from '@claimwire/calendar';
import { EMPTY, TOO_WIDE, type Reading } from './cells';
import { dateOfSerial } from './excel-numbers';
import { splitStamp, type Stamp } from './times';

export interface DateOptions {
  /** A two-digit year is the latest that is no more than 10 years after this day. Without it, 1930 to 2029, as in Excel. */
  today?: IsoDate;
  /** A time of day after the date is dropped. By default only midnight is. */
  dropTime?: boolean;
}

const YEARS_AHEAD = 10;
const EXCEL_LAST_SHORT_YEAR = 2029;
/** Five digits, so that a bare year is never taken for a day: 1927 to 2099. */
const SERIAL = /^([1-7]\d{4})(?:\.(\d+))?$/;
const LAST_SERIAL = 73_050;
const MAX_REMEMBERED = 50_000;
const MAX_DATE_CHARACTERS = 60;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$|^(1[89]\d\d|2[01]\d\d|9999)()(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$|^([01]\d|2\d|3[01])()([0-3]\d)(19\d\d|20\d\d)$/;
const NAMED_MONTH = [
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ]?(?<month>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)$/i,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i,
];
const NOT_A_DATE = { problem: 'is not a date. Write it as YYYY-MM-DD or MM/DD/YYYY.' };

/**
 * Reads the dates of one file. Show it every date with `observe` before the first `read`: only the whole file can tell
 * whether 03/04/2018 is in March or April. With no sign either way, the month comes first.
 */
export class DateReader {
  private monthFirstLine?: number;
  private dayFirstLine?: number;
  private readonly remembered = new Map<string, Reading<IsoDate>>();
  private readonly observed = new Set<string>();

  constructor(private readonly options: DateOptions = {}) {}

  observe(cell: string, line = 0): void {
    if (cell[4] === '-' && cell[7] === '-') return;
    if (this.observed.has(cell) || cell.length > MAX_DATE_CHARACTERS) return;
    if (this.observed.size < MAX_REMEMBERED) this.observed.add(cell);
    const { date } = splitTime(cell);
    const parts = numbersIn(YEAR_FIRST, date) ? undefined : numbersIn(YEAR_LAST, date);
    if (!parts) return;
    const [first, second, year] = [Number(parts[0]), Number(parts[1]), this.fullYear(parts[2], false)];
    if (second > 12 && isoDate(year, first, second)) this.monthFirstLine ??= line;
    if (first > 12 && isoDate(year, second, first)) this.dayFirstLine ??= line;
    this.remembered.clear();
  }

  /** With `past`, as for a birth date, a two-digit year is never in the future. */
  read(cell: string, { past = false } = {}): Reading<IsoDate> {
    if (cell.length > MAX_DATE_CHARACTERS) return cell === cell.trim() ? NOT_A_DATE : this.read(cell.trim(), { past });
    if (past) return this.interpret(cell, true);
    const known = this.remembered.get(cell);
    if (known) return known;
    const reading = this.interpret(cell, false);
    if (this.remembered.size < MAX_REMEMBERED) this.remembered.set(cell, reading);
    return reading;
  }

  private interpret(cell: string, past: boolean): Reading<IsoDate> {
    const { date, seconds } = splitTime(cell);
    if (date === '') return EMPTY;
    if (/^#+$/.test(date)) return TOO_WIDE;
    const reading = this.interpretDay(date, past);
    if (reading.value && Number.isNaN(seconds)) return { problem: 'has a time of day that no clock shows.' };
    const timed = reading.value && seconds && !this.options.dropTime;
    return timed ? { problem: 'has a time of day. Give the date alone.' } : reading;
  }

  private interpretDay(text: string, past: boolean): Reading<IsoDate> {
    if (SERIAL.test(text)) return parseInt(text) <= LAST_SERIAL ? { value: dateOfSerial(parseInt(text)) } : NOT_A_DATE;
    const yearFirst = numbersIn(YEAR_FIRST, text)?.map(Number);
    if (yearFirst) return onCalendar(yearFirst[0], yearFirst[1], yearFirst[2]);
    const yearLast = numbersIn(YEAR_LAST, text);
    if (yearLast) return this.inFileOrder(Number(yearLast[0]), Number(yearLast[1]), this.fullYear(yearLast[2], past));
    const named = NAMED_MONTH.map((form) => form.exec(text)?.groups).find(Boolean);
    const month = named ? MONTHS.findIndex((name) => name.startsWith(named.month.toLowerCase())) + 1 : 0;
    return named && month ? onCalendar(this.fullYear(named.year, past), month, Number(named.day)) : NOT_A_DATE;
  }

  private inFileOrder(first: number, second: number, year: number): Reading<IsoDate> {
    const { dayFirstLine, monthFirstLine } = this;
    if (dayFirstLine === undefined || second > 12) return onCalendar(year, first, second);
    if (monthFirstLine === undefined || first > 12 || first === second) return onCalendar(year, second, first);
    const at = (line: number): string => (line > 0 ? ` (line ${line})` : '');
    return {
      problem:
        `could be in either order: the file has dates with the month first${at(monthFirstLine)} ` +
        `and dates with the day first${at(dayFirstLine)}. Write them all as YYYY-MM-DD.`,
    };
  }

  private fullYear(digits: string, past: boolean): number {
    if (digits.length === 4) return Number(digits);
    const { today } = this.options;
    const last = today ? Number(today.slice(0, 4)) + (past ? 0 : YEARS_AHEAD) : EXCEL_LAST_SHORT_YEAR;
    return last - ((last - Number(digits)) % 100);
  }
}

/** The three numbers of a date, whichever of a form's two spellings it has. */
function numbersIn(form: RegExp, text: string): string[] | undefined {
  const groups = form
    .exec(text)
    ?.slice(1)
    .filter((group) => group !== undefined);
  return groups && [groups[0], groups[2], groups[3]];
}

function splitTime(cell: string): Stamp {
  const { date, seconds } = splitStamp(cell);
  return { date: date.replace(WEEKDAY, '').replace(/^(\d{8})\.0+$/, '$1'), seconds };
}

function onCalendar(year: number, month: number, day: number): Reading<IsoDate> {
  const value = isoDate(year, month, day);
  return value ? { value } : { problem: 'is not a day of the calendar.' };
}
