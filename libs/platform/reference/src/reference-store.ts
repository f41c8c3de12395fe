import type { Database } from '@claimwire/postgres';
import type { Reference, TableDefinition, TableVersions } from '@claimwire/standard';
import { createHash } from 'node:crypto';
import type { SharedCache } from './shared-cache';
import { TableReader } from './table-reader';
import { addVersion, allVersions, layersOf, type TableVersion } from './versions';

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The reference tables. Postgres is the truth, and every batch asks it which versions stand, so no process lags a load. */
export class ReferenceStore {
  private readonly builtIn = new Map<string, TableVersion>();
  private readonly readers = new Map<string, TableReader>();

  constructor(
    private readonly database: Database,
    private readonly cache?: SharedCache,
  ) {}

  /** The tables as they stand now, or as they stood at some versions, unchanged by any later load. */
  async snapshot(upTo?: TableVersions): Promise<Reference> {
    const versions = (await allVersions(this.database)).filter(
      ({ name, version, builtIn }) => !upTo || builtIn || version <= (upTo[name] ?? 0),
    );
    const opened = new Map<string, Promise<TableReader>>();
    const open = (table: TableDefinition): Promise<TableReader> => {
      if (!opened.has(table.name)) opened.set(table.name, this.readerOf(table, versions));
      return opened.get(table.name) as Promise<TableReader>;
    };
    return {
      versions: Object.fromEntries(
        versions.filter((each) => !each.builtIn).map(({ name, version }) => [name, version]),
      ),
      has: async (table) => table.builtIn !== undefined || versions.some(({ name }) => name === table.name),
      rows: async (table) => (await open(table)).rows(),
      lookup: async (table, keys) => (await open(table)).lookup(keys),
    };
  }

  /** The versions that make up each table now, lowest layer first. */
  async layers(tables: readonly TableDefinition[]): Promise<Map<string, TableVersion[]>> {
    const versions = await allVersions(this.database);
    const layers = new Map<string, TableVersion[]>();
    for (const table of tables) layers.set(table.name, await this.layersOf(table, versions));
    return layers;
  }

  private async layersOf(table: TableDefinition, versions: readonly TableVersion[]): Promise<TableVersion[]> {
    const own = versions.filter(({ name }) => name === table.name);
    return layersOf(
      own.filter((version) => !version.builtIn),
      await this.builtInVersion(table, own),
    );
  }

  private async readerOf(table: TableDefinition, versions: readonly TableVersion[]): Promise<TableReader> {
    const layers = await this.layersOf(table, versions);
    const stamp = `${table.name}:${sha256(layers.map((layer) => layer.stamp).join()).slice(0, 24)}`;
    let reader = this.readers.get(table.name);
    if (reader?.stamp !== stamp) {
      reader = new TableReader(
        this.database,
        table.personalColumns?.length ? undefined : this.cache,
        table,
        layers,
        stamp,
      );
      this.readers.set(table.name, reader);
    }
    return reader;
  }

  /** This release's own rows are stored when a table is first needed, and again by a release that changes them. */
  private async builtInVersion(
    table: TableDefinition,
    stored: readonly TableVersion[],
  ): Promise<TableVersion | undefined> {
    if (!table.builtIn || this.builtIn.has(table.name)) return this.builtIn.get(table.name);
    const rows = await table.builtIn();
    const about = { builtIn: true, source: 'built in', sha256: sha256(JSON.stringify(rows)) };
    const known = stored.find((version) => version.builtIn && version.sha256 === about.sha256);
    this.builtIn.set(table.name, known ?? (await addVersion(this.database, table, about, [rows])));
    return this.builtIn.get(table.name);
  }
}
