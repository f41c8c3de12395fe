import { addDays, daysBetween, type IsoDate } from '@claimwire/calendar';
import { EXCEL_DIGITS } from '../limits';

/** What a cell's format says that its number means: a date, a time of day, a percentage, or a code of so many digits. */
export type NumberStyle = 'date' | 'time' | 'percent' | { digits: number } | undefined;

/** Day 0, for dates from March 1900 on. Before that Excel is a day out, because it takes 1900 for a leap year. */
const EPOCH = '1899-12-30';
export const FIRST_SOUND_SERIAL = 61;
const LAST_SERIAL = 2_958_465;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAY_SECONDS = 86_400;
const NOISE_DECIMALS = 10;
/** What subtracting two amounts of up to a billion can leave. */
const NOISE = 5e-7;
const TYPED_DIGITS = 11;

export const dateOfSerial = (serial: number): IsoDate =>
  addDays(EPOCH, serial < FIRST_SOUND_SERIAL ? serial + 1 : serial);
export const serialOfDate = (date: IsoDate): number => daysBetween(EPOCH, date);

const BUILT_IN_DATES = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]);
const BUILT_IN_TIMES = new Set([18, 19, 20, 21, 45, 46, 47]);
const BUILT_IN_PERCENTS = new Set([9, 10]);

export function numberStyle(id: number, format: string | undefined): NumberStyle {
  if (format === undefined && BUILT_IN_PERCENTS.has(id)) return 'percent';
  if (format === undefined) return BUILT_IN_DATES.has(id) ? 'date' : BUILT_IN_TIMES.has(id) ? 'time' : undefined;
  // Such as 00000 for a ZIP code, or 000-00-0000.
  if (/^0(?:0|\\?-)*0$/.test(format)) return { digits: format.replace(/[^0]/g, '').length };
  const symbols = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (symbols.includes('%')) return 'percent';
  if (/[dy]/i.test(symbols)) return 'date';
  return /[hs]/i.test(symbols) ? 'time' : undefined;
}

/**
 * A stored number as the person who typed it meant it. One with more digits than Excel keeps comes out as
 * `1.23456789012345E+17`, which no reader of cells takes for a value.
 */
export function numberText(stored: string, style: NumberStyle, from1904: boolean): string | undefined {
  const value = withoutNoise(Number(stored));
  if (!Number.isFinite(value) || stored.trim() === '') return undefined;
  if (style === 'date' || style === 'time') {
    const moment = momentText(Number(stored), style, from1904);
    if (moment) return moment;
  }
  if (Math.abs(value) >= 10 ** EXCEL_DIGITS) return value.toExponential(EXCEL_DIGITS - 1).toUpperCase();
  if (Number.isInteger(value))
    return String(value).padStart(typeof style === 'object' && value >= 0 ? style.digits : 0, '0');
  const wholeDigits = String(Math.trunc(Math.abs(value))).length;
  const fixed = value.toFixed(Math.min(NOISE_DECIMALS, EXCEL_DIGITS - wholeDigits));
  return fixed
    .replace(/(\.\d*?)0*$/, '$1')
    .replace(/\.$/, '')
    .replace(/^-0$/, '0');
}

/** Subtraction leaves noise within Excel's 15 digits too: 1234567.89 - 1234000 is stored as 567.889999999898. */
function withoutNoise(value: number): number {
  const cents = Math.round(value * 100) / 100;
  if (cents === value || !(Math.abs(value - cents) < NOISE)) return value;
  return Number(value.toPrecision(TYPED_DIGITS)) === value ? value : cents;
}

function momentText(value: number, style: 'date' | 'time', from1904: boolean): string | undefined {
  const seconds = Math.round(value * DAY_SECONDS);
  const days = Math.floor(seconds / DAY_SECONDS);
  const serial = days + (from1904 ? DAYS_FROM_1900_TO_1904 : 0);
  if (value < 0 || serial > LAST_SERIAL || serial === FIRST_SOUND_SERIAL - 1) return undefined;
  const time = seconds % DAY_SECONDS === 0 ? '00:00:00' : new Date(seconds * 1000).toISOString().slice(11, 19);
  if (days === 0) return style === 'time' || seconds > 0 ? time : undefined;
  return time === '00:00:00' ? dateOfSerial(serial) : `${dateOfSerial(serial)} ${time}`;
}
