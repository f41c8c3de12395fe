import type { OpenSink, Sink } from '@claimwire/bytes';
import { formatCents } from '@claimwire/money';
import { alsoAsCsv, EXCEL_MAX_ROWS, writeCsv, writeXlsx, type Cell, type Rows, type Sheet } from '@claimwire/tables';
import { balanceNames, type Adjustments, type Balance } from '@claimwire/uds-ledger';

export interface ReportTable {
  name: string;
  headers: readonly string[];
  /** A function gives the rows a page at a time. It is called a second time, for the workbook, unless `atMost` fits in one. */
  rows: readonly Cell[][] | (() => AsyncIterable<readonly Cell[][]>);
  atMost?: number;
}

export const balanceLabels: Balance<string> = {
  lossReserve: 'Loss reserve',
  expenseReserve: 'Expense reserve',
  lossPaid: 'Loss paid',
  expensePaid: 'Expense paid',
  recovered: 'Recovered',
  returnPremiumPaid: 'Return premium paid',
};

export const adjustmentLabels: Adjustments<string> = {
  deductibles: 'Deductibles',
  overCap: 'Over the cap',
  offsets: 'Offsets',
};

export const balanceCells = (balance: Balance<number | bigint>): Cell[] =>
  balanceNames.map((name) => ({ cents: balance[name] }));

export const formatAdjustments = ({
  deductibles,
  overCap,
  offsets,
}: Adjustments<number | bigint>): Adjustments<string> => ({
  deductibles: formatCents(deductibles),
  overCap: formatCents(overCap),
  offsets: formatCents(offsets),
});

export const CLAIM_HEADERS = ['Claim', 'Policy', 'Insured'];

/** Writes a CSV file for each table, and one workbook of them all. Returns a remark if they are too long for a workbook. */
export async function writeTables(output: OpenSink, name: string, tables: readonly ReportTable[]): Promise<string[]> {
  let longest = 0;
  async function* pagesOf({ rows }: ReportTable): AsyncIterable<readonly Cell[][]> {
    let count = 0;
    for await (const page of typeof rows === 'function' ? rows() : [rows]) {
      longest = Math.max(longest, (count += page.length));
      yield page;
    }
  }
  const rowsOf = (table: ReportTable): Rows => ({ pages: pagesOf(table) });
  const csvFor = (table: ReportTable): Promise<Sink> =>
    output(`${name}${table === tables[0] ? '' : `-${table.name.toLowerCase().replaceAll(' ', '-')}`}.csv`);
  const fits = ({ rows, atMost = Infinity }: ReportTable): boolean =>
    (typeof rows === 'function' ? atMost : rows.length) < EXCEL_MAX_ROWS;
  if (tables.every(fits)) {
    const sheets: Sheet[] = [];
    for (const table of tables)
      sheets.push({ ...table, rows: alsoAsCsv(await csvFor(table), table.headers, rowsOf(table)) });
    await writeXlsx(await output(`${name}.xlsx`), sheets);
    return [];
  }
  for (const table of tables) await writeCsv(await csvFor(table), table.headers, rowsOf(table));
  if (longest >= EXCEL_MAX_ROWS) return ['It has more rows than Excel holds, so only CSV is written.'];
  await writeXlsx(
    await output(`${name}.xlsx`),
    tables.map((table) => ({ ...table, rows: rowsOf(table) })),
  );
  return [];
}
