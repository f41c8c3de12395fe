import { normaliseHeader } from '../table';

/**
 * What a column holds, which decides what counts as a placeholder or as damage in it. A `name` is text that must name
 * someone. A `percent` is a number of hundredths. What is `verbatim` is taken as it stands, NULL and all.
 */
export type ColumnKind =
  'text' | 'name' | 'identifier' | 'code' | 'date' | 'amount' | 'percent' | 'number' | 'verbatim';

export interface ColumnSpec {
  readonly key: string;
  /** The headers that it may go by, besides its key. */
  readonly names?: readonly string[];
  readonly kind: ColumnKind;
}

/** The columns that a reader knows. */
export class Schema {
  readonly columns: ReadonlyMap<string, ColumnSpec>;
  private readonly keys: Map<string, string>;

  constructor(columns: readonly ColumnSpec[]) {
    this.columns = new Map(columns.map((column) => [column.key, column]));
    this.keys = new Map([
      ...columns.flatMap(({ key, names = [] }) => names.map((name) => [normaliseHeader(name), key] as const)),
      ...columns.map(({ key }) => [normaliseHeader(key), key] as const),
    ]);
  }

  keyOf(normalisedHeader: string): string | undefined {
    return this.keys.get(normalisedHeader);
  }

  /** Every header that is known, normalised. */
  get names(): string[] {
    return [...this.keys.keys()];
  }
}

export interface FieldMapping {
  column?: string;
  /** Stands where there is no column, or its cell is empty. */
  value?: string;
  /** By `codeKey`. */
  translations: Map<string, string>;
  /** Text that is too long may be cut, with a warning. */
  cut: boolean;
}

/** How a user's own columns and words stand for those of a schema. */
export interface Mapping {
  /** By the field's key. */
  fields: Map<string, FieldMapping>;
  /** Every column that the mapping names, normalised, those that it leaves out included. */
  columns: Set<string>;
}

/** An insurer's code matches in any case and spacing, and whatever a spreadsheet has done to its zeros. */
export const codeKey = (cell: string): string =>
  cell
    .trim()
    .replace(/\s+/g, ' ')
    .toUpperCase()
    .replace(/^\d+(?:\.0)?$/, (digits) => digits.replace(/\.0$/, '').replace(/^0+(?=\d)/, ''));
