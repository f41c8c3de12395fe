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

/** By the rows of a table, which are the same array until it changes. */
const listed = new WeakMap<readonly Row[], Map<string, string[]>>();

function codesAmong(rows: readonly Row[], test: string, passes: (row: Row) => boolean): string[] {
  const lists = listed.get(rows) ?? new Map<string, string[]>();
  const codes = lists.get(test) ?? rows.filter(passes).map((row) => row.code);
  listed.set(rows, lists.set(test, codes));
  return codes;
}

export async function codesInForce(reference: Reference, type: string): Promise<CodesInForce> {
  const tables = new Map<string, string[]>();
  for (const table of udsTables) {
    const passes = (row: Row): boolean => table !== transactionTable || row.records.includes(type);
    tables.set(table.name, codesAmong(await reference.rows(table), type, passes));
  }
  const injuries = codesAmong(await reference.rows(coverageTable), 'injury', (row) => namesBodilyInjury(row.name));
  return { of: ({ name }) => tables.get(name), bodilyInjury: new Set(injuries.map(Number)) };
}
