import { maskNumber, maskWhole, Refusal } from '@claimwire/findings';
import { digitsAt, holdsText, isBlank, SPACE } from './bytes';
import type { Codes, FieldSpec } from './declare';
import { textKind, type Kind } from './kinds';

/** A record as bytes, or as a string with one character to a byte (Latin-1). */
export type RecordData = Buffer | string;

/** One field of a layout. In each method, `at` is where the record starts. */
export class Field<T = unknown> implements FieldSpec<T> {
  readonly number: number | string;
  readonly name: string;
  readonly position: number;
  readonly length: number;
  readonly kind: Kind<T>;
  readonly required: boolean;
  readonly default: string;
  readonly personal?: 'number' | 'whole';
  readonly codes?: Codes;
  /** Offsets in the record, from 0. */
  readonly start: number;
  readonly end: number;

  constructor(
    readonly key: string,
    spec: FieldSpec<T>,
  ) {
    this.number = spec.number;
    this.name = spec.name;
    this.position = spec.position;
    this.length = spec.length;
    this.kind = spec.kind;
    this.required = spec.required ?? false;
    this.default = (spec.default ?? '').padEnd(spec.length);
    this.personal = spec.personal;
    this.codes = spec.codes;
    this.start = spec.position - 1;
    this.end = this.start + spec.length;
  }

  /** The field's characters, padding included. */
  raw(record: RecordData, at = 0): string {
    return typeof record === 'string'
      ? record.slice(at + this.start, at + this.end)
      : record.toString('latin1', at + this.start, at + this.end);
  }

  /** The field's characters without trailing spaces: the form to use in a key. */
  text(record: RecordData, at = 0): string {
    const start = at + this.start;
    let end = Math.min(at + this.end, record.length);
    if (typeof record === 'string') {
      while (end > start && record.charCodeAt(end - 1) === SPACE) end--;
      return record.slice(start, end);
    }
    while (end > start && record[end - 1] === SPACE) end--;
    return record.toString('latin1', start, end);
  }

  value(record: RecordData, at = 0): T {
    return this.kind.read(this.kind === textKind ? this.text(record, at) : this.raw(record, at));
  }

  isBlank(bytes: Uint8Array, at: number): boolean {
    return isBlank(bytes, at + this.start, this.length);
  }

  /** Blank, or well formed for its kind. Codes are not looked up. */
  isWellFormed(bytes: Uint8Array, at: number): boolean {
    return !this.kind.isValid || this.kind.isValid(bytes, at + this.start, this.length) || this.isBlank(bytes, at);
  }

  /** Whether it holds exactly this text, and then spaces. */
  is(bytes: Uint8Array, at: number, text: string): boolean {
    const start = at + this.start;
    return holdsText(bytes, start, text) && isBlank(bytes, start + text.length, this.length - text.length);
  }

  /** Its digits as a number, or -1 if it is blank or holds anything else. */
  digits(bytes: Uint8Array, at: number): number {
    return digitsAt(bytes, at + this.start, this.length);
  }

  /** The field's characters for a value, or its default for none. Nothing is cut to fit. */
  write(value: T | undefined): string {
    if (value === undefined || value === null || value === '') return this.default;
    const written = this.kind.write(value, this.length);
    if (written !== undefined) return written;
    const shown = this.mask(this.kind.format(value));
    throw new Refusal(`${this.name} must be ${this.kind.expects(this.length)}, and "${shown}" is not.`);
  }

  /** A copy of a line, with this field changed. */
  replace(line: string, value: T | undefined): string {
    return line.slice(0, this.start) + this.write(value) + line.slice(this.end);
  }

  /** Text from this field as people may see it. */
  mask(text: string): string {
    if (this.personal === undefined) return text;
    return this.personal === 'number' ? maskNumber(text) : maskWhole(text);
  }
}
