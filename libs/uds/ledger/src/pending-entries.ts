import type { Entry, Posting } from '@claimwire/journal';
import type { EntryScan } from '@claimwire/standard';
import { groupBy } from '@claimwire/uds-claims';
import { detailOf } from './claim-kinds';
import type { Judging } from './judging';

/** Above any id of the journal, so that entries which have none yet come last in their day. */
export const FIRST_PENDING_ID = 2 ** 52;

export interface SeeingOwnEntries extends Judging {
  /** Hands the ledger what has been posted. It must be called when the work is done. */
  postPending(): Promise<void>;
}

/**
 * The same work on a book whose `journal.find` also gives what is posted from now on. That waits in memory, so it is for small steps.
 * A reversal can't name an entry that has no id yet, so such an entry is left out instead, and the reversal with it.
 */
export function seeingOwnEntries(judging: Judging): SeeingOwnEntries {
  const { book, batchId } = judging;
  const pending = new Map<number, Entry>();
  const byAccount = new Map<string, number[]>();
  let [id, postedThrough] = [FIRST_PENDING_ID, FIRST_PENDING_ID];

  const find = async (accounts: readonly string[], filter: EntryScan = {}): Promise<Entry[]> => {
    const stored = await book.journal.find(accounts, filter);
    if (!accounts.some((account) => byAccount.has(account))) return stored;
    const { from = '', through = '9999' } = filter;
    const storedOn = groupBy(stored, (entry) => entry.account);
    return [...new Set(accounts)].flatMap((account) =>
      [...(storedOn.get(account) ?? []), ...(byAccount.get(account) ?? []).flatMap((each) => pending.get(each) ?? [])]
        .filter(({ date }) => date >= from && date <= through)
        .sort((a, b) => a.date.localeCompare(b.date)),
    );
  };

  const post = async (postings: readonly Posting[]): Promise<void> => {
    for (const posting of postings) {
      const { reverses = 0 } = posting.kind === 'reversal' ? detailOf(posting) : {};
      if (reverses > FIRST_PENDING_ID && reverses <= postedThrough)
        throw new Error('An entry was reversed before the ledger had given it an id.');
      if (pending.delete(reverses)) continue;
      pending.set(++id, { ...posting, id, batchId: posting.batchId ?? batchId });
      if (!byAccount.get(posting.account)?.push(id)) byAccount.set(posting.account, [id]);
    }
  };

  const { journal } = book;
  return {
    ...judging,
    book: {
      ...book,
      post,
      journal: {
        find,
        scan: (filter) => journal.scan(filter),
        accounts: (filter) => journal.accounts(filter),
        sums: (filter) => journal.sums(filter),
      },
    },
    async postPending() {
      const fresh = [...pending.values()].filter((entry) => entry.id > postedThrough);
      postedThrough = id;
      await book.post(fresh);
    },
  };
}
