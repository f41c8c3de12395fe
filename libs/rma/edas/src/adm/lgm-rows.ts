import { groupBy } from '@claimwire/rma-providers';
import { cattleMargins, scaled, type CattlePrices, type Prices, type Ration, type Scaled } from '@claimwire/rma-rating';
import type { Row } from '@claimwire/standard';
import { CATTLE, DAIRY, insuredMonths } from '../livestock';
import {
  actualColumn,
  CATTLE_MARKETS,
  DAIRY_MARKETS,
  DRAW_NUMBER,
  drawColumn,
  expectedColumn,
  LIABILITY_PRICE,
  RATION_COLUMNS,
  SYMBOL,
  type Market,
} from './columns';

/** What A00600 says of one offer on one sales date. Each part is there only if it is whole. */
export interface Margins {
  expected?: Prices;
  actual?: Prices;
  /** The actual margin of the month that is never insured, where it is published. */
  firstActual?: string;
  liabilityPrice?: Scaled;
  /** For cattle that are given as three markets. */
  ration?: Ration;
}

/** What A00610 says of one offer on one sales date. */
export interface Draws {
  prices?: Prices;
  /** They become margins only with the ration in A00600. */
  cattle?: CattlePrices;
}

/** A county's own rows, or else those for every county; never a mixture. */
export const nearest = (rows: readonly Row[]): Row[] =>
  rows.filter((row) => row['County Code'] === rows[0]['County Code']);

/** Until 2022 a market's months, and a dairy draw's markets, each have a row. So a set of figures is a group of rows. */
const cellIn = (rows: readonly Row[], column: string): string | undefined => rows.find((row) => row[column])?.[column];

/** The insured months' figures, set after set. Undefined if there are no sets, or any figure is missing. */
function figures(
  sets: readonly (readonly Row[])[],
  commodity: string,
  column: (month: number) => string,
): Float64Array | undefined {
  const columns = insuredMonths(commodity).map(column);
  const all = new Float64Array(sets.length * columns.length);
  let at = 0;
  for (const rows of sets) {
    for (const name of columns) {
      const cell = cellIn(rows, name);
      if (!cell) return undefined;
      all[at++] = scaled(cell, 4);
    }
  }
  return sets.length > 0 ? all : undefined;
}

function ofThree(
  markets: readonly Market[],
  read: (market: Market) => Float64Array | undefined,
): CattlePrices | undefined {
  const [first, second, third] = markets.map(read);
  return first && second && third && [first, second, third];
}

const dairyPrices = (prices?: CattlePrices): Prices | undefined =>
  prices && { margin: prices[0], feed: { corn: prices[1], meal: prices[2] } };

/** The figure that a market's own rows give, or else the offer's others. Undefined if they disagree. */
function agreed(own: readonly Row[], all: readonly Row[], column: string): string | undefined {
  const given = (rows: readonly Row[]): string[] => [
    ...new Set(rows.map((row) => row[column]).filter((cell) => +cell > 0)),
  ];
  const values = given(own).length > 0 ? given(own) : given(all);
  return values.length === 1 ? values[0] : undefined;
}

/** `soldRation` is the one that a premium was priced on, which then settles it too. */
export function readMargins(rows: readonly Row[], commodity: string, soldRation?: Ration): Margins {
  const of = ({ symbols }: Market): Row[] => rows.filter((row) => symbols.includes(row[SYMBOL]));
  const symbols = new Set(rows.map((row) => row[SYMBOL] ?? ''));
  const isByMarket =
    commodity === DAIRY || (commodity === CATTLE && CATTLE_MARKETS.some((market) => of(market).length > 0));
  const markets = commodity === DAIRY ? DAIRY_MARKETS : CATTLE_MARKETS;
  const price = agreed(isByMarket ? of(markets[0]) : rows, rows, LIABILITY_PRICE);
  const liabilityPrice = price ? scaled(price, 4) : undefined;
  if (!isByMarket) {
    // Were there several symbols, none of them would be the margin.
    const [expected, actual] = [expectedColumn, actualColumn].map((column) => {
      const margin = symbols.size === 1 ? figures([rows], commodity, column) : undefined;
      return margin && { margin };
    });
    return { expected, actual, liabilityPrice, firstActual: cellIn(rows, actualColumn(1)) };
  }
  const [expected, actual] = [expectedColumn, actualColumn].map((column) =>
    ofThree(markets, (market) => figures([of(market)], commodity, column)),
  );
  if (commodity === DAIRY) return { expected: dairyPrices(expected), actual: dairyPrices(actual), liabilityPrice };
  const [live, feeder, corn] = markets.map((market, at) => agreed(of(market), rows, RATION_COLUMNS[at]));
  const ration =
    soldRation ??
    (live && feeder && corn ? ([scaled(live, 6), scaled(feeder, 6), scaled(corn, 6)] as const) : undefined);
  if (!ration) return {};
  return {
    expected: expected && cattleMargins(expected, ration),
    actual: actual && cattleMargins(actual, ration),
    liabilityPrice,
    ration,
  };
}

export function readDraws(rows: readonly Row[], commodity: string): Draws {
  const sets = [...groupBy(rows, (row) => row[DRAW_NUMBER]).values()];
  const of = ({ prefix }: Pick<Market, 'prefix'>): Float64Array | undefined =>
    figures(sets, commodity, drawColumn(prefix));
  if (commodity === DAIRY) return { prices: dairyPrices(ofThree(DAIRY_MARKETS, of)) };
  const margin = of({ prefix: '' });
  return { prices: margin && { margin }, cattle: commodity === CATTLE ? ofThree(CATTLE_MARKETS, of) : undefined };
}

const withRation = new WeakMap<CattlePrices, Map<string, Prices>>();

/** The drawn margins that go with an offer's expected ones. */
export function drawnPrices({ prices, cattle }: Draws, { ration }: Margins): Prices | undefined {
  if (!ration || !cattle) return prices;
  const known = withRation.get(cattle) ?? new Map<string, Prices>();
  const margins = known.get(ration.join()) ?? cattleMargins(cattle, ration);
  withRation.set(cattle, known.set(ration.join(), margins));
  return margins;
}

/** What an offer's rows of A00600 must hold to price it. */
export function marginsNeeded(commodity: string): string {
  const all = "every insured month's expected margin and one liability price";
  if (commodity === DAIRY) return `${all}, for markets DA, C and SM`;
  return commodity === CATTLE ? `${all}, as one margin or as markets LE, GF and C with the ration` : all;
}
