import type { IsoDate } from '@claimwire/calendar';
import { coverageIn, type Claim, type Estate } from '@claimwire/uds-claims';
import { inBookingOrder, inOwnOrder, marksAtCap, type FundFold, type History } from '@claimwire/uds-ledger';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import type { Transaction } from './c-line';
import { reversalsIn, statusCorrection, transactionsIn } from './transactions';

export interface Period {
  from: IsoDate;
  through: IsoDate;
}

/** What one claim has to report for one period. */
export interface ClaimPeriod {
  /** It stands at the end of the period. */
  fold: FundFold;
  transactions: Transaction[];
  /** Parts that are still at a high-level coverage, and so can't be reported. */
  leftOut: string[];
}

/** Folds a claim to the end of the period, and lists its transactions, then its place at the cap, then its snapshots. */
export function reportClaim(estate: Estate, claim: Claim, history: History, period: Period): ClaimPeriod {
  const { through } = period;
  const [fold, known] = [history.start(), history.asReported()];
  const ordered = inOwnOrder(history.entries);
  const transactions = [
    ...reversalsIn(history, known, period),
    ...transactionsIn(inBookingOrder(fold, ordered), period),
  ];
  for (const each of ordered) fold.apply(each);
  if (claim.premium || claim.mergedAway) return { fold, transactions, leftOut: [] };
  transactions.push(...statusCorrection(known.closed, transactions, fold.closed, through));
  const changedHands = transactions.some(({ code }) => code < '090');
  if (fold.closed && !changedHands) return { fold, transactions, leftOut: [] };

  const reservedBefore = Object.entries(known.position.parts).flatMap(([part, { lossReserve, expenseReserve }]) =>
    lossReserve + expenseReserve > 0 ? [part] : [],
  );
  const { parts } = fold.position;
  // A coverage that was recoded away, or went with an undo, needs a last snapshot only to cancel a reserve that the receiver still has.
  const current = [...new Set([...claim.parts.keys(), ...Object.keys(parts), ...reservedBefore])]
    .filter((part) => coverageIn(part) && (!parts[part]?.recodedOn || reservedBefore.includes(part)))
    .sort();
  const isHighLevel = (part: string): boolean => isHighLevelCoverage(coverageIn(part));
  for (const { part, value } of marksAtCap(estate, fold, () => [history.start(), ordered]))
    transactions.push({ code: value === undefined ? '090' : '091', part, date: through, cents: value ?? 0 });
  for (const part of current.filter((each) => !isHighLevel(each))) {
    transactions.push({ code: '130', part, date: through, cents: parts[part]?.lossReserve ?? 0 });
    transactions.push({ code: '230', part, date: through, cents: parts[part]?.expenseReserve ?? 0 });
  }
  return {
    fold,
    transactions,
    leftOut: current.filter(
      (part) => isHighLevel(part) && (parts[part] ? !parts[part].recodedOn : claim.parts.has(part)),
    ),
  };
}
