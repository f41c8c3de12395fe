import type { OpenSink } from '@claimwire/bytes';
import type { Field } from '@claimwire/fixed-width';
import { parseCents } from '@claimwire/money';
import { writeCsv, writeXlsx, type Cell } from '@claimwire/tables';
import { isMoney, UNREADABLE } from '../record-cells';
import type { RecordTable } from './record-table';

export type TableFormat = 'csv' | 'xlsx' | 'jsonl';

/** Writes a table, and returns the name of its file. */
export async function writeTable(
  table: RecordTable,
  format: TableFormat,
  stem: string,
  output: OpenSink,
): Promise<string> {
  const { headers } = table;
  const sink = await output(`${stem}.${format}`);
  if (format === 'csv')
    return (
      await writeCsv(
        sink,
        headers,
        rowsOf(table, (cells) => cells),
      )
    ).name;
  if (format === 'xlsx') {
    const fields = headers.map((header) => table.fields.get(header));
    const rows = rowsOf(table, (cells) => cells.map((cell, at) => typedCell(cell, fields[at])));
    return (await writeXlsx(sink, [{ name: 'Records', headers, rows }])).name;
  }
  const names = headers.map((header) => `${JSON.stringify(header)}:`);
  for await (const rows of table.pages()) {
    await sink.write(
      rows.map(({ cells }) => `{${cells.map((cell, at) => names[at] + JSON.stringify(cell)).join(',')}}\n`).join(''),
    );
  }
  return (await sink.close()).name;
}

async function* rowsOf(table: RecordTable, make: (cells: string[]) => readonly Cell[]): AsyncIterable<readonly Cell[]> {
  for await (const rows of table.pages()) for (const { cells } of rows) yield make(cells);
}

/** Amounts and dates are Excel's own, so that they can be summed and sorted. All else stays text. */
function typedCell(cell: string, field: Field | undefined): Cell {
  if (!field || cell === '' || cell.startsWith(UNREADABLE)) return cell;
  if (field.kind.shape === 'date') return { date: cell };
  const cents = isMoney(field) ? parseCents(cell) : undefined;
  return cents === undefined ? cell : { cents };
}
