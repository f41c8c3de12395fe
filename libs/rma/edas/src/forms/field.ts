import { isCalendarDate, type IsoDate } from '@claimwire/calendar';
import type { RuleName } from '../rules';

/** A section's fields by tag, in their normal form. In a modify, an empty value clears the field. */
export type Values = Record<string, string>;

/** An edit that needs nothing but the field's own value. */
interface Constraint {
  rule: RuleName;
  /** Completes "TAG must be ...". */
  expected: string;
  holds(value: string): boolean;
}

export interface Traits {
  constraint?: Constraint;
  codes?: readonly string[];
  /** A count or an amount, written without leading zeros. Other numbers are codes, and are padded with them. */
  quantity?: boolean;
  date?: boolean;
  /** It may not be after the current date. */
  past?: boolean;
  secret?: 'number' | 'password';
}

export interface Picture {
  text: string;
  numeric: boolean;
  signed: boolean;
  /** Characters, or digits before the point. */
  size: number;
  places: number;
}

export interface Field extends Traits {
  /** Its number in the exhibit; 0 if it has none. */
  number: number;
  tag: string;
  key: boolean;
  /** The change flag that may change it. */
  level: 1 | 2 | 3 | 'NA';
  input: boolean;
  need: 'REQ' | 'OPT' | 'CON';
  picture: Picture;
  /** A parent gives it, so it may be left out. */
  inherited?: boolean;
}

/** Reads the exhibits' notation: `X(20)`, `9(03)`, `9999.99`, `9999.9(06)`, and `+` in front for a signed number. */
export function parsePicture(text: string): Picture {
  const spelt = text.replace('+', '').replace(/(.)\((\d+)\)/g, (_, mark: string, count: string) => mark.repeat(+count));
  const [whole, fraction = ''] = spelt.split('.');
  return { text, numeric: text[0] !== 'X', signed: text[0] === '+', size: whole.length, places: fraction.length };
}

const WHOLE = /^\d+$/;
const DECIMAL = /^(-?)(?=\.?\d)0*(\d*)(?:\.(\d*?)0*)?$/;
const CONTROL = /\p{Cc}/u;

/** The value as it is stored and compared, or undefined if it doesn't fit the picture. Nothing is cut or rounded. */
export function normalise({ picture, quantity }: Field, text: string): string | undefined {
  const { numeric, signed, size, places } = picture;
  if (!numeric) return text.length <= size && !CONTROL.test(text) ? text : undefined;
  if (places === 0 && !quantity) return text.length <= size && WHOLE.test(text) ? text.padStart(size, '0') : undefined;
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = ''] = match;
  if (whole.length > size || fraction.length > places || (sign && !signed)) return undefined;
  return `${whole || fraction ? sign : ''}${whole || '0'}${places > 0 ? `.${fraction.padEnd(places, '0')}` : ''}`;
}

export function describePicture({ numeric, signed, size, places }: Picture): string {
  if (!numeric) return `one line of at most ${size} character${size === 1 ? '' : 's'}`;
  if (places === 0) return `a whole number of at most ${size} digit${size === 1 ? '' : 's'}`;
  return `a number${signed ? '' : ', not negative,'} with at most ${size} digits before the point and ${places} after it`;
}

/** Takes a date that has passed its edit. */
export const toIso = (date: string): IsoDate =>
  `${date.slice(-4)}-${date.slice(0, -8).padStart(2, '0')}-${date.slice(-7, -5)}`;
export const fromIso = (date: IsoDate): string => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;

export const isDate = (text: string, form: RegExp): boolean =>
  form.test(text) &&
  +text.slice(-4) >= 1900 &&
  isCalendarDate(+text.slice(-4), +text.slice(0, -8), +text.slice(-7, -5));
