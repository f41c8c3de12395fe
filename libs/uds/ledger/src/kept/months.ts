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

// Rows are made by the million, so their amounts are named one by one: a spread or a loop over names takes several times as long.

// prettier-ignore
export const emptyPart = (claimant: string, coverage: string, fund: string): PartAmounts => ({
  claimant, coverage, fund, active: 0,
  lossReserve: 0, expenseReserve: 0, lossPaid: 0, expensePaid: 0, recovered: 0, returnPremiumPaid: 0,
  deductibles: 0, overCap: 0, offsets: 0,
});

export function addAmounts<T extends Amounts>(to: T, from: Amounts<number | bigint>, sign = 1): T {
  to.lossReserve += sign * Number(from.lossReserve);
  to.expenseReserve += sign * Number(from.expenseReserve);
  to.lossPaid += sign * Number(from.lossPaid);
  to.expensePaid += sign * Number(from.expensePaid);
  to.recovered += sign * Number(from.recovered);
  to.returnPremiumPaid += sign * Number(from.returnPremiumPaid);
  to.deductibles += sign * Number(from.deductibles);
  to.overCap += sign * Number(from.overCap);
  to.offsets += sign * Number(from.offsets);
  return to;
}

// prettier-ignore
const emptyMovement = (account: string, since: IsoDate, through: IsoDate, { claimant, coverage, fund }: PartAmounts): MovementRow => ({
  account, month: since.slice(0, 7), since, through, open: 0, closed: 0, entered: 0, claimant, coverage, fund, active: 0,
  lossReserve: 0, expenseReserve: 0, lossPaid: 0, expensePaid: 0, recovered: 0, returnPremiumPaid: 0,
  deductibles: 0, overCap: 0, offsets: 0,
});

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
    const rowFor = (part: PartAmounts): MovementRow => emptyMovement(account, since, entries[end - 1].date, part);
    const rows = changesBetween(before, picture, rowFor);
    if (rows.length === 0) rows.push(rowFor(emptyPart('', '', fundIn(entries[start].part) || estate.us)));
    rows[0].open = picture.open - before.open;
    rows[0].closed = picture.closed - before.closed;
    rows[0].entered = picture.entered - before.entered;
    movements.push(...rows);
  }
  return { movements, picture };
}

function changesBetween(before: Picture, after: Picture, rowFor: (part: PartAmounts) => MovementRow): MovementRow[] {
  const keys = [...after.parts.keys()];
  for (const key of before.parts.keys()) if (!after.parts.has(key)) keys.push(key);
  const changes = keys.sort().map((key) => {
    const [old, now] = [before.parts.get(key), after.parts.get(key)];
    const change = rowFor((now ?? old) as PartAmounts);
    if (now) addAmounts(change, now);
    if (old) addAmounts(change, old, -1);
    change.active = (now?.active ?? 0) - (old?.active ?? 0);
    return change;
  });
  return changes.filter((change) => change.active !== 0 || amountNames.some((name) => change[name] !== 0));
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
