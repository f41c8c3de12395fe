import { bufferSource, type Source } from '@claimwire/bytes';
import {
  Binding,
  openTable,
  Schema,
  type BindingOptions,
  type ColumnKind,
  type Notice,
  type Table,
  type TableOptions,
  type TableRow,
} from '../src';

export const hasClaim: TableOptions = { isHeader: (headers) => headers.includes('claim') };

export async function readAll(source: Source, options = hasClaim): Promise<Table & { rows: TableRow[] }> {
  const table = await openTable(source, options);
  if (!table) throw new Error('No table was found.');
  const rows: TableRow[] = [];
  for await (const page of table.pages()) rows.push(...page);
  return { ...table, rows };
}

export const readText = (content: string | Buffer, chunkBytes?: number) =>
  readAll(bufferSource('a.csv', content, chunkBytes));

/** What is wrong with a row, or with any of its cells. */
export const faultOf = (row: TableRow) =>
  row.problem ?? [...(row.marks?.values() ?? [])].find(({ fault }) => fault)?.fault;

/** A table's records under a schema of these kinds, each as its values joined by `|` or else its problem. */
export async function bound(source: Source, kinds: Record<string, ColumnKind>, options: BindingOptions = {}) {
  const schema = new Schema(Object.entries(kinds).map(([key, kind]) => ({ key, kind })));
  const binding = new Binding((await openTable(source, hasClaim))!, schema, { today: '2018-10-20', ...options });
  const [rows, notices]: [string[], Notice[]] = [[], []];
  for await (const page of binding.pages((notice) => notices.push(notice)))
    rows.push(...page.map((row) => row.problem ?? row.values.join('|')));
  return { binding, rows, notices };
}

export const csv = (...lines: string[]) => bufferSource('a.csv', lines.join('\r\n'));
