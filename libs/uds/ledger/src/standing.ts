import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import type { Book } from '@claimwire/standard';
import { claimantIn, coverageIn, groupBy, allClaims, type Claim, type Estate } from '@claimwire/uds-claims';
import { balanceOf, sumFigures, type Balance, type ClaimFigures } from './claim-figures';
import { FundFold } from './fund-fold';
import { standingEntries } from './order';
import { foldReported } from './receiver-fold';

export interface PartStanding {
  claimant: string;
  coverage: string;
  /** On the receiver's side, the fund whose figures these are. */
  fund?: string;
  figures: ClaimFigures;
}

/** A claim's figures after some of its entries, on whichever side we are. */
export interface Standing {
  status: 'open' | 'closed';
  fundNumber: string;
  parts: PartStanding[];
  balance: Balance;
}

function partsOf(parts: Record<string, ClaimFigures>, fund?: string): PartStanding[] {
  return Object.keys(parts)
    .sort()
    .map((part) => ({ claimant: claimantIn(part), coverage: coverageIn(part), fund, figures: parts[part] }));
}

export function standingOf(estate: Estate, claim: Claim, entries: readonly Entry[]): Standing {
  const standing = (closed: boolean, fundNumber: string, parts: PartStanding[]): Standing => ({
    status: closed ? 'closed' : 'open',
    fundNumber,
    parts,
    balance: balanceOf(sumFigures(parts.map(({ figures }) => figures))),
  });
  if (estate.role === 'fund') {
    const fold = new FundFold(claim.closedAtFirst).applyAll(entries);
    const closed = claim.premium ? [...claim.parts.keys()].every((part) => fold.isClosedFor(part)) : fold.closed;
    return standing(closed, fold.position.claim?.fundClaimNumber ?? claim.fundNumber, partsOf(fold.position.parts));
  }
  const funds = [...foldReported(entries)];
  const isClosed = ([, { closedOn, reopened }]: (typeof funds)[number]): boolean =>
    closedOn !== undefined || (claim.closedAtFirst && !reopened);
  const closed = funds.length > 0 ? funds.every(isClosed) : claim.closedAtFirst;
  return standing(
    closed,
    '',
    funds.flatMap(([fund, { parts }]) => partsOf(parts, fund)),
  );
}

/** A set-up that was merged is listed only as of days on which it still had entries of its own. */
export const isListed = (claim: Claim, entries: readonly Entry[]): boolean =>
  !claim.mergedAway || standingEntries(entries).some(({ kind }) => kind !== 'memo');

/** Every claim with its entries up to a day, a page at a time. */
export async function* claimsWithEntries(book: Book, through?: IsoDate): AsyncIterable<[Claim, Entry[]][]> {
  for await (const claims of allClaims(book)) {
    const entries = groupBy(
      await book.journal.find(
        claims.map((claim) => claim.account),
        { through },
      ),
      (entry) => entry.account,
    );
    yield claims.map((claim) => [claim, entries.get(claim.account) ?? []]);
  }
}
