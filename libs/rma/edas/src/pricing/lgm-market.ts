import { EVERY_COUNTY, Lookup, rowsInCounty } from '@claimwire/rma-providers';
import type { Prices } from '@claimwire/rma-rating';
import type { Reference } from '@claimwire/standard';
import { drawnPrices, nearest, readDraws, type Draws, type Margins } from '../adm/lgm-rows';
import { lgmDrawsTable } from '../adm/lgm-tables';
import { offerKey } from '../edits/offers';
import type { Values } from '../forms';

/** A set of 5,000 dairy draws takes 1.2 MB. */
const DRAW_SETS_KEPT = 100;

/** Margin draws, each set read into numbers once. */
export class LgmMarket {
  private readonly sets: Lookup<Map<string, Draws>>;

  constructor(reference: Reference) {
    this.sets = new Lookup(async ([key]) => {
      const rows = (await reference.lookup(lgmDrawsTable, [key])).get(key) ?? [];
      const counties = [...new Set(rows.map((row) => row['County Code']))];
      const drawsIn = (county: string): Draws =>
        readDraws(nearest(rowsInCounty(rows, county)), rows[0]['Commodity Code']);
      return [new Map(counties.map((county) => [county, drawsIn(county)]))];
    });
  }

  /** Draws that name no sales date hold for every one. */
  draws(keys: Values, salesDate: string, margins: Margins): Prices | undefined {
    const on = (date: string): Prices | undefined => {
      const counties = this.sets.get(offerKey(keys, keys.TYPE_CODE, keys.PRACTICE_CODE, date));
      return drawnPrices(counties.get(keys.LOCATION_COUNTY) ?? counties.get(EVERY_COUNTY) ?? {}, margins);
    };
    return on(salesDate) ?? on('');
  }

  trim(): void {
    this.sets.trim(DRAW_SETS_KEPT);
  }
}
