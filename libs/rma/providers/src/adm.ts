import { tableKey, type Row, type TableDefinition } from '@claimwire/standard';
import { codeCell, dateCell, optional, tidyCells, yearCell, type Cell } from './cells';

/** In the Actuarial Data Master (ADM), this county code stands for every county of the state. */
export const EVERY_COUNTY = '998';

const offerCells: Readonly<Record<string, Cell>> = {
  'Reinsurance Year': yearCell,
  'Commodity Code': codeCell(4),
  'Insurance Plan Code': codeCell(2),
  'State Code': codeCell(2),
  'County Code': codeCell(3),
  'Type Code': codeCell(3),
  'Practice Code': codeCell(3),
};
const stateColumns = ['Reinsurance Year', 'Commodity Code', 'Insurance Plan Code', 'State Code'];

export interface AdmLayout {
  name: string;
  description: string;
  /** Such as `A00630`, which RMA puts in the file's name. */
  recordType: string;
  /** The columns beyond those that name an offer. */
  cells: Readonly<Record<string, Cell>>;
  optionalCells?: Readonly<Record<string, Cell>>;
  /** Columns that rows are looked up by, after year, commodity, plan and state. */
  key?: readonly string[];
  /** Further columns that tell the rows of one offer apart. */
  identity?: readonly string[];
  /** A header, in lower case and without spaces, that only this record type has. It claims a renamed file. */
  telltale?: string;
}

/** A table of the ADM, read by column name as RMA publishes it. Dates are stored as `YYYY-MM-DD`. */
export function admTable(layout: AdmLayout): TableDefinition {
  const { name, description, recordType, cells, key = [], identity = [], telltale } = layout;
  const optionalCells = Object.entries({ ...layout.optionalCells, 'Deleted Date': dateCell });
  return {
    name,
    description: `${description} (ADM ${recordType}).`,
    columns: Object.keys({ ...offerCells, ...cells }),
    optionalColumns: optionalCells.map(([column]) => column),
    key: [...stateColumns, ...key],
    identity: [...new Set([...Object.keys(offerCells), ...key, ...identity])],
    recognises(fileName, headers) {
      const named = /(?<![A-Z0-9])A\d{5}(?!\d)/.exec(fileName.toUpperCase())?.[0];
      if (named) return named === recordType;
      return headers.some((header) => header.toLowerCase().replace(/[^a-z0-9]/g, '') === telltale);
    },
    tidy: tidyCells({
      ...offerCells,
      ...cells,
      ...Object.fromEntries(optionalCells.map(([column, cell]) => [column, optional(cell)])),
    }),
  };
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
  const of = (code: string): Row[] => rows?.filter((row) => row['County Code'] === code && !row['Deleted Date']) ?? [];
  return county === EVERY_COUNTY ? of(county) : [...of(county), ...of(EVERY_COUNTY)];
}

/** What the exhibits call ADM 2. */
export const admOffersTable = admTable({
  name: 'adm-offers',
  description: 'The commodities, plans, types and practices offered in each county',
  recordType: 'A00030',
  cells: {},
});

export const admDatesTable = admTable({
  name: 'adm-dates',
  description: 'Sales closing dates',
  recordType: 'A00200',
  cells: { 'Sales Closing Date': optional(dateCell) },
  optionalCells: { 'Modified Sales Closing Date': dateCell, 'Extended Sales Closing Date': dateCell },
  telltale: 'salesclosingdate',
});
