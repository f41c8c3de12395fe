import { DELETED, groupBy, YEAR, type AdmSummary } from '@claimwire/rma-providers';
import { identityOf, keyOf, type Reference, type Row, type TableDefinition } from '@claimwire/standard';
import { CATTLE, DAIRY, insuredMonths } from '../livestock';
import { CATTLE_MARKETS, DAIRY_MARKETS, drawColumn, MARKETS, SALES_DATE } from './columns';
import { drawnPrices, marginsNeeded, readDraws, readMargins, type Margins } from './lgm-rows';
import { Notes } from './notes';

interface LgmTables {
  margins: TableDefinition;
  draws: TableDefinition;
}

const PREFIXES = ['', ...MARKETS.map(({ prefix }) => prefix)];

const canPrice = ({ expected, liabilityPrice }: Margins): boolean => Boolean(expected && liabilityPrice);
const priced = (what: string): string => `LGM for ${what} can now be priced #.`;
const saleOf = ({ draws }: LgmTables, row: Row): string => `${keyOf(draws, row)}|${row['County Code']}`;

async function hasDraws(tables: LgmTables, reference: Reference, row: Row, margins: Margins): Promise<boolean> {
  const keys = [row, { ...row, [SALES_DATE]: '' }].map((each) => keyOf(tables.draws, each));
  return [...(await reference.lookup(tables.draws, keys)).values()].some((rows) => {
    const own = rows.filter((each) => !each[DELETED] && each['County Code'] === rows[0]['County Code']);
    return drawnPrices(readDraws(own, row['Commodity Code']), margins) !== undefined;
  });
}

/** A later file may bring only some of an offer's rows, so they are read together with those already loaded. */
export function marginsSummary(tables: LgmTables): AdmSummary {
  const fresh: Row[] = [];
  return {
    see: (row) => void fresh.push(row),
    async conclude(reference) {
      const earlier = await reference.lookup(tables.margins, [
        ...new Set(fresh.map((row) => keyOf(tables.margins, row))),
      ]);
      const all = new Map(
        [...[...earlier.values()].flat(), ...fresh].map((row) => [identityOf(tables.margins, row), row]),
      );
      const sales = groupBy(
        [...all.values()].filter((row) => !row[DELETED]),
        (row) => saleOf(tables, row),
      );
      const [notes, lacks] = [new Notes(), new Notes()];
      // Draws are many, so those of one offer stand for its commodity's on that sales date.
      const drawn = new Map<string, boolean>();
      for (const [sale, [row]] of groupBy(fresh, (each) => saleOf(tables, each))) {
        const [commodity, date] = [row['Commodity Code'], row[SALES_DATE]];
        const margins = readMargins(sales.get(sale) ?? [], commodity);
        if (canPrice(margins)) {
          const day = `${row[YEAR]} ${commodity} ${date}`;
          if (!drawn.has(day)) drawn.set(day, await hasDraws(tables, reference, row, margins));
          notes.add(
            row,
            date,
            drawn.get(day) ? priced : (what) => `LGM for ${what} has its margins #, and needs its draws (A00610).`,
          );
        }
        if (margins.actual) notes.add(row, date, (what) => `LGM indemnities for ${what} can now be worked out #.`);
        else if (!canPrice(margins))
          lacks.add(row, date, (what) => `The rows for ${what} # need ${marginsNeeded(commodity)}.`);
      }
      return { notes: notes.sentences(), lack: lacks.sentences().join(' ') || undefined };
    },
  };
}

/** Whether a sale has as many whole rows of each market that it needs. */
function isWhole(commodity: string, rows: number, whole: ReadonlyMap<string, number>): boolean {
  const counts = (markets: typeof MARKETS): number[] => markets.map(({ prefix }) => whole.get(prefix) ?? 0);
  const all = (markets: typeof MARKETS, count: number): boolean => counts(markets).every((each) => each === count);
  if (commodity === DAIRY) return all(DAIRY_MARKETS, rows) || all(DAIRY_MARKETS, rows / DAIRY_MARKETS.length);
  return whole.get('') === rows || (commodity === CATTLE && all(CATTLE_MARKETS, rows));
}

export function drawsSummary(tables: LgmTables): AdmSummary {
  const sales = new Map<string, { row: Row; rows: number; whole: Map<string, number> }>();
  const columns = new Map<string, string[][]>();
  return {
    see(row) {
      const [key, commodity] = [saleOf(tables, row), row['Commodity Code']];
      const sale = sales.get(key) ?? { row, rows: 0, whole: new Map<string, number>() };
      const sets = columns.get(commodity) ?? PREFIXES.map((prefix) => insuredMonths(commodity).map(drawColumn(prefix)));
      sales.set(key, sale);
      columns.set(commodity, sets);
      sale.rows++;
      PREFIXES.forEach((prefix, at) => {
        if (sets[at].every((column) => row[column])) sale.whole.set(prefix, (sale.whole.get(prefix) ?? 0) + 1);
      });
    },
    async conclude(reference) {
      const margins = await reference.lookup(
        tables.margins,
        [...sales.values()].map(({ row }) => keyOf(tables.margins, row)),
      );
      const [notes, lacks] = [new Notes(), new Notes()];
      for (const { row, rows, whole } of sales.values()) {
        const [commodity, date] = [row['Commodity Code'], row[SALES_DATE]];
        const offered = (margins.get(keyOf(tables.margins, row)) ?? []).filter(
          (each) => !each[DELETED] && (!date || each[SALES_DATE] === date),
        );
        const hasMargins = [...groupBy(offered, (each) => saleOf(tables, each)).values()].some((each) =>
          canPrice(readMargins(each, commodity)),
        );
        if (!isWhole(commodity, rows, whole))
          lacks.add(row, date, (what) => `The draws for ${what} # lack a month or a market.`);
        else
          notes.add(
            row,
            date,
            hasMargins ? priced : (what) => `LGM for ${what} has its draws #, and needs its margins (A00600).`,
          );
      }
      return { notes: notes.sentences(), lack: lacks.sentences().join(' ') || undefined };
    },
  };
}
