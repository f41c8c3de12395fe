import {
  code,
  digits,
  digitsAt,
  digitsKind,
  fieldOf,
  identifierKind,
  signedCentsKind,
  text,
  trimSpaces,
  type FieldOptions,
  type FieldSpec,
  type Kind,
} from '@claimwire/fixed-width';
import { locationTable, stateTable, wcioTables } from '../codes/tables';

export const UNKNOWN = 'UDSUNKNOWN';
export const UNKNOWN_DATE = '1901-01-01';

export const required: FieldOptions = { required: true };
export const orUnknown: FieldOptions = { required: true, default: UNKNOWN };
export const orUnknownDate: FieldOptions = { required: true, default: '19010101' };
export const personalNumber: FieldOptions = { personal: 'number' };

const isLetterOrDigit = (byte: number): boolean => (byte >= 0x30 && byte <= 0x39) || (byte >= 0x41 && byte <= 0x5a);

/** A self-insured fund's number may hold letters. */
export const naic = fieldOf<string>({
  ...digitsKind,
  expects: (length) => `${length} digits or letters`,
  isValid(bytes, start, length) {
    for (let at = start; at < start + length; at++) if (!isLetterOrDigit(bytes[at])) return false;
    return true;
  },
  write: (value, length) =>
    value.length <= length && /^[0-9A-Z]+$/.test(value) ? value.padStart(length, '0') : undefined,
});

/** The manual's default for an amount is "all zeroes", so zero needs no sign. */
const amountKind: Kind<number | undefined> = {
  ...signedCentsKind,
  isValid: (bytes, start, length) =>
    signedCentsKind.isValid?.(bytes, start, length) || digitsAt(bytes, start, length) === 0,
  read: (raw) => (/^0+$/.test(raw) ? 0 : signedCentsKind.read(raw)),
};
export const amount = fieldOf(amountKind);

/** A check's number is filled with zeros. Any other reference, such as a wire's, is written as it is. */
export const checkNumberKind: Kind<string> = {
  ...identifierKind,
  write: (value, length) => digitsKind.write(trimSpaces(value), length) ?? identifierKind.write(value, length),
};
export const checkNumber = fieldOf(checkNumberKind);

export const timeOfDay = fieldOf<string>({
  ...digitsKind,
  expects: () => 'a time as HHMMSS and hundredths of a second',
  isValid: (bytes, start) =>
    digitsAt(bytes, start, 8) >= 0 &&
    digitsAt(bytes, start, 2) < 24 &&
    digitsAt(bytes, start + 2, 2) < 60 &&
    digitsAt(bytes, start + 4, 2) < 60,
});

export const yesNoUnknown = ['Y', 'N', 'U'];
export const taxIdKinds = ['F', 'S'];

type Texts<K extends string> = Record<K, FieldSpec<string>>;

/** Positions 1 to 6 of every record. */
export function opening(type: string, numbers: readonly (number | string)[] = [1, 2]): Texts<'recordType' | 'naic'> {
  return {
    recordType: code(numbers[0], 'RECORD TYPE', 1, 1, [type], { required: true, default: type }),
    naic: naic(numbers[1], 'INSOLVENT COMPANY NAIC NUMBER', 2, 5, required),
  };
}

/** Positions 7 to 10 of every record but M. */
export function location(word: 'FILE' | 'TRANSACTION' | 'FROM'): Texts<'locationState' | 'locationCode'> {
  return {
    locationState: code(3, `${word} LOCATION STATE`, 7, 2, stateTable, required),
    locationCode: digits(4, `${word} LOCATION CODE`, 9, 2, { required: true, codes: locationTable }),
  };
}

/** Two names of 30 bytes, from field `number` at `position`. */
export function names<W extends 'insured' | 'claimant' | 'payee'>(
  who: W,
  number: number,
  position: number,
  first?: FieldOptions,
): Texts<`${W}Name${1 | 2}`> {
  const word = who.toUpperCase();
  return {
    [`${who}Name1`]: text(number, `${word} NAME #1`, position, 30, first),
    [`${who}Name2`]: text(number + 1, `${word} NAME #2`, position + 30, 30),
  } as Texts<`${W}Name${1 | 2}`>;
}

type AddressPart = 'Address1' | 'Address2' | 'City' | 'State' | 'Zip';

/** The five fields of an address, 96 bytes in all. */
export function address<W extends 'insured' | 'claimant'>(
  who: W,
  number: number,
  position: number,
  options: { street?: FieldOptions; city?: FieldOptions; state?: FieldOptions } = {},
): Texts<`${W}${AddressPart}`> {
  const word = who.toUpperCase();
  return {
    [`${who}Address1`]: text(number, `${word} ADDRESS #1`, position, 30, options.street),
    [`${who}Address2`]: text(number + 1, `${word} ADDRESS #2`, position + 30, 30),
    [`${who}City`]: text(number + 2, `${word} CITY`, position + 60, 25, options.city),
    [`${who}State`]: code(number + 3, `${word} STATE`, position + 85, 2, stateTable, options.state),
    [`${who}Zip`]: text(number + 4, `${word} ZIP CODE`, position + 87, 9),
  } as Texts<`${W}${AddressPart}`>;
}

export const wcioKeys = [
  'wcioInjury',
  'wcioPartOfBody',
  'wcioNatureOfInjury',
  'wcioCause',
  'wcioAct',
  'wcioTypeOfLoss',
  'wcioTypeOfRecovery',
  'wcioTypeOfCoverage',
  'wcioTypeOfSettlement',
  'wcioVocationalRehab',
] as const;

/** The ten workers' compensation codes, 28 bytes in all. */
export function wcio(number: number, position: number): Texts<(typeof wcioKeys)[number]> {
  return {
    wcioInjury: code(number, 'WCIO INJURY CODE', position, 3, wcioTables.injury),
    wcioPartOfBody: code(number + 1, 'WCIO PART OF BODY', position + 3, 3, wcioTables.partOfBody),
    wcioNatureOfInjury: code(number + 2, 'WCIO NATURE OF INJURY', position + 6, 3, wcioTables.nature),
    wcioCause: code(number + 3, 'WCIO CAUSE', position + 9, 3, wcioTables.cause),
    wcioAct: code(number + 4, 'WCIO ACT', position + 12, 3, wcioTables.act),
    wcioTypeOfLoss: code(number + 5, 'WCIO TYPE OF LOSS', position + 15, 3, wcioTables.lossType),
    wcioTypeOfRecovery: code(number + 6, 'WCIO TYPE OF RECOVERY', position + 18, 3, wcioTables.recoveryType),
    wcioTypeOfCoverage: code(number + 7, 'WCIO TYPE OF COVERAGE', position + 21, 3, wcioTables.coverageType),
    wcioTypeOfSettlement: code(number + 8, 'WCIO TYPE OF SETTLEMENT', position + 24, 3, wcioTables.settlementType),
    wcioVocationalRehab: code(number + 9, 'WCIO VOCATIONAL REHAB INDICATOR', position + 27, 1, yesNoUnknown),
  };
}
