import type { Findings } from '@claimwire/findings';
import type { IsoDate } from '@claimwire/journal';
import { countOf, type Figure, type Judgement, type WritableBook } from '@claimwire/standard';
import { Clerk } from './clerk';
import type { Estate } from './estate';
import { reportedThrough } from './periods';

/** What is at hand while one batch or instruction works on an estate. */
export interface Desk {
  readonly book: WritableBook;
  readonly estate: Estate;
  readonly batchId: number;
  readonly findings: Findings;
  readonly clerk: Clerk;
  /** The last day that a C report has covered. */
  readonly reported?: IsoDate;
}

export async function openDesk(
  book: WritableBook,
  estate: Estate,
  batchId: number,
  findings: Findings,
  releaseReason?: string,
): Promise<Desk> {
  return {
    book,
    estate,
    batchId,
    findings,
    clerk: new Clerk(book.holds, findings, releaseReason),
    reported: await reportedThrough(book),
  };
}

export const wholeBatch = (whole: 'refused' | 'waiting'): Judgement => ({
  accepted: 0,
  rejected: 0,
  held: 0,
  kept: false,
  whole,
});

/** The judgement that the clerk's score comes to, with the records that the stateless edits rejected. */
export function judgementOf(
  { clerk }: Desk,
  batch: { total: number; rejected: number },
  figures: Figure[] = [],
): Judgement {
  const { accepted, held, rejected } = clerk.fresh;
  const { released, rejected: dropped } = clerk.retried;
  const freed =
    released + dropped > 0
      ? [{ label: 'Held earlier', value: `${countOf(released, 'record')} now released, ${dropped} rejected` }]
      : [];
  const kept = accepted + held > 0 || batch.total === 0;
  return { accepted, held, rejected: rejected + batch.rejected, kept, figures: [...figures, ...freed] };
}

/** Pads an id so that keys made of it sort in order. */
export const sortable = (id: number): string => String(id).padStart(10, '0');
