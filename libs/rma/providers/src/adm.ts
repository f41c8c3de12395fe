import { countOf, tableKey, type Row, type TableDefinition } from '@claimwire/standard';
import { admFileTable, DELETED, YEAR, type AdmFile, type AdmSummary } from './adm-file';
import { codeCell, dateCell, formCell, optional, yearCell, type Cell } from './cells';

/** In the Actuarial Data Master (ADM), this county code stands for every county of the state. */
export const EVERY_COUNTY = '998';

const COMMODITY_YEAR = 'Commodity Year';
/** Stored only if it isn't the reinsurance year, so that a row replaces one that was loaded without its commodity year. */
const OTHER_YEAR = 'Other Commodity Year';
const AGREEMENT = 'WA Number';
const NARROWER_KEYS = ['Sub County Code', 'Insurance Option Code'];

const offerCells: Readonly<Record<string, Cell>> = {
  'Commodity Code': codeCell(4),
  'Insurance Plan Code': codeCell(2),
  'State Code': codeCell(2),
  'County Code': codeCell(3),
  'Type Code': codeCell(3),
  'Practice Code': codeCell(3),
};
const stateColumns = [YEAR, 'Commodity Code', 'Insurance Plan Code', 'State Code'];
const textCell = formCell(/^.{1,20}$/, 'at most 20 characters');

/** `cells`, `key` and `identity` are those beyond what names an offer. */
export type AdmLayout = Omit<AdmFile, 'key' | 'identity'> & Partial<Pick<AdmFile, 'key' | 'identity'>>;

/**
 * A table whose rows belong to an offer, under RMA's own keys. Its eight keys from Commodity Type Code to Interval Code
 * only spell out the type and the practice, so they tell no rows apart.
 */
export function admTable({ key = [], identity = [], ...layout }: AdmLayout): TableDefinition {
  return admFileTable({
    ...layout,
    cells: { ...offerCells, ...layout.cells },
    optionalCells: { [COMMODITY_YEAR]: yearCell, ...layout.optionalCells },
    key: [...stateColumns, ...key],
    identity: [...new Set([YEAR, ...Object.keys(offerCells), ...key, ...identity, OTHER_YEAR])],
    reshape(row) {
      if (row[COMMODITY_YEAR] && row[COMMODITY_YEAR] !== row[YEAR]) row[OTHER_YEAR] = row[COMMODITY_YEAR];
      layout.reshape?.(row);
    },
  });
}

/** The key under which an ADM table holds a state's rows. Codes have their leading zeros. */
export const admKey = (
  year: number | string,
  commodity: string,
  plan: string,
  state: string,
  ...more: string[]
): string => tableKey(String(year), commodity, plan, state, ...more);

/** Those of a state's rows that hold in a county and have not been withdrawn, the county's own first. */
export function rowsInCounty(rows: readonly Row[] | undefined, county: string): Row[] {
  const of = (code: string): Row[] => rows?.filter((row) => row['County Code'] === code && !row[DELETED]) ?? [];
  return county === EVERY_COUNTY ? of(county) : [...of(county), ...of(EVERY_COUNTY)];
}

/** The rows for a crop year, less those for another's written agreement. One with no commodity year is for any. */
export const rowsOfContract = (rows: readonly Row[], cropYear: string, agreement = ''): Row[] =>
  rows.filter((row) => (row[COMMODITY_YEAR] ?? cropYear) === cropYear && (row[AGREEMENT] ?? agreement) === agreement);

/** No record names a sub county or an option, so a row for one counts only where there is no other. */
export function generalRows(rows: readonly Row[]): readonly Row[] {
  const general = rows.filter((row) => !NARROWER_KEYS.some((column) => row[column]));
  return general.length > 0 ? general : rows;
}

/** Counts the rows of each year. */
export function summaryByYear(
  describe: (rows: number, year: string) => string,
  counts: (row: Row) => unknown = () => true,
): AdmSummary {
  const years = new Map<string, number>();
  return {
    see: (row) => void years.set(row[YEAR], (years.get(row[YEAR]) ?? 0) + (counts(row) ? 1 : 0)),
    conclude: async () => ({ notes: [...years].sort().map(([year, rows]) => describe(rows, year)) }),
  };
}

/** What the exhibits call ADM 2. */
export const admOffersTable = admTable({
  name: 'adm-offers',
  description: 'The commodities, plans, types and practices offered in each county',
  recordType: 'A00030',
  telltales: ['Program Type Code'],
  cells: {},
  optionalCells: { [AGREEMENT]: textCell },
  identity: [AGREEMENT],
  summarise: () =>
    summaryByYear((rows, year) => `Policies of ${year} can now be checked against ${countOf(rows, 'offer')}.`),
});

export const admDatesTable = admTable({
  name: 'adm-dates',
  description: 'Sales closing dates',
  recordType: 'A00200',
  telltales: ['Sales Closing Date'],
  cells: { 'Sales Closing Date': optional(dateCell) },
  optionalCells: {
    'Modified Sales Closing Date': dateCell,
    'Extended Sales Closing Date': dateCell,
    ...Object.fromEntries([AGREEMENT, ...NARROWER_KEYS].map((column) => [column, textCell])),
  },
  identity: [AGREEMENT, ...NARROWER_KEYS],
  summarise: () =>
    summaryByYear(
      (rows, year) =>
        rows > 0
          ? `Policies of ${year} can now be checked against ${countOf(rows, 'sales closing date')}.`
          : `No row of ${year} has a sales closing date, so these offers are taken to have none.`,
      (row) => row['Sales Closing Date'],
    ),
});
