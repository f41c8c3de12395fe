import type { OpenSink } from '@claimwire/bytes';
import { EXCEL_MAX_ROWS, writeCsv, writeXlsx, type Cell } from '@claimwire/tables';
import { nameIn, type Claim } from '@claimwire/uds-claims';
import { balanceNames, type Balance } from '@claimwire/uds-ledger';

export interface ReportTable {
  name: string;
  headers: readonly string[];
  rows: readonly Cell[][];
}

export const balanceLabels: Balance<string> = {
  lossReserve: 'Loss reserve',
  expenseReserve: 'Expense reserve',
  lossPaid: 'Loss paid',
  expensePaid: 'Expense paid',
  recovered: 'Recovered',
  returnPremiumPaid: 'Return premium paid',
};

export const balanceCells = (balance: Balance<number | bigint>): Cell[] =>
  balanceNames.map((name) => ({ cents: balance[name] }));

export const CLAIM_HEADERS = ['Claim', 'Policy', 'Insured'];
export const claimCells = (claim: Claim): string[] => [claim.number, claim.policy, nameIn(claim.lead, 'insured')];

/** Writes a CSV file for each table, and one workbook of them all. Returns a remark if they are too long for a workbook. */
export async function writeTables(output: OpenSink, name: string, tables: readonly ReportTable[]): Promise<string[]> {
  for (const [index, table] of tables.entries()) {
    const suffix = index === 0 ? '' : `-${table.name.toLowerCase().replaceAll(' ', '-')}`;
    await writeCsv(await output(`${name}${suffix}.csv`), table.headers, table.rows);
  }
  if (tables.some(({ rows }) => rows.length >= EXCEL_MAX_ROWS))
    return ['It has more rows than Excel holds, so only CSV is written.'];
  await writeXlsx(await output(`${name}.xlsx`), tables);
  return [];
}
