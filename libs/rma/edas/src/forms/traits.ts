import { isDate, type Traits } from './field';

export const shaped = (form: RegExp, expected: string): Traits => ({
  constraint: { rule: 'characters', expected, holds: (value) => form.test(value) },
});

export function oneOf(list: string): Traits {
  const codes = list.split(' ');
  const expected = codes.length === 1 ? list : `one of ${codes.join(', ')}`;
  return { codes, constraint: { rule: 'code', expected, holds: (value) => codes.includes(value) } };
}

const ranged = (expected: string, holds: (value: string) => boolean): Traits => ({
  constraint: { rule: 'range', expected, holds },
});

const dated = (form: RegExp): Traits => ({
  date: true,
  constraint: { rule: 'date', expected: 'a real date, written MM/DD/YYYY', holds: (value) => isDate(value, form) },
});

const isNotZero = (value: string): boolean => /[1-9]/.test(value);

export const aboveZero = ranged('greater than zero', isNotZero);
export const notZero = ranged('other than zero', isNotZero);
export const share = ranged('above zero and at most 1.000', (value) => isNotZero(value) && value <= '1.000');
export const belowOne = ranged('less than 1.000', (value) => value < '1.000');
export const quantity: Traits = { quantity: true };
export const someQuantity: Traits = { ...quantity, ...aboveZero };

export const date = dated(/^\d\d\/\d\d\/\d{4}$/);
export const shortMonthDate = dated(/^\d\d?\/\d\d\/\d{4}$/);
export const pastDate: Traits = { ...date, past: true };

export const yesOrNo = oneOf('Y N');
/** The exhibit has only BF. Later years need a beginning farmer's year of farming, and a code for a veteran. */
export const programs: Traits = {
  constraint: {
    rule: 'code',
    expected: 'BF, BF1 to BF10 or VF, or one of the first with VF after a comma',
    holds: (value) => /^(BF([1-9]|10)?(, ?VF)?|VF(, ?BF([1-9]|10)?)?)$/.test(value),
  },
};
export const provider = shaped(/^[A-Z0-9]{2}$/, 'two capital letters or digits');
export const ssn: Traits = { ...shaped(/^(?!0{9})\d{9}$/, 'nine digits, not all zero'), secret: 'number' };
export const idNumber: Traits = { secret: 'number' };
export const password: Traits = {
  ...shaped(/^[0-9A-F]{32}$/i, 'an MD5 hash: 32 of 0 to 9 and A to F'),
  secret: 'password',
};
export const idCode = shaped(/^[A-Za-z0-9]+$/, 'letters and digits');
export const digits = shaped(/^\d+$/, 'digits');
export const digitsAboveZero = shaped(/^(?!0+$)\d+$/, 'digits, not all zero');
export const numberList = (most: number): Traits =>
  shaped(new RegExp(`^\\d{1,${most}}(, ?\\d{1,${most}})*,?$`), `numbers of up to ${most} digits, with commas between`);
export const legal = shaped(/^\d{3}-\d{3}[NS]-\d{3}[EW]$/, 'section, township and range, such as 012-034N-005W');

/** The older exhibits allow a name only space, period and dash; the later ones add apostrophe and comma. */
export const plainName = shaped(/^[\p{L}\p{M} .-]+$/u, 'letters, with spaces, periods or dashes');
export const plainLastName = shaped(/^[\p{L}\p{M} .-]{2,}$/u, 'two or more letters, with spaces, periods or dashes');
export const name = shaped(/^[\p{L}\p{M} .',-]+$/u, "letters, with spaces or - . ' ,");
export const lastName = shaped(/^[\p{L}\p{M} .',-]{2,}$/u, "two or more letters, with spaces or - . ' ,");
export const businessName = shaped(
  /^[\p{L}\p{M}\d .',&%*+#-]+$/u,
  "letters and digits, with spaces or - . , ' & % * + #",
);
export const address = shaped(/^[\p{L}\p{M}\d ,.&%#/-]+$/u, 'letters and digits, with spaces or - , . & % # /');
export const streetAddress = shaped(/^[\p{L}\p{M}\d ,.&%#-]+$/u, 'letters and digits, with spaces or - , . & % #');
