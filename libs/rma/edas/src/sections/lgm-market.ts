import { EVERY_COUNTY, rowsInCounty } from '@claimwire/rma-providers';
import { scaled, type Prices } from '@claimwire/rma-rating';
import type { Reference, Row } from '@claimwire/standard';
import { DAIRY, offerKey } from '../edits/offers';
import { insuredMonths } from '../edits/premiums';
import type { Values } from '../forms';
import { Lookup } from '../lookup';
import { drawColumn, lgmDrawsTable } from '../tables';

/** A set of 5,000 dairy draws takes 1.2 MB. */
const DRAW_SETS_KEPT = 100;

/** Dairy's three markets, by the exchanges' old and new symbols. */
export const SYMBOLS = { milk: ['DA', 'DC'], corn: ['C', 'ZC'], meal: ['SM', 'ZM'] };

/** The rows' figures for the insured months, row after row. Undefined if there are no rows, or any figure is missing. */
export function figures(
  rows: readonly (Row | undefined)[],
  commodity: string,
  column: (month: number) => string,
): Float64Array | undefined {
  const columns = insuredMonths(commodity).map(column);
  const all = new Float64Array(rows.length * columns.length);
  let at = 0;
  for (const row of rows) {
    for (const name of columns) {
      if (!row?.[name]) return undefined;
      all[at++] = scaled(row[name], 4);
    }
  }
  return rows.length > 0 ? all : undefined;
}

export const dairyPrices = (margin?: Float64Array, corn?: Float64Array, meal?: Float64Array): Prices | undefined =>
  margin && corn && meal && { margin, feed: { corn, meal } };

/** A county's own rows, or else those for every county; never a mixture. */
export const nearest = (rows: readonly Row[]): Row[] =>
  rows.filter((row) => row['County Code'] === rows[0]['County Code']);

function readDraws(rows: readonly Row[], commodity: string): Prices | undefined {
  const of = (prefix: string): Float64Array | undefined => figures(rows, commodity, drawColumn(prefix));
  if (commodity === DAIRY) return dairyPrices(of('Dairy '), of('Corn '), of('SoyM '));
  const margin = of('');
  return margin && { margin };
}

/** Margin draws, each set read into numbers once. */
export class LgmMarket {
  private readonly sets: Lookup<Map<string, Prices | undefined>>;

  constructor(reference: Reference) {
    this.sets = new Lookup(async ([key]) => {
      const rows = (await reference.lookup(lgmDrawsTable, [key])).get(key) ?? [];
      const counties = new Set(rows.map((row) => row['County Code']));
      return [
        new Map(
          [...counties].map((county) => [
            county,
            readDraws(nearest(rowsInCounty(rows, county)), rows[0]['Commodity Code']),
          ]),
        ),
      ];
    });
  }

  /** Draws that name no sales date hold for every one. */
  draws(keys: Values, salesDate: string): Prices | undefined {
    const on = (date: string): Prices | undefined => {
      const counties = this.sets.get(offerKey(keys, keys.TYPE_CODE, keys.PRACTICE_CODE, date));
      return counties.get(keys.LOCATION_COUNTY) ?? counties.get(EVERY_COUNTY);
    };
    return on(salesDate) ?? on('');
  }

  trim(): void {
    this.sets.trim(DRAW_SETS_KEPT);
  }
}
