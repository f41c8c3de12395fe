import type { Installation } from '@claimwire/installation';
import type { Posting } from '@claimwire/journal';
import { CentsTotal } from '@claimwire/money';
import {
  bookIn,
  encodePostings,
  findBook,
  inPieces,
  locks,
  type Batch,
  type BookRow,
  type JudgedResult,
  type Session,
  type Submission,
} from '@claimwire/postgres';
import type { WritableBook, WritableRecords } from '@claimwire/standard';
import { nextJudgementId } from './ruling';

const KEEP_SLICE = 'insert into judge_slices (submission_id, judgement_id, purpose, bytes) values ($1, $2, $3, $4)';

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
  private readonly totals = new Map<number, { entries: number; cents: CentsTotal }>();

  private constructor(
    readonly installation: Installation,
    readonly session: Session,
    readonly submission: Submission,
    readonly batch: Batch,
    readonly judgementId: number,
    readonly bookRow: BookRow,
  ) {
    this.book = { ...bookIn(session, bookRow, batch.id), post: (postings) => this.post(postings) };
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
    await this.installation.database.query(KEEP_SLICE, [this.submission.id, this.judgementId, 'answer', slice]);
  }

  get posted(): JudgedResult['posted'] {
    return Object.fromEntries(
      [...this.totals].map(([batchId, { entries, cents }]) => [batchId, { entries, cents: String(cents.value) }]),
    );
  }

  private async post(postings: readonly Posting[]): Promise<void> {
    for (const { batchId = this.batch.id, cents } of postings) {
      let total = this.totals.get(batchId);
      if (!total) this.totals.set(batchId, (total = { entries: 0, cents: new CentsTotal() }));
      total.entries++;
      total.cents.add(cents);
    }
    for (const piece of inPieces(postings)) {
      const rows = encodePostings(this.bookRow.id, this.batch.id, piece);
      await this.session.send(KEEP_SLICE, [this.submission.id, this.judgementId, 'ledger', rows]);
    }
  }
}
