export type Row = Readonly<Record<string, string>>;

/** A reference table: what is built in, and how a user's file of it is read. */
export interface TableDefinition {
  /** Such as `uds-coverage`. A file with this in its name, or given with `--table`, is loaded as this table. */
  readonly name: string;
  readonly description: string;
  /** A file's headers match these in any case, order and spacing. A row has exactly these and the optional ones. */
  readonly columns: readonly string[];
  /** Empty in each row when the file lacks them. */
  readonly optionalColumns?: readonly string[];
  /** The columns by which rows are looked up. Many rows may share a key. */
  readonly key: readonly string[];
  /** The columns that tell one row from another, if the key doesn't. A loaded row replaces the one that it matches. */
  readonly identity?: readonly string[];
  /** A loaded file is the whole list, so rows that it lacks are dropped. By default it adds to the table. */
  readonly replacedWhole?: boolean;
  /** Columns to mask in messages. A table that has any is never copied to Redis. */
  readonly personalColumns?: readonly string[];
  /** Claims a file as its publisher names it. */
  recognises?(fileName: string, headers: readonly string[]): boolean;
  /** Puts a loaded row in its stored form (leading zeros, ISO dates), or throws a Refusal that says what is wrong. */
  tidy?(row: Row): Row;
  /** Begins to look over a file that is being loaded. */
  survey?(fileName: string): Survey;
  /**
   * Of a file's rows that have one identity and differ, the one that stands. If it gives none, the file is refused.
   * Without this, the last stands.
   */
  prevailing?(rows: readonly Row[]): Row | undefined;
  /** The rows that come with Claimwire. It is called only when the table is first read. */
  builtIn?(): readonly Row[] | Promise<readonly Row[]>;
}

/** What a table makes of one file as a whole. */
export interface Survey {
  /** Stands in for `tidy`. It gives nothing for a row that Claimwire has no use for. */
  read(row: Row): Row | undefined;
  /** Says what the rows are good for, beside the tables as they stand. A Refusal leaves them all unloaded. */
  conclude(reference: Reference): Promise<string[]>;
}

/** The last version of each table that had been loaded, by the table's name. */
export type TableVersions = Readonly<Record<string, number>>;

/** The reference tables as they stood when the batch began. */
export interface Reference {
  /** Absent if there is no database. */
  readonly versions?: TableVersions;
  /** False if the table has nothing built in and nothing was loaded: its edits are then skipped. */
  has(table: TableDefinition): Promise<boolean>;
  /** Every row of a small table. The same array comes back until the table changes, so it can key a WeakMap. */
  rows(table: TableDefinition): Promise<readonly Row[]>;
  /** The rows under each of many keys, made by `tableKey`. A key with no rows is absent. */
  lookup(table: TableDefinition, keys: readonly string[]): Promise<Map<string, readonly Row[]>>;
}

export const tableKey = (...values: readonly string[]): string => values.join('|');
export const keyOf = (table: TableDefinition, row: Row): string => tableKey(...table.key.map((column) => row[column]));
export const identityOf = (table: TableDefinition, row: Row): string =>
  tableKey(...(table.identity ?? table.key).map((column) => row[column]));

export function groupRows(table: TableDefinition, rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = keyOf(table, row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

/** The built-in tables, with no database: what `check` uses. */
export class BuiltInReference implements Reference {
  private readonly tables = new Map<string, readonly Row[]>();
  private readonly groups = new Map<string, Map<string, Row[]>>();

  async has(table: TableDefinition): Promise<boolean> {
    return table.builtIn !== undefined || this.tables.has(table.name);
  }

  async rows(table: TableDefinition): Promise<readonly Row[]> {
    if (table.builtIn && !this.tables.has(table.name)) this.tables.set(table.name, await table.builtIn());
    return this.tables.get(table.name) ?? [];
  }

  async lookup(table: TableDefinition, keys: readonly string[]): Promise<Map<string, readonly Row[]>> {
    const groups = this.groups.get(table.name) ?? groupRows(table, await this.rows(table));
    this.groups.set(table.name, groups);
    return new Map(keys.filter((key) => groups.has(key)).map((key) => [key, groups.get(key) as Row[]]));
  }

  /** Adds rows for the life of this object, as `reference load` would for good. */
  async load(table: TableDefinition, rows: readonly Row[]): Promise<void> {
    const blanks = Object.fromEntries((table.optionalColumns ?? []).map((column) => [column, '']));
    const loaded = rows.map((row) => ({ ...blanks, ...row })).map((row) => table.tidy?.(row) ?? row);
    const all = [...(table.replacedWhole ? [] : await this.rows(table)), ...loaded];
    this.tables.set(table.name, [...new Map(all.map((row) => [identityOf(table, row), row])).values()]);
    this.groups.delete(table.name);
  }
}
