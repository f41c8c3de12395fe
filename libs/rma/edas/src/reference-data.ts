import { addDays, type IsoDate } from '@claimwire/calendar';
import * as rma from '@claimwire/rma-providers';
import { tableKey, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import { lrpRatesTable } from './adm/lrp-tables';
import { conservationTable, edasTables, entityTypesTable, ineligibleTable, ssaTable } from './tables';

/** Days of LRP rates that are read at once, in looking for a type. */
const DAYS_AT_ONCE = 7;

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

/** The types and counties in a state's LRP rates of a year, as far as they have been read. */
interface RatedTypes {
  found: Set<string>;
  /** The days not yet read, those nearest to today last. */
  days: IsoDate[];
}

function daysOfYear(year: number, today: IsoDate): IsoDate[] {
  const days: IsoDate[] = [];
  for (let day = `${year - 1}-07-01`; day < `${year}-07-01`; day = addDays(day, 1)) days.push(day);
  return [...days.filter((day) => day > today).reverse(), ...days.filter((day) => day <= today)];
}

/** The reference tables, as edits read them. */
export class ReferenceData extends rma.TableRows {
  private readonly zips = new rma.Lookup(async () => [indexZipCodes(await this.reference.rows(rma.zipCodesTable))]);
  private readonly rated = new rma.Lookup(async ([asked]) => [
    String(await this.findRatedType(...(JSON.parse(asked) as [string, string, string, IsoDate]))),
  ]);
  private readonly ratedTypes = new Map<string, RatedTypes>();

  private constructor(
    reference: Reference,
    loaded: ReadonlySet<TableDefinition>,
    readonly parameter: rma.Parameters,
    readonly places: rma.Places,
    readonly providers: Map<string, Set<string>> | undefined,
    readonly combinations: readonly Row[],
  ) {
    super(reference, loaded);
  }

  static async open(reference: Reference): Promise<ReferenceData> {
    return new ReferenceData(
      reference,
      await rma.loadedAmong(reference, [...edasTables, ...rma.rmaTables]),
      await rma.readParameters(reference),
      await rma.readPlaces(reference),
      await rma.readProviders(reference),
      await reference.rows(entityTypesTable),
    );
  }

  /** Whether the LRP rates of any day of the year have this type, or any type if it is empty. `offer` is an `admKey`. */
  isRated(offer: string, type: string, county: string, today: IsoDate): boolean {
    return this.has(lrpRatesTable) && this.rated.get(JSON.stringify([offer, type, county, today])) === 'true';
  }

  zipCodes(): ZipCodes {
    return this.zips.get('');
  }

  isIneligible(number: string, today: IsoDate): boolean {
    return this.rows(ineligibleTable, number).some((row) => row.From <= today && today <= (row.Through || today));
  }

  /** Fetches what the lists of people say of these numbers. */
  async fetchPeople(numbers: readonly string[]): Promise<void> {
    for (const table of [ssaTable, ineligibleTable, conservationTable]) await this.fetch(table, () => numbers);
  }

  private async findRatedType(offer: string, type: string, county: string, today: IsoDate): Promise<boolean> {
    const types = this.ratedTypes.get(offer) ?? { found: new Set<string>(), days: daysOfYear(parseInt(offer), today) };
    this.ratedTypes.set(offer, types);
    const isFound = (): boolean => [county, rma.EVERY_COUNTY].some((each) => types.found.has(`${type} ${each}`));
    while (!isFound() && types.days.length > 0) {
      const keys = types.days.splice(-DAYS_AT_ONCE).map((day) => tableKey(offer, day));
      for (const row of [...(await this.reference.lookup(lrpRatesTable, keys)).values()].flat()) {
        if (!row[rma.DELETED])
          types.found.add(`${row['Type Code']} ${row['County Code']}`).add(` ${row['County Code']}`);
      }
    }
    return isFound();
  }
}
