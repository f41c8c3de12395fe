import type { IsoDate } from '@claimwire/calendar';

/** `money` is cents, and like `count` it can be summed. A `date` may be absent. */
export type ColumnType = 'text' | 'date' | 'money' | 'count' | 'id' | 'flag';

export type ColumnOf<Row> = keyof Row & string;

/** A table of what follows from a book's journal and records. It can be emptied and built again at any time. */
export interface KeptTable<Row = KeptRow> {
  readonly name: string;
  /** In camel case. The database has them in snake case, beside the book's id. */
  readonly columns: Readonly<Record<ColumnOf<Row>, ColumnType>>;
  /** It starts with `account`, except in a summary. */
  readonly key: readonly ColumnOf<Row>[];
  /** The column that puts a row in a period. A row of a closed period stays when its account is resumed. */
  readonly dated?: ColumnOf<Row>;
  /** A table of this one's sums over all accounts, by that table's key. */
  readonly summary?: AnyKeptTable;
}

export type KeptValue = string | number | boolean | undefined;
export type KeptRow = Record<string, KeptValue>;

export interface AnyKeptTable {
  readonly name: string;
  readonly columns: Readonly<Record<string, ColumnType>>;
  readonly key: readonly string[];
  readonly dated?: string;
  readonly summary?: AnyKeptTable;
}

export const summedColumns = ({ columns }: AnyKeptTable): string[] =>
  Object.keys(columns).filter((name) => columns[name] === 'money' || columns[name] === 'count');

export interface Bounds<T> {
  in?: readonly T[];
  not?: T;
  from?: T;
  after?: T;
  through?: T;
}

export interface Selection<Row> {
  /** A test that is undefined passes every row. */
  where?: { [Column in ColumnOf<Row>]?: Row[Column] | Bounds<Row[Column]> };
  /** From each list, one text must be in its column. */
  containing?: readonly (readonly (readonly [column: ColumnOf<Row>, text: string])[])[];
  /** Rows that tie go by their key, as all do if this is absent. `after` is the last row of the page before. */
  order?: { by: ColumnOf<Row>; descending?: boolean; after?: { value: KeptValue; account: string } };
  /** Only these columns are fetched. */
  columns?: readonly ColumnOf<Row>[];
  limit?: number;
}

/** The columns that were grouped by, the sum of each column of money or counts, and the number of rows. */
export type Sums<Row, By extends keyof Row> = Pick<Row, By> & {
  [Column in keyof Row as Row[Column] extends number ? Column : never]: bigint;
} & { rows: number };

/** One book's share of the kept tables. */
export interface Kept {
  /** Pages of rows. */
  scan<Row>(table: KeptTable<Row>, selection?: Selection<Row>): AsyncIterable<Row[]>;
  find<Row>(table: KeptTable<Row>, selection: Selection<Row>): Promise<Row[]>;
  /** In order of `by`. There is no group without a row. */
  sums<Row, By extends ColumnOf<Row> = never>(
    table: KeptTable<Row>,
    by: readonly By[],
    selection?: Selection<Row>,
  ): Promise<Sums<Row, By>[]>;
}

export interface WritableKept extends Kept {
  /** Removes the rows of these accounts, but for the dated rows that a resumed one keeps. */
  remove(table: AnyKeptTable, accounts: readonly string[], resumed: ReadonlyMap<string, IsoDate>): Promise<void>;
  /** The rows may wait for `flush`. Until then their accounts must be neither read nor removed. */
  add(table: AnyKeptTable, rows: readonly object[]): Promise<void>;
  clear(table: AnyKeptTable): Promise<void>;
  /** Writes what waits, and brings the summaries up to date with all that was added and removed. */
  flush(): Promise<void>;
}
