import { bufferSource, type Source } from '@claimwire/bytes';
import { openTable, type Table, type TableOptions, type TableRow } from '../src';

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
