import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import { Claim, type Estate } from '@claimwire/uds-claims';
import { balanceOf } from '../claim-figures';
import type { ClaimEntry } from '../claim-kinds';
import { FundFold } from '../fund-fold';
import type { History } from '../history';
import { inOwnOrder, reachesBack } from '../order';
import { foldReported, fundIn, type FundStanding } from '../receiver-fold';
import { fundStanding, isListed, receiverStanding, type Standing } from '../standing';
import {
  amountNames,
  noAmounts,
  type Amounts,
  type ClaimCounts,
  type ClaimStatus,
  type MovementRow,
  type PartAmounts,
} from './tables';

/** A claim at one moment, in the kept tables' terms. */
export interface Picture extends ClaimCounts {
  parts: Map<string, PartAmounts>;
}

/** A fold that goes through a claim's entries a month at a time, on either side. */
export interface MonthlyFold {
  /** In order of date: all there are, or those after the day from which it resumes. */
  readonly entries: readonly Entry[];
  readonly resumesAfter?: IsoDate;
  standing(): Standing;
  /** Takes in the entries from one place up to another. */
  advance(from: number, to: number): void;
}

export const partKey = ({ claimant, coverage, fund }: Pick<PartAmounts, 'claimant' | 'coverage' | 'fund'>): string =>
  `${claimant} ${coverage} ${fund}`;

export const emptyPart = (claimant: string, coverage: string, fund: string): PartAmounts => ({
  claimant,
  coverage,
  fund,
  active: 0,
  ...noAmounts(),
});

export function addAmounts(to: Amounts, from: Amounts<number | bigint>, sign = 1): void {
  for (const name of amountNames) to[name] += sign * Number(from[name]);
}

export function sumOfParts(parts: Iterable<Amounts>): Amounts {
  const sum = noAmounts();
  for (const part of parts) addAmounts(sum, part);
  return sum;
}

export const statusIn = ({ open, closed }: Pick<ClaimCounts, 'open' | 'closed'>): ClaimStatus =>
  open ? 'open' : closed ? 'closed' : 'merged';

function pictureOf(us: string, { status, parts, adjustments }: Standing, listed: boolean, entered: boolean): Picture {
  const all = new Map<string, PartAmounts>();
  for (const { claimant, coverage, fund = us, figures } of parts) {
    const part = Object.assign(emptyPart(claimant, coverage, fund), balanceOf(figures));
    part.active = 1;
    all.set(partKey(part), part);
  }
  for (const { claimant, coverage, fund = us, amounts } of adjustments) {
    const part = emptyPart(claimant, coverage, fund);
    all.set(partKey(part), Object.assign(all.get(partKey(part)) ?? part, amounts));
  }
  return {
    parts: all,
    open: Number(listed && status === 'open'),
    closed: Number(listed && status === 'closed'),
    entered: Number(entered),
  };
}

/** Folds a claim to its last entry, and gives what each month changed. `account` is the claim's with its fund's prefix. */
export function foldByMonth(
  estate: Estate,
  claim: Claim,
  account: string,
  fold: MonthlyFold,
): { movements: MovementRow[]; picture: Picture } {
  const { entries } = fold;
  const pictureAt = (end: number): Picture =>
    pictureOf(
      estate.us,
      fold.standing(),
      !claim.mergedAway || isListed(claim, entries.slice(0, end)),
      end > 0 || fold.resumesAfter !== undefined,
    );
  const movements: MovementRow[] = [];
  let picture = pictureAt(0);
  for (let start = 0, end = 0; start < entries.length; start = end) {
    const [since, month] = [entries[start].date, entries[start].date.slice(0, 7)];
    while (end < entries.length && entries[end].date.startsWith(month)) end++;
    fold.advance(start, end);
    const before = picture;
    picture = pictureAt(end);
    const changes = changesBetween(before, picture);
    if (changes.length === 0) changes.push(emptyPart('', '', fundIn(entries[start].part) || estate.us));
    const when = { account, month, since, through: entries[end - 1].date, open: 0, closed: 0, entered: 0 };
    const rows = changes.map((change) => Object.assign(change, when));
    for (const count of ['open', 'closed', 'entered'] as const) rows[0][count] = picture[count] - before[count];
    movements.push(...rows);
  }
  return { movements, picture };
}

function changesBetween(before: Picture, after: Picture): PartAmounts[] {
  return [...new Set([...after.parts.keys(), ...before.parts.keys()])].sort().flatMap((key) => {
    const [old, now] = [before.parts.get(key), after.parts.get(key)];
    const { claimant, coverage, fund } = (now ?? old) as PartAmounts;
    const change = now ? { ...now } : emptyPart(claimant, coverage, fund);
    if (old) addAmounts(change, old, -1);
    change.active -= old?.active ?? 0;
    return change.active !== 0 || amountNames.some((name) => change[name] !== 0) ? [change] : [];
  });
}

export class FundMonths implements MonthlyFold {
  readonly entries: readonly Entry[];
  readonly resumesAfter?: IsoDate;
  fold: FundFold;
  /** What has been folded, in its own order. */
  ordered: ClaimEntry[] = [];

  constructor(
    private readonly claim: Claim,
    readonly history: Pick<History, 'entries' | 'start' | 'resumesAfter'>,
  ) {
    ({ entries: this.entries, resumesAfter: this.resumesAfter } = history);
    this.fold = history.start();
  }

  standing(): Standing {
    return fundStanding(this.claim, this.fold);
  }

  advance(from: number, to: number): void {
    let fresh = this.entries.slice(from, to);
    if (from > 0 && fresh.some(reachesBack))
      [this.fold, this.ordered, fresh] = [this.history.start(), [], this.entries.slice(0, to)];
    for (const each of inOwnOrder(fresh)) {
      this.fold.apply(each);
      this.ordered.push(each);
    }
  }
}

export class ReceiverMonths implements MonthlyFold {
  constructor(
    private readonly claim: Claim,
    readonly entries: readonly Entry[],
    readonly funds = new Map<string, FundStanding>(),
    readonly resumesAfter?: IsoDate,
  ) {}

  standing(): Standing {
    return receiverStanding(this.claim, this.funds);
  }

  /** A receiver's reversal has the date of what it cancels, so no month reaches into another. */
  advance(from: number, to: number): void {
    foldReported(this.entries.slice(from, to), this.funds);
  }
}

/** A fold over these entries alone, from the claim's beginning. */
export function monthsOf(estate: Estate, claim: Claim, entries: Entry[]): FundMonths | ReceiverMonths {
  return estate.role === 'fund'
    ? new FundMonths(claim, { entries, start: () => new FundFold(claim.closedAtFirst) })
    : new ReceiverMonths(claim, entries);
}
