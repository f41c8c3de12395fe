import { addDays, type IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import type { Book } from '@claimwire/standard';
import { groupBy, type Claim } from '@claimwire/uds-claims';
import { FundFold } from './fund-fold';
import { reachesBack } from './order';
import { hasJustMovedIn } from './periods';
import type { ClaimPosition } from './position';

export interface History {
  /** The entries since the last report, or all there are. */
  entries: Entry[];
  /** The last day that `start` has summed up already, if any. */
  resumesAfter?: IsoDate;
  /** A new fold that is ready for them. */
  start(): FundFold;
  /** A new fold that stands where the last report left the claim, which is what the receiver knows. */
  asReported(): FundFold;
}

export interface HistoryOptions {
  /** The last day reported, if any. */
  reported?: IsoDate;
  through?: IsoDate;
  /** Whether an account's every entry is needed, given where the last report left it. */
  needsWhole?(account: string, reported: ClaimPosition): boolean;
}

/**
 * Each claim's history, without reading what reports have summed up already, unless an entry reaches back into that.
 * So the time that a batch or a report takes doesn't grow with the age of the book.
 */
export async function loadHistories(
  book: Book,
  claims: readonly Claim[],
  { reported, through, needsWhole }: HistoryOptions,
): Promise<Map<string, History>> {
  const byAccount = (entries: Entry[]): Map<string, Entry[]> => groupBy(entries, (entry) => entry.account);
  const accounts = claims.map((claim) => claim.account);
  if (reported && accounts.length > 0 && (await hasJustMovedIn(book, reported))) {
    const all = byAccount(await book.journal.find(accounts, { through }));
    return new Map(
      claims.map(({ account, closedAtFirst }) => {
        const [entries, start] = [all.get(account) ?? [], (): FundFold => new FundFold(closedAtFirst)];
        return [
          account,
          { entries, start, asReported: () => start().applyAll(entries.filter(({ date }) => date <= reported)) },
        ];
      }),
    );
  }
  const recent = byAccount(await book.journal.find(accounts, { from: reported && addDays(reported, 1), through }));
  const saved = new Map(
    (reported ? await book.issued.find('position', accounts) : []).map(({ owner, data }) => [owner, data]),
  );
  const fromStart = [...saved].flatMap(([account, data]) => {
    const position = JSON.parse(data) as ClaimPosition;
    return !position.ownOrder ||
      position.marks ||
      recent.get(account)?.some(reachesBack) ||
      needsWhole?.(account, position)
      ? [account]
      : [];
  });
  const all = byAccount(await book.journal.find(fromStart, { through }));
  return new Map(
    claims.map(({ account, closedAtFirst }) => {
      const data = saved.get(account);
      const asReported = (): FundFold =>
        new FundFold(closedAtFirst, data ? (JSON.parse(data) as ClaimPosition) : undefined);
      const whole = all.get(account);
      const start = whole ? (): FundFold => new FundFold(closedAtFirst) : asReported;
      return [
        account,
        {
          entries: whole ?? recent.get(account) ?? [],
          resumesAfter: whole || !data ? undefined : reported,
          start,
          asReported,
        },
      ];
    }),
  );
}
