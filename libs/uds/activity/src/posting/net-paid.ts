import { displayCents, type Cents } from '@claimwire/money';
import { coverageIn } from '@claimwire/uds-claims';
import { claimKinds, recoveryAbovePaid, type ClaimKind, type Column } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import { negativePaid } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';

/** The columns that net against each other: loss with its recoveries, and expense with its own. */
export function sideOf(kind: ClaimKind): Column[] {
  const { column } = claimKinds[kind];
  if (column === 'returnPremiumPaid') return [column];
  return column?.startsWith('loss') ? ['lossPaid', 'lossRecovered'] : ['expensePaid', 'expenseRecovered'];
}

/** Money coming back must be covered on its own day, and must not undercut what is dated later. */
export function coveredByPayments(book: ClaimBook, item: ActivityItem, cents: Cents): boolean {
  const { kind, date, claimant, coverage } = item.row;
  const { soFar, ever } = book.total(sideOf(kind));
  // The receiver's share of a recovery may stand on the next row, and the two count together (Q.41).
  const rowsAfter = book.rows.slice(book.rows.indexOf(item) + 1).map(({ row }) => row);
  const returned = rowsAfter.filter(
    (row) =>
      row.kind === kind &&
      row.date === date &&
      row.claimant === claimant &&
      row.coverage === coverage &&
      kind.endsWith('recovery') &&
      (row.cents as Cents) > 0,
  );
  const paid = returned.reduce((sum, row) => sum + (row.cents as Cents), Math.min(soFar, ever));
  if (paid + cents >= 0) return true;
  const message = `The ${displayCents(-cents)} is more than the ${displayCents(paid)} paid, net, on the claim.`;
  return book.judging.dispositions.raise(
    item,
    recoveryAbovePaid,
    { field: 'amount', value: displayCents(-cents), message },
    book.claim.account,
  );
}

export function leavesCoveragePositive(
  book: ClaimBook,
  item: ActivityItem,
  kind: ClaimKind,
  part: string,
  cents: Cents,
): boolean {
  const net = book.total(sideOf(kind), (other) => other === part).ever + cents;
  if (net >= 0) return true;
  const message = `This leaves a net of ${displayCents(net)} paid on coverage ${coverageIn(part)}.`;
  return book.judging.dispositions.raise(item, negativePaid, { field: 'amount', value: displayCents(-cents), message });
}
