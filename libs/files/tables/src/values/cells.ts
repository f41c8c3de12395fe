import type { Cents } from '@claimwire/money';
import { unguard } from '../csv/formula-guard';

/**
 * A cell's value, or what is wrong with it. The problem never quotes the cell, which may be personal: it is the end of
 * a sentence that the caller begins, as in `The amount ${problem}`.
 */
export type Reading<T> = { value: T; problem?: undefined } | { value?: undefined; problem: string };

/** With neither a point nor a sign, as in 1E5, it may be a claim's own number. */
const SCIENTIFIC = /^[+-]?\d(?:[.,]\d+E\+?|E\+)\d{1,3}$/i;
const EXPONENT = /^(-?)(\d)\.(\d+)E([+-]?\d\d?)$/i;
const SHORTENED = {
  problem:
    'was turned into scientific notation by Excel or a script, which lost its last digits. ' +
    'Format the column as Text, and enter it again from the original.',
};
export const EMPTY = { problem: 'is empty.' };
export const TOO_WIDE = {
  problem: 'shows only # signs, as Excel does in a column that is too narrow. Widen it and save again.',
};

/** A claim, policy or check number, without the spaces around it. An empty cell gives an empty value. */
export function readIdentifier(cell: string): Reading<string> {
  const text = cell.trim();
  if (SCIENTIFIC.test(text)) return SHORTENED;
  return { value: text[0] === '=' ? unguard(text).trim() : text };
}

/** A code of a fixed width, in upper case. One of digits gets back the leading zeros that Excel removed. */
export function readCode(cell: string, width: number): Reading<string> {
  const reading = readIdentifier(cell);
  if (!reading.value) return reading;
  const digits = /^'?(\d+)(?:\.0+)?$/.exec(reading.value)?.[1];
  const value = digits === undefined ? reading.value.toUpperCase() : digits.padStart(width, '0');
  return value.length > width ? { problem: `has ${value.length} characters, and may have only ${width}.` } : { value };
}

const MAX_WHOLE_DIGITS = 13;
const PLAIN_AMOUNT = /^\d{1,13}\.\d\d$/;
const SIGNED = /^(?:\$?\((?<bracketed>.+)\)|(?:-\$?|\$-)(?<led>.+)|\$?(?<trailed>.+)-|\+?\$?(?<positive>.+))$/;
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+)(?:\.(\d*))?$/;
const WITH_COMMA = /^(\d+|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?: \d{3})+)(?:,(\d+))?$/;
/** What a script's floating point leaves after the cents, as in 567.8899999998976. */
const BINARY_NOISE = /^([09])\1{4}\d{2,}$/;
const NOT_AN_AMOUNT = { problem: 'is not an amount. Write it like 1234.50, $1,234.50 or (12.00).' };

/** An amount in cents. Pass the table, so that `12,50` is read in a file that is known to have decimal commas. */
export function readMoney(cell: string, table?: { readonly decimalComma: boolean }): Reading<Cents> {
  if (PLAIN_AMOUNT.test(cell)) return { value: Number(cell.slice(0, -3)) * 100 + Number(cell.slice(-2)) };
  const text = cell
    .replace(/\s+/g, ' ')
    .replaceAll('−', '-')
    .replace(/^ ?(?:USD|US\$)|USD ?$/i, '')
    .replace(/ ?([$()+-]) ?/g, '$1')
    .trim();
  if (text === '') return EMPTY;
  // Excel's Accounting format shows zero so.
  if (text === '$-') return { value: 0 };
  if (/^#+$/.test(text)) return TOO_WIDE;
  const exact = withoutExponent(text);
  if (exact) return readMoney(exact);
  if (SCIENTIFIC.test(text)) return SHORTENED;
  const { bracketed, led, trailed, positive } = SIGNED.exec(text)?.groups ?? {};
  const size = readUnsigned(bracketed?.replace(/^\$/, '') ?? led ?? trailed ?? positive, table?.decimalComma ?? false);
  return size.value && positive === undefined ? { value: -size.value } : size;
}

/** Only a number whose digits reach down to the cent: 1.24E+03 may have been 1,235.00. */
function withoutExponent(text: string): string | undefined {
  const [, sign, first, rest, power] = EXPONENT.exec(text) ?? [];
  const exponent = Number(power);
  if (!rest || rest.length - exponent < 2) return undefined;
  const digits = '0'.repeat(Math.max(-exponent, 0)) + first + rest;
  const whole = Math.max(exponent, 0) + 1;
  return `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}00`;
}

function readUnsigned(text: string, decimalComma: boolean): Reading<Cents> {
  const [withPoint, withComma] = [WITH_POINT.exec(text), WITH_COMMA.exec(text)];
  if (!/\d/.test(text)) return NOT_AN_AMOUNT;
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(text) || (decimalComma && /^[1-9]\d{0,2},\d{3}$/.test(text))) {
    return { problem: 'could have three decimals or a mark for thousands. Write it with two decimals.' };
  }
  if (withPoint) return toCents(withPoint[1], withPoint[2]);
  if (!withComma) return NOT_AN_AMOUNT;
  if (decimalComma || /[. ]\d{3},\d\d?$/.test(text)) return toCents(withComma[1], withComma[2]);
  return { problem: 'has a comma that marks neither thousands nor, for certain, decimals. Write it like 1234.50.' };
}

function toCents(grouped: string, decimals = ''): Reading<Cents> {
  const whole = grouped.replace(/\D/g, '').replace(/^0+/, '');
  const fraction = decimals.slice(2);
  const noise = BINARY_NOISE.exec(fraction);
  if (/[1-9]/.test(fraction) && !noise) return { problem: 'has a fraction of a cent. Round it to two decimals.' };
  if (whole.length > MAX_WHOLE_DIGITS) return { problem: `has more than ${MAX_WHOLE_DIGITS} digits of dollars.` };
  return { value: Number(whole + decimals.slice(0, 2).padEnd(2, '0')) + Number(noise?.[1] === '9') };
}
