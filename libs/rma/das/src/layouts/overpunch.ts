import {
  digitsAt,
  fieldOf,
  formatScaled,
  parseScaled,
  zeroFilled,
  type Declare,
  type Kind,
} from '@claimwire/fixed-width';

/** The last digit, 0 to 9, with the sign punched over it, as mainframes and as ASCII COBOL compilers write it. */
const LAST_DIGITS = {
  mainframe: { positive: '{ABCDEFGHI', negative: '}JKLMNOPQR' },
  ascii: { positive: '0123456789', negative: 'pqrstuvwxy' },
} as const;

export type SignConvention = keyof typeof LAST_DIGITS;

const { mainframe, ascii } = LAST_DIGITS;
const POSITIVE = mainframe.positive + ascii.positive;
const EVERY_LAST_DIGIT = POSITIVE + mainframe.negative + ascii.negative;

/** COBOL has a negative zero. It is kept as -0, so that it is written back as it came. */
const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/** A scaled integer as a signed field; undefined if it doesn't fit. */
export function overpunch(value: number, length: number, convention: SignConvention = 'mainframe'): string | undefined {
  const digits = zeroFilled(Math.abs(value), length);
  const lastDigits = LAST_DIGITS[convention][isNegative(value) ? 'negative' : 'positive'];
  return digits && digits.slice(0, -1) + lastDigits[Number(digits.at(-1))];
}

function overpunchedKind(places: number): Kind<number | undefined> {
  return {
    shape: 'number',
    expects: (length) =>
      `${length} digits${places > 0 ? ` (${places} of them decimals)` : ''}, with any sign punched over the last`,
    isValid: (bytes, start, length) =>
      digitsAt(bytes, start, length - 1) >= 0 &&
      EVERY_LAST_DIGIT.includes(String.fromCharCode(bytes[start + length - 1])),
    read(raw) {
      const index = /^\d+.$/.test(raw) ? EVERY_LAST_DIGIT.indexOf(raw.slice(-1)) : -1;
      if (index < 0) return undefined;
      const size = Number(raw.slice(0, -1)) * 10 + (index % 10);
      return index < POSITIVE.length ? size : -size;
    },
    write: (value, length) => overpunch(value, length),
    format: (value) => (isNegative(value) ? '-' : '') + formatScaled(Math.abs(value), places),
    parse(text) {
      const value = parseScaled(text, places);
      return value === 0 && text.startsWith('-') ? -0 : value;
    },
  };
}

/** COBOL's `S9(n)V9(places)`. */
export const signed = (places: number): Declare<number | undefined> => fieldOf(overpunchedKind(places));
