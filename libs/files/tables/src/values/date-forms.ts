import { isoDate, type IsoDate } from '@claimwire/calendar';
import { EMPTY, TOO_WIDE, type Reading } from './cells';
import { splitStamp } from './times';

/** What a cell says by itself. Only its column can settle the forms other than `certain`. */
export type DateForm = { seconds?: number } & (
  | { kind: 'certain'; reading: Reading<IsoDate> }
  /** Day and month, in either order. */
  | { kind: 'numbers'; first: number; second: number; year: number; dotted: boolean }
  /** Excel's count of days, or MMDDYY with or without its zero. */
  | { kind: 'digits'; digits: string }
);

export const NOT_A_DATE = { problem: 'is not a date. Write it as YYYY-MM-DD or MM/DD/YYYY.' };

const MAX_DATE_CHARACTERS = 80;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$|^(1[89]\d\d|2[01]\d\d|9999)()(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$|^([01]\d|2\d|3[01])()([0-3]\d)(19\d\d|20\d\d)$/;
const NAMED_MONTH = [
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ]?(?<month>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)$/i,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i,
];

export function onCalendar(year: number, month: number, day: number): Reading<IsoDate> {
  const value = isoDate(year, month, day);
  return value ? { value } : { problem: 'is not a day of the calendar.' };
}

/** A year of two digits is the latest that is no later than `lastYear`. */
export const fullYear = (digits: string, lastYear: number): number =>
  digits.length === 4 ? Number(digits) : lastYear - ((lastYear - Number(digits)) % 100);

export function dateForm(cell: string, lastYear: number): DateForm {
  const { date, seconds } = splitStamp(cell);
  const certain = (reading: Reading<IsoDate>): DateForm => ({ kind: 'certain', reading, seconds });
  if (date === '') return certain(EMPTY);
  if (/^#+$/.test(date)) return certain(TOO_WIDE);
  if (date.length > MAX_DATE_CHARACTERS) return certain(NOT_A_DATE);
  const text = date.replace(WEEKDAY, '').replace(/^(\d{6}|\d{8})\.0+$/, '$1');
  if (/^\d{5,6}$/.test(text)) return { kind: 'digits', digits: text, seconds };
  const yearFirst = partsOf(YEAR_FIRST, text)?.map(Number);
  if (yearFirst) return certain(onCalendar(yearFirst[0], yearFirst[2], yearFirst[3]));
  const yearLast = partsOf(YEAR_LAST, text);
  if (yearLast) {
    const [first, mark, second, year] = yearLast;
    const numbers = { first: Number(first), second: Number(second), year: fullYear(year, lastYear) };
    return { kind: 'numbers', ...numbers, dotted: mark === '.', seconds };
  }
  const named = NAMED_MONTH.map((form) => form.exec(text)?.groups).find(Boolean);
  const month = named ? MONTHS.findIndex((name) => name.startsWith(named.month.toLowerCase())) + 1 : 0;
  return certain(named && month ? onCalendar(fullYear(named.year, lastYear), month, Number(named.day)) : NOT_A_DATE);
}

/** The first number, the mark after it and the other two numbers, whichever of a form's two spellings the date has. */
const partsOf = (form: RegExp, text: string): string[] | undefined =>
  form
    .exec(text)
    ?.slice(1)
    .filter((group) => group !== undefined);
