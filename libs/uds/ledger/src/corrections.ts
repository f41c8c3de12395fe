import type { IsoDate } from '@claimwire/calendar';
import type { Entry, Posting } from '@claimwire/journal';
import type { EntryScan, WritableBook } from '@claimwire/standard';
import { claimantIn, groupBy } from '@claimwire/uds-claims';
import { claimKinds, detailOf, isLevel, type ClaimDetail, type ClaimKind } from './claim-kinds';
import type { Judging } from './judging';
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
  /** The receiver will make the same move by itself, so the next report says nothing of it. */
  quiet?: boolean;
}

/**
 * Cancels an entry. If the receiver has had it, the next report reverses it. The amount is what the books' total must change by to
 * tie to that report.
 */
export function reversalOf(books: Books, entry: Entry, { reason, quiet }: Correction = {}): Posting {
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
    arrival: old.arrival ?? entry.id,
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

/** Above any id of the journal, so that entries which have none yet come last in their day. */
const FIRST_PENDING_ID = 2 ** 52;

/** The same work on a book whose `journal.find` also gives what is posted from now on. That is kept in memory, so it is for small steps. */
export function seeingOwnEntries(judging: Judging): Judging {
  const { book, batchId } = judging;
  const pending = new Map<string, Entry[]>();
  let id = FIRST_PENDING_ID;
  const find = async (accounts: readonly string[], filter: EntryScan = {}): Promise<Entry[]> => {
    const stored = await book.journal.find(accounts, filter);
    if (!accounts.some((account) => pending.has(account))) return stored;
    const { from = '', through = '9999' } = filter;
    const byAccount = groupBy(stored, (entry) => entry.account);
    return [...new Set(accounts)].flatMap((account) =>
      [...(byAccount.get(account) ?? []), ...(pending.get(account) ?? [])]
        .filter(({ date }) => date >= from && date <= through)
        .sort((a, b) => a.date.localeCompare(b.date)),
    );
  };
  const seeing: WritableBook = {
    ...book,
    journal: {
      find,
      scan: (filter) => book.journal.scan(filter),
      accounts: (filter) => book.journal.accounts(filter),
      sums: (filter) => book.journal.sums(filter),
    },
    post(postings) {
      for (const posting of postings) {
        if (!pending.has(posting.account)) pending.set(posting.account, []);
        pending.get(posting.account)?.push({ ...posting, id: ++id, batchId: posting.batchId ?? batchId });
      }
      return book.post(postings);
    },
  };
  return { ...judging, book: seeing };
}
