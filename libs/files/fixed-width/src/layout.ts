import type { Observation } from '@claimwire/findings';
import type { FieldSpec } from './declare';
import { Field, type RecordData } from './field';
import { shownText } from './masking';

export type FieldSpecs = Readonly<Record<string, FieldSpec>>;
type ValueIn<S> = S extends FieldSpec<infer T> ? T : never;
export type Values<S extends FieldSpecs> = { -readonly [K in keyof S]: ValueIn<S[K]> };
export type Fields<S extends FieldSpecs> = { readonly [K in keyof S]: Field<ValueIn<S[K]>> };
/** The type of a layout's records: `RecordOf<typeof openClaim>`. */
export type RecordOf<L extends { read(record: RecordData): unknown }> = ReturnType<L['read']>;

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
    return this.list.map((field) => field.write(values[field.key])).join('');
  }

  /** Where a finding about a field is and what the field holds, masked as need be. */
  observe(field: Field, bytes: Buffer, at: number, line: number, message: string): Observation {
    const { name, position, length } = field;
    return { line, field: name, position, length, value: this.shown(field, bytes, at), message };
  }

  /** A field's text as people may see it. Digits are hidden too where a personal number may have slid into it. */
  shown(field: Field, bytes: Buffer, at: number): string {
    return shownText(field, field.text(bytes, at), this.suspects(bytes, at));
  }

  /** The whole record as people may see it, with every position kept. */
  masked(bytes: Buffer, at = 0, shifted = false): string {
    const suspects = shifted ? this.list : this.suspects(bytes, at);
    return this.list.map((field) => shownText(field, field.text(bytes, at), suspects).padEnd(field.length)).join('');
  }

  /** The fields that are not well formed for their kind. */
  malformed(bytes: Uint8Array, at: number): Field[] {
    return this.list.filter((field) => !field.isWellFormed(bytes, at));
  }

  /** The signs that a personal value is out of its place. */
  private suspects(bytes: Uint8Array, at: number): Field[] {
    if (!this.list.some((field) => field.personal)) return [];
    return this.list.filter((field) => {
      if (field.isBlank(bytes, at)) return field.required;
      const { codes } = field;
      return codes && !('name' in codes)
        ? !codes.some((code) => field.is(bytes, at, code))
        : !field.isWellFormed(bytes, at);
    });
  }
}

/** Declares a fixed-width record. Its fields must cover every position exactly once. */
export const layout = <S extends FieldSpecs>(name: string, length: number, specs: S): Layout<S> =>
  new Layout(name, length, specs);

/** What code that works on any layout needs of one. */
export type AnyLayout = Omit<Layout, 'write'>;
