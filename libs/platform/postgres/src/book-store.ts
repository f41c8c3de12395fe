import type { SeverityOverrides } from '@claimwire/findings';
import type { Book, WritableHolds, WritableKept, WritableRecords } from '@claimwire/standard';
import { HoldStore } from './hold-store';
import { JournalStore } from './journal-store';
import { KeptStore } from './kept-store';
import { RecordStore } from './record-store';
import type { Queryable, Session } from './session';

export interface BookRow {
  id: number;
  name: string;
  severities: SeverityOverrides;
}

export interface StoredBook extends Book {
  readonly id: number;
  readonly records: WritableRecords;
  readonly issued: WritableRecords;
  readonly holds: WritableHolds;
  readonly kept: WritableKept;
}

/** A book that nothing was ever sent to has the id 0, and is empty. */
export async function findBook(database: Queryable, name: string): Promise<BookRow> {
  const [row] = await database.query<BookRow>('select id, name, severities from books where name = $1', [name]);
  return row ?? { id: 0, name, severities: {} };
}

/** A book as one transaction sees it. What is written is put down to the batch. */
export function bookIn(session: Session, book: BookRow, batchId = 0): StoredBook {
  return {
    ...book,
    records: new RecordStore(session, 'records', book.id, batchId),
    issued: new RecordStore(session, 'issued', book.id, batchId),
    journal: new JournalStore(session, book.id),
    kept: new KeptStore(session, book.id),
    holds: new HoldStore(session, book.id, batchId),
  };
}
