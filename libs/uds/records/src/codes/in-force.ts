import type { TableCodes } from '@claimwire/fixed-width';
import type { Reference, Row } from '@claimwire/standard';
import { namesBodilyInjury } from './meanings';
import { coverageTable, transactionTable, udsTables } from './tables';

/** The code tables as they stand for one batch, with whatever has been loaded over the manual's. */
export interface CodesInForce {
  /** The transaction codes are only those of the batch's record type. */
  readonly of: TableCodes;
  readonly bodilyInjury: ReadonlySet<number>;
}

export async function codesInForce(reference: Reference, type: string): Promise<CodesInForce> {
  const tables = new Map<string, readonly Row[]>();
  for (const table of udsTables) {
    const rows = await reference.rows(table);
    tables.set(table.name, table === transactionTable ? rows.filter((row) => row.records.includes(type)) : rows);
  }
  const injuries = tables.get(coverageTable.name)?.filter((row) => namesBodilyInjury(row.name));
  return {
    of: ({ name }) => tables.get(name)?.map((row) => row.code),
    bodilyInjury: new Set(injuries?.map((row) => Number(row.code))),
  };
}
