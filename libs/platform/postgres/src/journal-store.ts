import type { Entry, Posting } from '@claimwire/journal';
import type { EntryScan, Journal, KindSum } from '@claimwire/standard';
import { Conditions } from './conditions';
import { CopyRows } from './copy-rows';
import { findNamed } from './find-named';
import type { Session } from './session';

const COLUMNS = `id, batch_id as "batchId", line, account, part, kind, date, original_date as "originalDate", cents, detail`;

/** Where the ledger copies what `encodePostings` made. */
export const JOURNAL_COPY_TARGET =
  'journal (book_id, batch_id, line, account, part, kind, date, original_date, cents, detail)';

export function encodePostings(bookId: number, batchId: number, postings: readonly Posting[]): Buffer {
  const rows = new CopyRows(10, postings.length * 180);
  for (const posting of postings) {
    rows
      .row()
      .integer(bookId)
      .integer(posting.batchId ?? batchId)
      .integer(posting.line);
    rows.text(posting.account).text(posting.part).text(posting.kind);
    rows.date(posting.date).date(posting.originalDate).bigint(posting.cents).text(posting.detail);
  }
  return rows.finish();
}

function withoutNulls(entries: Entry[]): Entry[] {
  for (const entry of entries) entry.originalDate ??= undefined;
  return entries;
}

export class JournalStore implements Journal {
  constructor(
    private readonly session: Session,
    private readonly bookId: number,
  ) {}

  async find(accounts: readonly string[], filter: EntryScan = {}): Promise<Entry[]> {
    const where = this.where('date', filter);
    const rows = { table: 'journal', columns: COLUMNS, where, by: 'account', then: 'date, id' };
    return withoutNulls(await findNamed<Entry>(this.session, rows, accounts));
  }

  async *scan(filter: EntryScan = {}): AsyncIterable<Entry[]> {
    const where = this.where('date + 0', filter);
    const text = `select ${COLUMNS} from journal where ${where} order by account, date, id`;
    for await (const page of this.session.pages<Entry>(text, where.values, (entry) => entry.account))
      yield withoutNulls(page);
  }

  async accounts({ after, limit, ...filter }: Parameters<Journal['accounts']>[0] = {}): Promise<string[]> {
    const where = this.where('date + 0', filter).and('account > ?', after);
    // A few come quickest from the primary key, and all from the index by date.
    const text = limit
      ? `select distinct account from journal where ${where} order by 1 limit ${limit}`
      : `select account from (select account from journal where ${where} offset 0) as found group by 1 order by 1`;
    return (await this.session.query<{ account: string }>(text, where.values)).map((row) => row.account);
  }

  async sums(filter: EntryScan = {}): Promise<KindSum[]> {
    const where = this.where('date + 0', filter);
    const text = `select kind, count(*) as entries, sum(cents)::text as cents from journal where ${where} group by kind`;
    const rows = await this.session.query<{ kind: string; entries: number; cents: string }>(text, where.values);
    return rows.map((row) => ({ ...row, cents: BigInt(row.cents) }));
  }

  /** The index by date is on `date + 0`, so that a search by account can never be lured into using it. */
  private where(date: 'date' | 'date + 0', filter: EntryScan): Conditions {
    // Told the id of a book that is newer than its statistics, the planner takes the book for empty, and reads all of it
    // by date for each account.
    return new Conditions()
      .and(date === 'date' ? 'book_id = (select ?::int)' : 'book_id = ?', this.bookId)
      .and(`${date} >= ?::date`, filter.from)
      .and(`${date} <= ?::date`, filter.through)
      .and('kind = any(?::text[])', filter.kinds)
      .and('account ^@ any(?::text[])', filter.accountPrefixes)
      .and('batch_id = ?', filter.batchId);
  }
}
