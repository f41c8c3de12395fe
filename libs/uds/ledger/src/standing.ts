import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import { PageSize, type Book } from '@claimwire/standard';
import { allClaims, claimantIn, coverageIn, groupBy, type Claim, type Estate } from '@claimwire/uds-claims';
import type { Adjustments } from './adjustments';
import { balanceOf, sumFigures, type Balance, type ClaimFigures } from './claim-figures';
import { FundFold } from './fund-fold';
import { standingEntries } from './order';
import { foldReported, type FundStanding } from './receiver-fold';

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
  adjustments: (Omit<PartStanding, 'figures'> & { amounts: Adjustments })[];
  balance: Balance;
}

type Folded = Pick<FundStanding, 'parts' | 'adjustments'>;

function standingFrom(closed: boolean, fundNumber: string, funds: readonly [string | undefined, Folded][]): Standing {
  const standing = {
    status: closed ? 'closed' : 'open',
    fundNumber,
    parts: [],
    adjustments: [],
  } as unknown as Standing;
  for (const [fund, { parts, adjustments = {} }] of funds) {
    for (const part of Object.keys(parts).sort())
      standing.parts.push({ claimant: claimantIn(part), coverage: coverageIn(part), fund, figures: parts[part] });
    for (const part in adjustments)
      standing.adjustments.push({
        claimant: claimantIn(part),
        coverage: coverageIn(part),
        fund,
        amounts: adjustments[part],
      });
  }
  standing.balance = balanceOf(sumFigures(standing.parts.map(({ figures }) => figures)));
  return standing;
}

export function fundStanding(claim: Claim, fold: FundFold): Standing {
  const closed = claim.premium ? [...claim.parts.keys()].every((part) => fold.isClosedFor(part)) : fold.closed;
  return standingFrom(closed, fold.position.claim?.fundClaimNumber ?? claim.fundNumber, [[undefined, fold.position]]);
}

export function receiverStanding(claim: Claim, funds: ReadonlyMap<string, FundStanding>): Standing {
  const isClosed = ({ closedOn, reopened }: FundStanding): boolean =>
    closedOn !== undefined || (claim.closedAtFirst && !reopened);
  return standingFrom(funds.size > 0 ? [...funds.values()].every(isClosed) : claim.closedAtFirst, '', [...funds]);
}

export function standingOf(estate: Estate, claim: Claim, entries: readonly Entry[]): Standing {
  return estate.role === 'fund'
    ? fundStanding(claim, new FundFold(claim.closedAtFirst).applyAll(entries))
    : receiverStanding(claim, foldReported(entries));
}

/** A set-up that was merged is listed only as of days on which it still had entries of its own. */
export const isListed = (claim: Claim, entries: readonly Entry[]): boolean =>
  !claim.mergedAway || standingEntries(entries).some(({ kind }) => kind !== 'memo');

/** Cuts pages of claims to the size that their entries call for. The reader tells `size` how many each page had. */
export async function* inSizedPages(pages: AsyncIterable<Claim[]>, size: PageSize): AsyncIterable<Claim[]> {
  for await (const claims of pages) for (let at = 0; at < claims.length;) yield claims.slice(at, (at += size.accounts));
}

/** Every claim with its entries up to a day, a page at a time. */
export async function* claimsWithEntries(book: Book, through?: IsoDate): AsyncIterable<[Claim, Entry[]][]> {
  const size = new PageSize();
  for await (const claims of inSizedPages(allClaims(book), size)) {
    const found = await book.journal.find(
      claims.map((claim) => claim.account),
      { through },
    );
    size.learn(claims.length, found.length);
    const entries = groupBy(found, (entry) => entry.account);
    yield claims.map((claim) => [claim, entries.get(claim.account) ?? []]);
  }
}
