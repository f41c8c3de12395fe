import type { IsoDate } from '@claimwire/calendar';
import * as rma from '@claimwire/rma-providers';
import type { Reference, Row, TableDefinition } from '@claimwire/standard';
import { Lookup } from './lookup';
import { conservationTable, edasTables, entityTypesTable, ineligibleTable, ssaTable } from './tables';

/** Keys of one table that are remembered from slice to slice. */
const KEYS_KEPT = 2000;

export interface ZipCodes {
  /** The five-digit FIPS counties of each ZIP code. */
  counties: Map<string, string[]>;
  /** The first three digits of each ZIP code, followed by its county. */
  areas: Set<string>;
}

const zipIndexes = new WeakMap<readonly Row[], ZipCodes>();

function indexZipCodes(rows: readonly Row[]): ZipCodes {
  const known = zipIndexes.get(rows);
  if (known) return known;
  const index: ZipCodes = { counties: new Map(), areas: new Set() };
  for (const row of rows) {
    const [zip, county] = [row['ZIP Code'], row['State Code'] + row['County Code']];
    const counties = index.counties.get(zip);
    if (counties) counties.push(county);
    else index.counties.set(zip, [county]);
    index.areas.add(zip.slice(0, 3) + county);
  }
  zipIndexes.set(rows, index);
  return index;
}

/** The reference tables, as edits read them. */
export class ReferenceData {
  private readonly tables = new Map<TableDefinition, Lookup<readonly Row[]>>();
  private readonly years: Lookup<ReadonlyMap<string, string>>;
  private readonly zips: Lookup<ZipCodes>;

  private constructor(
    readonly reference: Reference,
    private readonly loaded: ReadonlySet<TableDefinition>,
    readonly places: rma.Places,
    readonly providers: Map<string, Set<string>> | undefined,
    readonly combinations: readonly Row[],
  ) {
    this.years = new Lookup((years) => Promise.all(years.map((year) => rma.readParameters(reference, +year))));
    this.zips = new Lookup(async () => [indexZipCodes(await reference.rows(rma.zipCodesTable))]);
  }

  static async open(reference: Reference): Promise<ReferenceData> {
    const loaded = new Set<TableDefinition>();
    for (const table of [...edasTables, ...rma.rmaTables]) if (await reference.has(table)) loaded.add(table);
    const [places, providers] = [await rma.readPlaces(reference), await rma.readProviders(reference)];
    return new ReferenceData(reference, loaded, places, providers, await reference.rows(entityTypesTable));
  }

  has(table: TableDefinition): boolean {
    return this.loaded.has(table);
  }

  /** The same array comes back until `trim`, so it can key a WeakMap. */
  rows(table: TableDefinition, key: string): readonly Row[] {
    return this.has(table) ? this.lookupOf(table).get(key) : [];
  }

  parameter(name: string, year: string | number): string | undefined {
    return this.years.get(String(year)).get(name);
  }

  zipCodes(): ZipCodes {
    return this.zips.get('');
  }

  isIneligible(number: string, today: IsoDate): boolean {
    return this.rows(ineligibleTable, number).some((row) => row.From <= today && today <= (row.Through || today));
  }

  /** Fetches what the lists of people say of these numbers. */
  async fetchPeople(numbers: readonly string[]): Promise<void> {
    for (const table of [ssaTable, ineligibleTable, conservationTable]) {
      if (this.has(table)) await this.lookupOf(table).fetch(numbers);
    }
  }

  trim(): void {
    for (const lookup of this.tables.values()) lookup.trim(KEYS_KEPT);
  }

  private lookupOf(table: TableDefinition): Lookup<readonly Row[]> {
    let lookup = this.tables.get(table);
    if (!lookup) {
      lookup = new Lookup(async (keys) => {
        const found = await this.reference.lookup(table, keys);
        return keys.map((key) => found.get(key) ?? []);
      });
      this.tables.set(table, lookup);
    }
    return lookup;
  }
}
