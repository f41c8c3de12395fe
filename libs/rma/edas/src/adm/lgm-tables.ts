import { Refusal } from '@claimwire/findings';
import { admTable, dateCell, decimalCell, formCell, type Cell } from '@claimwire/rma-providers';
import type { TableDefinition } from '@claimwire/standard';
import { ALL_MONTHS, DAIRY } from '../livestock';
import {
  actualColumn,
  countCell,
  DRAW_NUMBER,
  drawColumn,
  expectedColumn,
  LIABILITY_PRICE,
  MARKETS,
  RATION_COLUMNS,
  SALES_DATE,
  SYMBOL,
} from './columns';
import { drawsSummary, marginsSummary } from './lgm-summaries';

const MONTH = 'Calendar Month Number';
const [EXPECTED, ACTUAL] = ['Expected Gross Margin Amount', 'Actual Gross Margin Amount'];
const [THREE_DAY_PRICE, MILK_PRICE] = ['Three Day Cme Cwt Price', 'Liability Milk Price'];

const marginCell = decimalCell(4, 4, true);
const symbolCell = formCell(/^[A-Z0-9]{1,10}$/, 'letters or digits');
const monthCell: Cell = (text, column) =>
  countCell(formCell(/^(0?[1-9]|1[01])$/, 'from 1 to 11')(text, column), column);
const cellsOf = (columns: readonly string[], cell: Cell): Record<string, Cell> =>
  Object.fromEntries(columns.map((column) => [column, cell]));

function rename(row: Record<string, string>, from: string, to: string): void {
  if (row[from]) row[to] ??= row[from];
  delete row[from];
}

/** Every layout is stored under the column names of 2025. */
function reshapeMargins(row: Record<string, string>): void {
  if (!row[MONTH] && (row[EXPECTED] || row[ACTUAL]))
    throw new Refusal(`${MONTH} is empty, so the margin is of no month.`);
  rename(row, EXPECTED, expectedColumn(+row[MONTH]));
  rename(row, ACTUAL, actualColumn(+row[MONTH]));
  rename(row, row['Commodity Code'] === DAIRY ? MILK_PRICE : THREE_DAY_PRICE, LIABILITY_PRICE);
  row[SALES_DATE] ??= '';
}

/** Until 2022 a dairy draw has a row for each market, in the plain columns. */
function reshapeDraw(row: Record<string, string>): void {
  const market = row['Commodity Code'] === DAIRY && MARKETS.find(({ symbols }) => symbols.includes(row[SYMBOL]));
  if (market) for (const month of ALL_MONTHS) rename(row, drawColumn('')(month), drawColumn(market.prefix)(month));
  row[SALES_DATE] ??= '';
}

export const lgmMarginsTable: TableDefinition = admTable({
  name: 'adm-lgm-margins',
  description: 'LGM expected and actual gross margins',
  recordType: 'A00600',
  telltales: [expectedColumn(2), actualColumn(2), EXPECTED, ACTUAL],
  cells: {},
  optionalCells: {
    [SALES_DATE]: dateCell,
    [SYMBOL]: symbolCell,
    [MONTH]: monthCell,
    ...cellsOf([LIABILITY_PRICE, THREE_DAY_PRICE, MILK_PRICE], decimalCell(4, 4)),
    ...cellsOf(RATION_COLUMNS, decimalCell(4, 6)),
    ...cellsOf(
      [EXPECTED, ACTUAL, ...ALL_MONTHS.map(expectedColumn), ...[1, ...ALL_MONTHS].map(actualColumn)],
      marginCell,
    ),
  },
  key: ['Type Code', 'Practice Code'],
  identity: [SALES_DATE, SYMBOL, MONTH],
  reshape: reshapeMargins,
  summarise: () => marginsSummary({ margins: lgmMarginsTable, draws: lgmDrawsTable }),
});

export const lgmDrawsTable: TableDefinition = admTable({
  name: 'adm-lgm-draws',
  description: 'LGM margin draws',
  recordType: 'A00610',
  telltales: [DRAW_NUMBER],
  cells: { [DRAW_NUMBER]: countCell },
  optionalCells: {
    [SALES_DATE]: dateCell,
    [SYMBOL]: symbolCell,
    ...cellsOf(
      ['', ...MARKETS.map(({ prefix }) => prefix)].flatMap((prefix) => ALL_MONTHS.map(drawColumn(prefix))),
      marginCell,
    ),
  },
  key: ['Type Code', 'Practice Code', SALES_DATE],
  identity: [DRAW_NUMBER, SYMBOL],
  reshape: reshapeDraw,
  summarise: () => drawsSummary({ margins: lgmMarginsTable, draws: lgmDrawsTable }),
});
