import type { Reference, Row, TableDefinition } from '@claimwire/standard';

const NO_ROWS: readonly Row[] = [];

/** The rows that one page of records needs, fetched in sets so that the edits themselves need not wait. */
export class Lookups {
  private readonly fetched = new Map<TableDefinition, Map<string, readonly Row[]>>();

  constructor(private readonly reference: Reference) {}

  /** `keys` is called only if the table is loaded. */
  async fetch(table: TableDefinition, keys: () => readonly string[]): Promise<void> {
    if (!(await this.reference.has(table))) return;
    const known = this.fetched.get(table) ?? new Map<string, readonly Row[]>();
    this.fetched.set(table, known);
    const wanted = [...new Set(keys())].filter((key) => !known.has(key));
    if (wanted.length === 0) return;
    const found = await this.reference.lookup(table, wanted);
    for (const key of wanted) known.set(key, found.get(key) ?? NO_ROWS);
  }

  /** Whether a table that was fetched is loaded. */
  has(table: TableDefinition): boolean {
    return this.fetched.has(table);
  }

  /** Undefined if the table isn't loaded. */
  rows(table: TableDefinition, keys: readonly string[]): readonly Row[] | undefined {
    const known = this.fetched.get(table);
    if (!known) return undefined;
    return keys.length === 1 ? (known.get(keys[0]) ?? NO_ROWS) : keys.flatMap((key) => known.get(key) ?? NO_ROWS);
  }
}

export const notLoaded = (table: TableDefinition): string => `The table ${table.name} is not loaded.`;
