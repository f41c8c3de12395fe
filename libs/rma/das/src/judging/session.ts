import type { IsoDate } from '@claimwire/calendar';
import type { Findings } from '@claimwire/findings';
import { trimSpaces, type AnyLayout } from '@claimwire/fixed-width';
import type { Posting } from '@claimwire/journal';
import { CentsTotal } from '@claimwire/money';
import type { JudgeContext, NewRecord, Reference, WritableBook } from '@claimwire/standard';
import type { Line } from '../edits/edit';
import { viewOf } from '../record-view';

/** A line that has passed its stateless edits, and what it says. */
export interface Sound<R> {
  readonly from: Line;
  readonly record: R;
}

export const soundRecords = <R>(layout: AnyLayout, page: readonly Line[]): Sound<R>[] =>
  page
    .filter((line) => !line.rejected && line.text.startsWith(layout.name))
    .map((from) => ({ from, record: viewOf<R>(layout, from.text) }));

export const toKeep = (kind: string, owner: string, key: string, { line, text }: Line): NewRecord => ({
  kind,
  owner,
  key,
  line,
  data: trimSpaces(text),
});

/** One batch's turn at its book. */
export class Session {
  readonly book: WritableBook;
  readonly findings: Findings;
  readonly reference: Reference;
  readonly today: IsoDate;
  /** What the batch has posted, by kind. */
  readonly totals = new Map<string, CentsTotal>();

  constructor(
    context: JudgeContext,
    readonly year: number,
    readonly batchNumber: number,
  ) {
    ({ book: this.book, findings: this.findings, reference: this.reference, today: this.today } = context);
  }

  async post(postings: readonly Posting[]): Promise<void> {
    const changes = postings.filter(({ cents }) => cents !== 0);
    for (const { kind, cents } of changes) {
      const total = this.totals.get(kind) ?? new CentsTotal();
      total.add(cents);
      this.totals.set(kind, total);
    }
    if (changes.length > 0) await this.book.post(changes);
  }
}
