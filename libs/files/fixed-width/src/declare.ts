import type { IsoDate } from '@claimwire/calendar';
import { dateKind, decimalKind, digitsKind, fillerKind, signedCentsKind, textKind, type Kind } from './kinds';

/** A short list of a field's values, or a reference table whose codes `FieldEdits` is given. */
export type Codes = readonly string[] | { readonly name: string };

export interface FieldOptions {
  /** A blank is a fault. */
  readonly required?: boolean;
  /** The characters written when no value is given, padded with spaces. */
  readonly default?: string;
  /** Masked wherever it is shown: all but the last four digits of a `number`, or the `whole`. */
  readonly personal?: 'number' | 'whole';
  readonly codes?: Codes;
}

export interface FieldSpec<T = unknown> extends FieldOptions {
  /** The standard's own number and name. */
  readonly number: number | string;
  readonly name: string;
  /** Counts from 1. */
  readonly position: number;
  readonly length: number;
  readonly kind: Kind<T>;
}

export type Declare<T> = (
  number: number | string,
  name: string,
  position: number,
  length: number,
  options?: FieldOptions,
) => FieldSpec<T>;

/** Makes the function that declares fields of a kind: `const overpunched = fieldOf(overpunchedKind)`. */
export function fieldOf<T>(kind: Kind<T>): Declare<T> {
  return (number, name, position, length, options) => ({ number, name, position, length, kind, ...options });
}

export const text = fieldOf(textKind);
/** Text that is someone's key, and so must go back exactly as it came. */
export const identifierKind: Kind<string> = { ...textKind };
export const identifier = fieldOf(identifierKind);
export const digits = fieldOf(digitsKind);
export const integer = fieldOf(decimalKind(0));
export const signedCents = fieldOf(signedCentsKind);
export const filler = fieldOf(fillerKind);
export const date: Declare<IsoDate | undefined> = fieldOf(dateKind('YYYYMMDD'));

/** `decimal(2)(24, 'PREMIUM', 264, 10)` has two implied places. */
export const decimal = (places: number): Declare<number | undefined> => fieldOf(decimalKind(places));

/** One of a list, left-justified. */
export function code(
  number: number | string,
  name: string,
  position: number,
  length: number,
  codes: Codes,
  options?: FieldOptions,
): FieldSpec<string> {
  return text(number, name, position, length, { ...options, codes });
}
