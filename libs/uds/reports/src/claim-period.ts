import type { IsoDate } from '@claimwire/calendar';
import { isCompensation, lossCapOf } from '@claimwire/uds-activity';
import { coverageIn, type Claim, type Estate } from '@claimwire/uds-claims';
import {
  claimKinds,
  detailOf,
  isClose,
  isTransfer,
  type ClaimKind,
  type FundFold,
  type History,
} from '@claimwire/uds-ledger';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import type { Transaction } from './c-line';

export interface Period {
  from: IsoDate;
  through: IsoDate;
}

/** What one claim has to report for one period. */
export interface ClaimPeriod {
  transactions: Transaction[];
  /** Parts that are still at a high-level coverage, and so can't be reported. */
  leftOut: string[];
}

/** These set a level or a state, which the end of the period reports. */
const NOT_REPORTED_AS_SUCH = new Set(['reserve', 'expense-reserve', 'at-cap', 'at-cap-amount', 'recode']);

/** Folds a claim to the end of the period, and lists its transactions, then its place at the cap, then its snapshots. */
export function reportClaim(
  estate: Estate,
  claim: Claim,
  { fold, entries }: History,
  { from, through }: Period,
): ClaimPeriod {
  let at = 0;
  while (at < entries.length && entries[at].date < from) fold.apply(entries[at++]);
  const reservedBefore = Object.entries(fold.position.parts).filter(
    ([, part]) => part.lossReserve + part.expenseReserve > 0,
  );

  const transactions: Transaction[] = [];
  let changedHands = false;
  for (const entry of entries.slice(at)) {
    const detail = detailOf(entry);
    const code = fold.apply(entry, detail) as string;
    const { kind, part, date, cents } = entry;
    changedHands ||= isClose(kind) || isTransfer(kind) || kind === 'reopen';
    if (!NOT_REPORTED_AS_SUCH.has(kind))
      transactions.push({ code, part, date, cents, fields: detail.fields, to: detail.to });
  }
  if (claim.premium || (fold.closed && !changedHands)) return { transactions, leftOut: [] };

  const { parts } = fold.position;
  // A coverage that was recoded away needs a last snapshot only to cancel a reserve that the receiver still has.
  const known = new Set([...claim.parts.keys(), ...Object.keys(parts)]);
  const current = [...known]
    .filter((part) => coverageIn(part) && (!parts[part]?.recodedOn || reservedBefore.some(([each]) => each === part)))
    .sort();
  const isHighLevel = (part: string): boolean => isHighLevelCoverage(coverageIn(part));
  const cap = atCap(estate, fold, through);
  if (cap) transactions.push(cap);
  for (const part of current.filter((each) => !isHighLevel(each))) {
    transactions.push({ code: '130', part, date: through, cents: parts[part]?.lossReserve ?? 0 });
    transactions.push({ code: '230', part, date: through, cents: parts[part]?.expenseReserve ?? 0 });
  }
  return { transactions, leftOut: current.filter((part) => isHighLevel(part) && !parts[part]?.recodedOn) };
}

/** The month's 090 or 091: the claim is open, and is paid and reserved up to the cap or the fund has said that it will be. */
function atCap(estate: Estate, { closed, position }: FundFold, date: IsoDate): Transaction | undefined {
  const flag = position.atCap;
  if (closed || (!flag && estate.cap === undefined && estate.compensationCap === undefined)) return undefined;
  const incurred = Object.entries(position.parts).filter(([, part]) => part.lossPaid + part.lossReserve > 0);
  const lines = [false, true].flatMap((compensation) => {
    const cap = lossCapOf(estate, compensation);
    const parts = incurred.filter(([part]) => isCompensation(part) === compensation);
    const total = parts.reduce((sum, [, part]) => sum + part.lossPaid + part.lossReserve, 0);
    return cap === undefined || parts.length === 0 ? [] : [{ reached: total >= cap, parts }];
  });
  const reached = lines.find((line) => line.reached);
  // The fund's word stands until a new reserve leaves the claim under a cap that we know.
  if (!reached && (!flag || (flag.reserveChanged && lines.length > 0))) return undefined;
  const sole =
    reached?.parts.length === 1 && !isHighLevelCoverage(coverageIn(reached.parts[0][0])) ? reached.parts[0][0] : '';
  const kind: ClaimKind = flag?.value === undefined ? 'at-cap' : 'at-cap-amount';
  return { code: claimKinds[kind].code as string, part: flag ? flag.part : sole, date, cents: flag?.value ?? 0 };
}
