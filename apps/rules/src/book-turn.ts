import type { Installation } from '@claimwire/installation';
import type { Posting } from '@claimwire/journal';
import { CentsTotal } from '@claimwire/money';
import {
  bookIn,
  encodePostings,
  findBook,
  inPieces,
  ledgerGroups,
  locks,
  type Batch,
  type BookRow,
  type JudgedResult,
  type Session,
  type Submission,
} from '@claimwire/postgres';
import { bookkeepingOf, noticingChanges, type WritableBook, type WritableRecords } from '@claimwire/standard';
import { nextJudgementId } from './ruling';

const KEEP_SLICE =
  'insert into judge_slices (submission_id, judgement_id, purpose, bytes, group_number) values ($1, $2, $3, $4, $5)';

const ACCOUNTS_PER_SLICE = 50_000;

/** The caller holds the lock on this name. */
async function openBook(session: Session, name: string): Promise<BookRow> {
  const found = await findBook(session, name);
  if (found.id !== 0 || name === '') return found;
  const [{ id }] = await session.query<{ id: number }>('insert into books (name) values ($1) returning id', [name]);
  return { ...found, id };
}

/** One batch's hold on its book, for the length of a transaction. */
export class BookTurn {
  readonly book: WritableBook;
  /** The accounts that have changed, of which the ledger has not been told yet. */
  private readonly touched = new Map<string, string>();
  private readonly totals = new Map<number, { entries: number; cents: CentsTotal }>();

  private constructor(
    readonly installation: Installation,
    readonly session: Session,
    readonly submission: Submission,
    readonly batch: Batch,
    readonly judgementId: number,
    readonly bookRow: BookRow,
  ) {
    const book: WritableBook = { ...bookIn(session, bookRow, batch.id), post: (postings) => this.post(postings) };
    this.book = noticingChanges(book, bookkeepingOf(installation.standards, book.name), this.touched);
  }

  static async begin(
    installation: Installation,
    session: Session,
    submission: Submission,
    batch: Batch,
  ): Promise<BookTurn> {
    return new BookTurn(
      installation,
      session,
      submission,
      batch,
      await nextJudgementId(session),
      await openBook(session, batch.book),
    );
  }

  async shared(name: string): Promise<WritableRecords> {
    await this.session.lock(locks.shared, name);
    return bookIn(this.session, await openBook(this.session, `shared:${name}`), this.batch.id).records;
  }

  /** Written outside the transaction, so that it survives a dry run. Nothing reads it unless the judgement commits. */
  async keepForAnswer(slice: Buffer): Promise<void> {
    await this.installation.database.query(KEEP_SLICE, [this.submission.id, this.judgementId, 'answer', slice, 0]);
  }

  get posted(): JudgedResult['posted'] {
    return Object.fromEntries(
      [...this.totals].map(([batchId, { entries, cents }]) => [batchId, { entries, cents: String(cents.value) }]),
    );
  }

  /** Tells the ledger which accounts to work out again. Even an empty list is sent, since no list at all stands for every account. */
  async handOnTouched(): Promise<void> {
    const slice = Buffer.from(JSON.stringify([...this.touched]));
    this.touched.clear();
    await this.session.send(KEEP_SLICE, [this.submission.id, this.judgementId, 'ledger', slice, ledgerGroups.touched]);
  }

  private async post(postings: readonly Posting[]): Promise<void> {
    if (this.touched.size >= ACCOUNTS_PER_SLICE) await this.handOnTouched();
    for (const { batchId = this.batch.id, cents } of postings) {
      let total = this.totals.get(batchId);
      if (!total) this.totals.set(batchId, (total = { entries: 0, cents: new CentsTotal() }));
      total.entries++;
      total.cents.add(cents);
    }
    for (const piece of inPieces(postings)) {
      const rows = encodePostings(this.bookRow.id, this.batch.id, piece);
      await this.session.send(KEEP_SLICE, [this.submission.id, this.judgementId, 'ledger', rows, ledgerGroups.entries]);
    }
  }
}
