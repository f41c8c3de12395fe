import type { IsoDate } from '@claimwire/calendar';
import type { Entry, Posting } from '@claimwire/journal';
import { claimantIn } from '@claimwire/uds-claims';
import { claimKinds, detailOf, isLevel, type ClaimDetail, type ClaimKind } from './claim-kinds';
import type { Judging } from './judging';
import { FIRST_PENDING_ID } from './pending-entries';
import { openPeriodStart } from './periods';

type Books = Pick<Judging, 'estate' | 'reported'>;

/** A fund books what is dated in a reported period on the first day of the open one. */
export function bookedOn({ estate, reported }: Books, day: IsoDate): Pick<Posting, 'date' | 'originalDate'> {
  return reported && day <= reported ? { date: openPeriodStart(estate, reported), originalDate: day } : { date: day };
}

/** Whether the receiver has had this entry. */
export const wasReported = ({ reported = '' }: Books, entry: Entry): boolean =>
  entry.date <= reported || detailOf(entry).quiet === true;

/** A C record can cancel money, and a premium deductible. The manual allows no negative 610, 790, 792 or 850. */
export const isReversible = (kind: string): boolean =>
  claimKinds[kind as ClaimKind].column !== undefined || kind === 'premium-deductible';

export interface Correction {
  reason?: string;
  by?: string;
  /** The receiver will make the same move by itself, so the next report says nothing of it. */
  quiet?: boolean;
}

/**
 * Cancels an entry. If the receiver has had it, the next report reverses it. The amount is what the books' total must change by to
 * tie to that report.
 */
export function reversalOf(books: Books, entry: Entry, { reason, by, quiet }: Correction = {}): Posting {
  const { id, account, part, kind, cents } = entry;
  if (books.estate.role === 'receiver') {
    // No record of the file says this, so the entry names its header.
    const detail = JSON.stringify({ reverses: id } satisfies ClaimDetail);
    return { account, part, date: entry.date, kind: 'reversal', cents: 0 - cents, line: 1, detail };
  }
  const sent = !quiet && wasReported(books, entry);
  const detail: ClaimDetail = {
    reverses: id,
    of: kind as ClaimKind,
    reason,
    by,
    quiet: !(sent && isReversible(kind)) || undefined,
  };
  const counts = !isLevel(kind) && (!sent || isReversible(kind));
  const { date } = bookedOn(books, entry.date);
  return {
    account,
    part,
    date,
    kind: 'reversal',
    cents: counts ? 0 - cents : 0,
    line: 0,
    detail: JSON.stringify(detail),
  };
}

export interface Move extends Correction {
  account: string;
  /** New numbers for some of the claimants. */
  claimants?: Readonly<Record<string, string>>;
  /** What changes in the copy's detail. */
  detail?: ClaimDetail;
}

export const renumbered = (part: string, claimants: Move['claimants'] = {}): string =>
  part === '' ? '' : (claimants[claimantIn(part)] ?? part.slice(0, 5)) + part.slice(5);

/** Moves an entry to another claim or claimant: a reversal, and a copy that keeps its own date, its place and its line. */
export function moveOf(books: Books, entry: Entry, move: Move): Posting[] {
  const old = detailOf(entry);
  const fund = books.estate.role === 'fund';
  const detail: ClaimDetail = {
    ...old,
    to: entry.kind === 'recode' ? renumbered(old.to as string, move.claimants) : old.to,
    arrival: old.arrival ?? (entry.id < FIRST_PENDING_ID ? entry.id : undefined),
    quiet: (fund && move.quiet && wasReported(books, entry)) || undefined,
    ...move.detail,
  };
  const { kind, cents, line, batchId } = entry;
  const [date, day] = [fund ? bookedOn(books, entry.date).date : entry.date, entry.originalDate ?? entry.date];
  const where = {
    account: move.account,
    part: renumbered(entry.part, move.claimants),
    date,
    originalDate: day === date ? undefined : day,
  };
  return [reversalOf(books, entry, move), { ...where, kind, cents, line, batchId, detail: JSON.stringify(detail) }];
}
