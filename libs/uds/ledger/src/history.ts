import { addDays, type IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import type { Book } from '@claimwire/standard';
import { groupBy, type Claim } from '@claimwire/uds-claims';
import { FundFold, type ClaimPosition } from './fund-fold';

/** A fold that is ready for `entries`. It stands where the last report left it, or at the start if they are all there are. */
export interface History {
  fold: FundFold;
  entries: Entry[];
}

export interface HistoryOptions {
  /** The last day reported, if any. */
  reported?: IsoDate;
  through?: IsoDate;
  /** Accounts whose every entry is needed. */
  whole?: ReadonlySet<string>;
}

/**
 * Each claim's history, without reading what reports have summed up already. So the time that a batch or a report takes
 * doesn't grow with the age of the book. A void is the exception: it must see the payment that it cancels.
 */
export async function loadHistories(
  book: Book,
  claims: readonly Claim[],
  { reported, through, whole }: HistoryOptions,
): Promise<Map<string, History>> {
  const byAccount = (entries: Entry[]): Map<string, Entry[]> => groupBy(entries, (entry) => entry.account);
  const accounts = claims.map((claim) => claim.account);
  const recent = byAccount(await book.journal.find(accounts, { from: reported && addDays(reported, 1), through }));
  const isVoid = (entry: Entry): boolean => entry.cents < 0 && entry.detail.includes('"voids":');
  const fromStart = new Set(
    reported ? accounts.filter((account) => whole?.has(account) || recent.get(account)?.some(isVoid)) : [],
  );
  const all = byAccount(await book.journal.find([...fromStart], { through }));
  const saved = reported
    ? await book.issued.find(
        'position',
        accounts.filter((account) => !fromStart.has(account)),
      )
    : [];
  const positions = new Map(saved.map(({ owner, data }) => [owner, JSON.parse(data) as ClaimPosition]));
  return new Map(
    claims.map(({ account, closedAtFirst }) => [
      account,
      {
        fold: new FundFold(closedAtFirst, positions.get(account)),
        entries: all.get(account) ?? recent.get(account) ?? [],
      },
    ]),
  );
}
