import type { Observation } from '@claimwire/findings';
import { fromWindows1252 } from '@claimwire/text';
import type { FieldSpec } from './declare';
import { Field, type RecordData } from './field';

export type FieldSpecs = Readonly<Record<string, FieldSpec>>;
type ValueIn<S> = S extends FieldSpec<infer T> ? T : never;
export type Values<S extends FieldSpecs> = { -readonly [K in keyof S]: ValueIn<S[K]> };
export type Fields<S extends FieldSpecs> = { readonly [K in keyof S]: Field<ValueIn<S[K]>> };
/** The type of a layout's records: `RecordOf<typeof openClaim>`. */
export type RecordOf<L extends { read(record: RecordData): unknown }> = ReturnType<L['read']>;

/** With this many malformed fields, a personal number may be anywhere in the record. */
const FAULTS_OF_A_SHIFT = 3;
const NEIGHBOUR_BYTES = 9;

export class Layout<S extends FieldSpecs = FieldSpecs> {
  readonly fields: Fields<S>;
  /** In order of position. */
  readonly list: readonly Field[];

  constructor(
    readonly name: string,
    readonly length: number,
    specs: S,
  ) {
    this.list = Object.entries(specs)
      .map(([key, spec]) => new Field(key, spec))
      .sort((a, b) => a.start - b.start);
    this.fields = Object.fromEntries(this.list.map((field) => [field.key, field])) as Fields<S>;
    let end = 0;
    for (const field of this.list) {
      if (field.start !== end) throw new Error(`Layout ${name}: ${field.name} should start at ${end + 1}.`);
      end = field.end;
    }
    if (end !== length) throw new Error(`Layout ${name}: its fields end at ${end}, not ${length}.`);
  }

  /** A record as a string with one character to a byte. */
  line(bytes: Buffer, at = 0): string {
    return bytes.toString('latin1', at, at + this.length);
  }

  read(record: RecordData, at = 0): Values<S> {
    const line = typeof record === 'string' ? record.slice(at, at + this.length) : this.line(record, at);
    const values: Record<string, unknown> = {};
    for (const field of this.list) values[field.key] = field.value(line);
    return values as Values<S>;
  }

  /** A line, to be saved as Latin-1. A field with no value gets its default; one that doesn't fit is a Refusal. */
  write(values: Partial<Values<S>>): string {
    let line = '';
    for (const field of this.list) line += field.write(values[field.key]);
    return line;
  }

  /** Where a finding about a field is and what the field holds, masked as need be. */
  observe(field: Field, bytes: Buffer, at: number, line: number, message: string): Observation {
    const { name, position, length } = field;
    return { line, field: name, position, length, value: this.shown(field, bytes, at), message };
  }

  /** A field's text as people may see it. Digits are hidden too where a personal number may have slid into it. */
  shown(field: Field, bytes: Buffer, at: number): string {
    return hide(field, field.text(bytes, at), this.malformed(bytes, at), this);
  }

  /** The whole record as people may see it, with every position kept. */
  masked(bytes: Buffer, at = 0, shifted = false): string {
    const malformed = shifted ? this.list : this.malformed(bytes, at);
    return this.list.map((field) => hide(field, field.text(bytes, at), malformed, this).padEnd(field.length)).join('');
  }

  /** The fields that are not well formed for their kind. */
  malformed(bytes: Uint8Array, at: number): Field[] {
    return this.list.filter((field) => !field.isWellFormed(bytes, at));
  }
}

function hide(field: Field, raw: string, malformed: readonly Field[], { list }: Pick<Layout, 'list'>): string {
  const text = fromWindows1252(raw).replace(/\p{Cc}/gu, '\ufffd');
  const near = (other: Field): boolean =>
    other.start - NEIGHBOUR_BYTES < field.end && field.start < other.end + NEIGHBOUR_BYTES;
  const adrift =
    (malformed.length >= FAULTS_OF_A_SHIFT && list.some((each) => each.personal)) ||
    malformed.some((other) => other.personal && near(other));
  if (adrift) return field.mask(text).replace(/\d/g, '*');
  return field.personal ? field.mask(text) : text.replace(/\b\d{3}-\d\d-(?=\d{4}\b)/g, '***-**-');
}

/** Declares a fixed-width record. Its fields must cover every position exactly once. */
export const layout = <S extends FieldSpecs>(name: string, length: number, specs: S): Layout<S> =>
  new Layout(name, length, specs);

/** What code that works on any layout needs of one. */
export type AnyLayout = Omit<Layout, 'write'>;
