import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { TableRow } from '@claimwire/tables';
import {
  hasWrongLength,
  isHeaderAt,
  isRecordType,
  isTrailerAt,
  layoutOf,
  readUdsLines,
  type UdsHeader,
} from '@claimwire/uds-records';
import type { BatchOptions } from '../options';
import type { CheckedUds } from '../outcome';
import { AS_WRITTEN, cellsOf, UNREADABLE } from '../record-cells';
import { recordTable, type RecordTable } from './record-table';

/** The columns that carry the header, in every row, so that sorting or filtering a sheet can't lose it. */
export const BATCH_COLUMNS = {
  sender: 'batchSender',
  recipient: 'batchRecipient',
  batch: 'batchNumber',
  prepared: 'batchPreparedDate',
  from: 'batchFromDate',
  through: 'batchThroughDate',
  replacement: 'batchReplacement',
} satisfies Partial<Record<keyof BatchOptions, string>>;

function batchCells(header: UdsHeader | undefined): string[] {
  if (!header) return Object.keys(BATCH_COLUMNS).map(() => '');
  const { sender, recipient, batchNumber, preparedDate, fromDate, throughDate, replacement } = header;
  return [sender, recipient, String(batchNumber), preparedDate, fromDate, throughDate, replacement ? 'Y' : 'N'];
}

/** Every record of a UDS file, the faulty ones too: a table is where they are easiest to mend. */
export function udsTable(source: Source, { batch: { type, book, total }, header }: CheckedUds): RecordTable {
  if (!isRecordType(type)) throw new Refusal(`${source.name} has no record type whose layout Claimwire has.`);
  const layout = layoutOf(type);
  const naic = book.split(':')[1];
  const keys = layout.list.map((field) => field.key);
  const batch = batchCells(header);

  async function* pages(): AsyncIterable<TableRow[]> {
    if (!isRecordType(type)) return;
    // A batch with no records keeps its header in a row of its own.
    if (total === 0) yield [{ line: 1, cells: [type, naic ?? '', ...keys.slice(2).map(() => ''), ...batch, ''] }];
    for await (const page of readUdsLines(source, { type, naic })) {
      const rows: TableRow[] = [];
      for (let index = 0; index < page.count; index++) {
        const at = page.starts[index];
        if (isHeaderAt(page.bytes, at) || isTrailerAt(page.bytes, at)) continue;
        const cells = [...cellsOf(layout, page.bytes, at).values()];
        if (hasWrongLength(page, index)) cells[0] = UNREADABLE + cells[0];
        cells.splice(keys.length, 0, ...batch);
        rows.push({ line: page.lines[index], cells });
      }
      yield rows;
    }
  }
  return recordTable(
    [...keys, ...Object.values(BATCH_COLUMNS), AS_WRITTEN],
    new Map(Object.entries(layout.fields)),
    pages,
  );
}
