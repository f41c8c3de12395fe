import { isCalendarDate, isIsoDate, isoDate, type IsoDate } from '@claimwire/calendar';
import { fromWindows1252, windows1252Byte } from '@claimwire/text';
import { digitsAt, isBlank, trimSpaces } from './bytes';

/** How one sort of value is held in a field. A standard may define kinds of its own. */
export interface Kind<T> {
  /** What a spreadsheet's cell holds. `digits` may have lost leading zeros; `opaque` is never altered. */
  readonly shape: 'text' | 'digits' | 'number' | 'date' | 'filler' | 'opaque';
  /** Completes "must be ...", in messages and docs. */
  expects(length: number): string;
  /** Tests a field that is not blank. It runs for every record, so it makes no strings. Absent, anything passes. */
  isValid?(bytes: Uint8Array, start: number, length: number): boolean;
  /** The value of a field's characters. Numbers and dates are undefined if blank or malformed, never zero. */
  read(raw: string): T;
  /** Exactly `length` characters, or undefined if the value doesn't fit. */
  write(value: NonNullable<T>, length: number): string | undefined;
  /** The value as CSV and JSON hold it: `-12.50`, `2018-06-01`. */
  format(value: NonNullable<T>): string;
  /** The reverse of `format`; undefined if the text is no such value. */
  parse(text: string): T | undefined;
}

const BEYOND_LATIN_1 = /[\u0100-\uffff]/g;
const asWritten = { format: (value: string) => value, parse: (text: string) => text };

/** Left-justified and padded with spaces. Leading spaces are kept. */
export const textKind: Kind<string> = {
  ...asWritten,
  shape: 'text',
  expects: (length) => `at most ${length} ${length === 1 ? 'character' : 'characters'} of plain text`,
  read: (raw) => fromWindows1252(trimSpaces(raw)),
  write(value, length) {
    const text = value.length > length ? trimSpaces(value) : value;
    if (text.length > length) return undefined;
    if (!/[^ -\u00ff]/.test(text)) return text.padEnd(length);
    const bytes = text.replace(BEYOND_LATIN_1, (character) => String.fromCharCode(windows1252Byte(character) ?? 0));
    return /[^ -\u00ff]/.test(bytes) ? undefined : bytes.padEnd(length);
  },
};

/** Another standard's bytes, carried as they are. */
export const opaqueKind: Kind<string> = { ...textKind, shape: 'opaque' };

export const fillerKind: Kind<string> = { ...textKind, shape: 'filler', expects: () => 'spaces', isValid: isBlank };

const allDigits = (bytes: Uint8Array, start: number, length: number): boolean => digitsAt(bytes, start, length) >= 0;

/** Digits that name something, so that their leading zeros matter. */
export const digitsKind: Kind<string> = {
  ...asWritten,
  shape: 'digits',
  expects: (length) => (length === 1 ? 'a digit' : `${length} digits`),
  isValid: allDigits,
  read: trimSpaces,
  write: (value, length) => (value.length <= length && /^\d+$/.test(value) ? value.padStart(length, '0') : undefined),
};

/** `1250` with two places is `12.50`. */
export function formatScaled(value: number, places: number): string {
  const digits = String(Math.abs(value)).padStart(places + 1, '0');
  return (value < 0 ? '-' : '') + (places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`);
}

/** The reverse of `formatScaled`. Undefined if anything would be rounded away. */
export function parseScaled(text: string, places: number): number | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text);
  if (!match || /[^0]/.test((match[3] ?? '').slice(places))) return undefined;
  const value = Number(match[2] + (match[3] ?? '').slice(0, places).padEnd(places, '0'));
  if (!Number.isSafeInteger(value)) return undefined;
  return match[1] === '-' && value !== 0 ? -value : value;
}

/** A whole number that is not negative, filled with zeros; undefined if it doesn't fit. */
export function zeroFilled(value: number, length: number): string | undefined {
  const digits = String(value);
  return Number.isSafeInteger(value) && value >= 0 && digits.length <= length
    ? digits.padStart(length, '0')
    : undefined;
}

/** An unsigned number with implied decimal places. Its value is the scaled integer. */
export function decimalKind(places: number): Kind<number | undefined> {
  return {
    shape: 'number',
    expects: (length) => digitsKind.expects(length) + (places > 0 ? `, the last ${places} being decimals` : ''),
    isValid: allDigits,
    read: (raw) => (/^\d+$/.test(raw) ? Number(raw) : undefined),
    write: zeroFilled,
    format: (value) => formatScaled(value, places),
    parse: (text) => parseScaled(text, places),
  };
}

const [PLUS, MINUS] = [0x2b, 0x2d];

/** Cents, then `+` or `-`. */
export const signedCentsKind: Kind<number | undefined> = {
  ...decimalKind(2),
  expects: (length) => `${length - 1} digits of cents and then + or -`,
  isValid(bytes, start, length) {
    const sign = bytes[start + length - 1];
    return (sign === PLUS || sign === MINUS) && allDigits(bytes, start, length - 1);
  },
  read(raw) {
    if (!/^\d+[+-]$/.test(raw)) return undefined;
    const cents = Number(raw.slice(0, -1));
    return raw.endsWith('-') ? 0 - cents : cents;
  },
  write: (cents, length) => zeroFilled(Math.abs(cents), length - 1)?.concat(cents < 0 ? '-' : '+'),
};

/** The cents in a field of `signedCentsKind` that is known to be valid. */
export function signedCentsAt(bytes: Uint8Array, start: number, length: number): number {
  const cents = digitsAt(bytes, start, length - 1);
  return bytes[start + length - 1] === MINUS ? 0 - cents : cents;
}

/** A day in eight digits. With `zerosForNone`, all zeros pass and read as no date. */
export function dateKind(order: 'YYYYMMDD' | 'MMDDYYYY', zerosForNone = false): Kind<IsoDate | undefined> {
  const [year, month, day] = [order.indexOf('Y'), order.indexOf('M'), order.indexOf('D')];
  return {
    ...asWritten,
    shape: 'date',
    expects: () => `a date as ${order}${zerosForNone ? ', or zeros' : ''}`,
    isValid: (bytes, at) =>
      isCalendarDate(digitsAt(bytes, at + year, 4), digitsAt(bytes, at + month, 2), digitsAt(bytes, at + day, 2)) ||
      (zerosForNone && digitsAt(bytes, at, 8) === 0),
    read: (raw) =>
      /^\d{8}$/.test(raw)
        ? isoDate(+raw.slice(year, year + 4), +raw.slice(month, month + 2), +raw.slice(day, day + 2))
        : undefined,
    write(date) {
      if (!isIsoDate(date)) return undefined;
      const monthAndDay = date.slice(5, 7) + date.slice(8);
      return year === 0 ? date.slice(0, 4) + monthAndDay : monthAndDay + date.slice(0, 4);
    },
  };
}
