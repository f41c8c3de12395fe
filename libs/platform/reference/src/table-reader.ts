import { wantedIn, type Queryable } from '@claimwire/postgres';
import { groupRows, identityOf, type Row, type TableDefinition } from '@claimwire/standard';
import type { SharedCache } from './shared-cache';
import type { TableVersion } from './versions';

const MAX_ROWS_IN_PROCESS = 200_000;

interface StoredRow {
  data: string;
}

/** A later layer's row replaces an earlier one's. The stored identity won't do: a release may add to a table's. */
function topmost(table: TableDefinition, stored: readonly StoredRow[]): Row[] {
  const rows = stored.map(({ data }) => JSON.parse(data) as Row);
  return [...new Map(rows.map((row) => [identityOf(table, row), row])).values()];
}

/** One table at one set of versions, read through this process's memory, then Redis, then Postgres. */
export class TableReader {
  private whole?: readonly Row[];
  private readonly byKey = new Map<string, readonly Row[]>();
  private rowsHeld = 0;
  private readonly versions: number[];

  constructor(
    private readonly database: Queryable,
    private readonly cache: SharedCache | undefined,
    private readonly table: TableDefinition,
    layers: readonly TableVersion[],
    readonly stamp: string,
  ) {
    this.versions = layers.map((layer) => layer.version);
  }

  async rows(): Promise<readonly Row[]> {
    if (this.whole) return this.whole;
    const [cached] = (await this.cache?.get([this.stamp])) ?? [];
    if (cached) return (this.whole ??= JSON.parse(cached) as Row[]);
    const rows = topmost(
      this.table,
      await this.database.query<StoredRow>(
        `select data from reference_rows where name = $1 and version = any($2::int[])
         order by array_position($2::int[], version), position`,
        [this.table.name, this.versions],
      ),
    );
    await this.cache?.set([[this.stamp, JSON.stringify(rows)]]);
    return (this.whole ??= rows);
  }

  async lookup(keys: readonly string[]): Promise<Map<string, readonly Row[]>> {
    const found = new Map<string, readonly Row[]>();
    const missing: string[] = [];
    for (const key of new Set(keys)) {
      const rows = this.byKey.get(key);
      if (rows?.length) found.set(key, rows);
      // Postgres can't be asked for a NUL, and holds none.
      else if (!rows && !key.includes('\0')) missing.push(key);
    }
    if (missing.length === 0) return found;
    if (this.rowsHeld > MAX_ROWS_IN_PROCESS) {
      this.byKey.clear();
      this.rowsHeld = 0;
    }
    for (const [key, rows] of await this.fetch(missing)) {
      this.byKey.set(key, rows);
      this.rowsHeld += Math.max(1, rows.length);
      if (rows.length > 0) found.set(key, rows);
    }
    return found;
  }

  private async fetch(keys: readonly string[]): Promise<Map<string, readonly Row[]>> {
    const cacheKey = (key: string): string => `${this.stamp}:${key}`;
    const cached = (await this.cache?.get(keys.map(cacheKey))) ?? [];
    const uncached = keys.filter((_, at) => !cached[at]);
    const stored = await this.database.query<StoredRow>(
      `select found.* from ${wantedIn('$1')}, lateral (
         select data from reference_rows where name = $2 and key = wanted.name and version = any($3::int[])
         order by array_position($3::int[], version), position offset 0
       ) as found`,
      [uncached, this.table.name, this.versions],
    );
    const groups = groupRows(this.table, topmost(this.table, stored));
    await this.cache?.set(uncached.map((key) => [cacheKey(key), JSON.stringify(groups.get(key) ?? [])]));
    return new Map(
      keys.map((key, at) => [key, cached[at] ? (JSON.parse(cached[at]) as Row[]) : (groups.get(key) ?? [])]),
    );
  }
}
