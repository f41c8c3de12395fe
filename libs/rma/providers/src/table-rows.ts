import type { Findings, Rule } from '@claimwire/findings';
import type { Reference, Row, TableDefinition } from '@claimwire/standard';
import { Lookup } from './lookup';

/** Keys of one table that `trim` lets stay. */
const KEYS_KEPT = 2000;

export const notLoaded = (table: TableDefinition): string => `The table ${table.name} is not loaded.`;

export async function loadedAmong(
  reference: Reference,
  tables: readonly TableDefinition[],
): Promise<ReadonlySet<TableDefinition>> {
  const loaded = new Set<TableDefinition>();
  for (const table of tables) if (await reference.has(table)) loaded.add(table);
  return loaded;
}

/** The rows of reference tables, as the edits of eDAS and DAS read them: fetched in sets, and read without waiting. */
export class TableRows {
  private readonly lookups = new Map<TableDefinition, Lookup<readonly Row[]>>();

  constructor(
    readonly reference: Reference,
    private readonly loaded: ReadonlySet<TableDefinition>,
  ) {}

  static async of(reference: Reference, tables: readonly TableDefinition[]): Promise<TableRows> {
    return new TableRows(reference, await loadedAmong(reference, tables));
  }

  has(table: TableDefinition): boolean {
    return this.loaded.has(table);
  }

  /** Whether a table is loaded. If it isn't, the rules that need it are listed as skipped. */
  consults(table: TableDefinition, findings: Findings, ...rules: Rule[]): boolean {
    if (this.has(table)) return true;
    for (const rule of rules) findings.skip(rule, notLoaded(table));
    return false;
  }

  /** `keys` is called only if the table is loaded. */
  async fetch(table: TableDefinition, keys: () => readonly string[]): Promise<void> {
    if (this.has(table)) await this.lookupOf(table).fetch(keys());
  }

  /** None if the table isn't loaded. For one key, the same array comes back until `trim`, so it can key a WeakMap. */
  rows(table: TableDefinition, ...keys: string[]): readonly Row[] {
    if (!this.has(table)) return [];
    const lookup = this.lookupOf(table);
    return keys.length === 1 ? lookup.get(keys[0]) : keys.flatMap((key) => lookup.get(key));
  }

  trim(): void {
    for (const lookup of this.lookups.values()) lookup.trim(KEYS_KEPT);
  }

  private lookupOf(table: TableDefinition): Lookup<readonly Row[]> {
    let lookup = this.lookups.get(table);
    if (!lookup) {
      lookup = new Lookup(async (keys) => {
        const found = await this.reference.lookup(table, keys);
        return keys.map((key) => found.get(key) ?? []);
      });
      this.lookups.set(table, lookup);
    }
    return lookup;
  }
}
