import type { Field } from '@claimwire/fixed-width';
import type { Table, TableRow } from '@claimwire/tables';

/** A fixed-width file seen as a table. */
export interface RecordTable extends Table {
  /** The field of each column that has just one, by header. */
  readonly fields: ReadonlyMap<string, Field>;
}

export function recordTable(
  headers: readonly string[],
  fields: ReadonlyMap<string, Field>,
  pages: () => AsyncIterable<TableRow[]>,
): RecordTable {
  return { headers, headerLine: 0, decimalComma: false, fields, pages };
}
