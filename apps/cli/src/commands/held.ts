import type { HeldRecord, WaitingBatch } from '@claimwire/installation';
import { estateBook, textTable } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt, wholeNumber } from './groups';

interface Options {
  estate?: string;
  settled?: boolean;
  after?: number;
  limit: number;
}

export function addHeldList(program: Command, run: Invocation): void {
  commandAt(program, 'held list')
    .description('list the batches and records that are held, and why')
    .option('--estate <naic>', 'only those of this estate')
    .option('--settled', 'list the records that were held, with what became of them and the reason')
    .option('--after <id>', 'start after this record', wholeNumber('--after', 0, Number.MAX_SAFE_INTEGER))
    .option('--limit <number>', 'the most records to list', wholeNumber('--limit', 1, 1_000_000), 1000)
    .action(async ({ estate, settled, after, limit }: Options) => {
      const { heldRecords, waitingBatches } = await import('@claimwire/installation');
      const { database } = await run.installation();
      const book = estate && estateBook(estate.toUpperCase().padStart(5, '0'));
      const batches = settled ? [] : await waitingBatches(database, book);
      const records = await heldRecords(database, { book, settled, afterId: after, limit });
      const more = records.length === limit ? [`There may be more: add --after ${records[limit - 1].id}.`] : [];
      const parts = [...batchesText(batches), ...recordsText(records, settled), ...more];
      run.print(
        { batches, records },
        parts.join('\n\n') || (settled ? 'No held record has been settled.' : 'Nothing is held.'),
      );
    });
}

const bookName = (book: string): string => book.replaceAll(':', ' ');

function batchesText(batches: readonly WaitingBatch[]): string[] {
  const rows = batches.map(({ id, file, book, records, message }) => [
    String(id),
    bookName(book),
    file,
    String(records),
    message,
  ]);
  return rows.length > 0 ? [textTable(['Batch', 'Book', 'File', 'Records', 'Why it is held'], rows)] : [];
}

function recordsText(records: readonly HeldRecord[], settled?: boolean): string[] {
  const rows = records.map(({ id, batchId, book, file, line, message, outcome, reason }) => [
    ...[String(id), bookName(book), String(batchId), file, String(line)],
    outcome ? `${outcome}: ${reason}` : message,
  ]);
  if (rows.length === 0) return [];
  const table = textTable(['Record', 'Book', 'Batch', 'File', 'Line', settled ? 'Outcome' : 'Why it is held'], rows);
  return settled
    ? [table]
    : [table, 'To decide: claimwire held release (or reject) --estate NAIC --record ID (or --batch ID) --reason TEXT'];
}
