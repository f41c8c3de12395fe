import type { Cents } from '@claimwire/money';
import { describeAccount } from '@claimwire/uds-claims';
import { compareMoments, type ClaimKind } from '@claimwire/uds-ledger';
import { isExpensePayment, isLossPayment, paymentHistory } from '@claimwire/uds-records';
import type { ActivityItem } from '../item';
import { shareUnknown } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';

const { transactionCode, checkAmount } = paymentHistory.fields;

/** The payments that each kind of recovery gives back: the fund's by their kind, and the insurer's by their code. */
const RECOVERED: Partial<Record<ClaimKind, { kind: ClaimKind; hasCode(code: string): boolean }>> = {
  recovery: { kind: 'payment', hasCode: isLossPayment },
  'dcc-recovery': { kind: 'dcc-expense', hasCode: isExpensePayment },
  'ao-recovery': { kind: 'ao-expense', hasCode: () => false },
};

/**
 * The recovery is divided as the payments before and after the liquidation were, rounded half up to a cent (Q.41).
 * Undefined if the row must wait.
 */
export function receiverShare(book: ClaimBook, item: ActivityItem): Cents | undefined {
  const { row } = item;
  const recovered = RECOVERED[row.kind];
  if (row.paidBefore === undefined || !recovered) return 0;
  const message = whatIsMissing(book, item, recovered.kind);
  if (message && !book.raise(item, shareUnknown, { field: 'pre_liquidation', message })) return undefined;
  const before =
    row.paidBefore === 'history'
      ? book.context.pastPayments
          .filter((line) => recovered.hasCode(transactionCode.raw(line)))
          .reduce((sum, line) => sum + (checkAmount.value(line) ?? 0), 0)
      : row.paidBefore;
  if (before <= 0) return 0;
  const since = book.earlier.reduce((sum, { entry }) => sum + (entry.kind === recovered.kind ? entry.cents : 0), 0);
  const all = BigInt(before + Math.max(0, since));
  return Number((2n * BigInt(-(row.cents as Cents)) * BigInt(before) + all) / (2n * all));
}

function whatIsMissing(book: ClaimBook, { row }: ActivityItem, kind: ClaimKind): string | undefined {
  const { pastPayments, hasHeldPastPayments } = book.context;
  const named = describeAccount(book.claim.account);
  if (row.paidBefore === 'history' && kind === 'ao-expense')
    return 'G records carry no AO expense, so give the amount that was paid before the liquidation.';
  if (row.paidBefore === 'history' && hasHeldPastPayments) return `${named} has G records that are held.`;
  if (row.paidBefore === 'history' && pastPayments.length === 0)
    return `${named} has no G records yet to split this by.`;
  const held = [...book.waiting].find(
    ({ row: other }) =>
      other.kind === kind && (other.cents ?? 0) > 0 && compareMoments(book.placeOf(other), book.placeOf(row)) <= 0,
  );
  return held && `The payment in row ${held.row.id} is held, and the receiver's share depends on it.`;
}
