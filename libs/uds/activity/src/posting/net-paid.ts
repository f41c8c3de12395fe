import { displayCents, type Cents } from '@claimwire/money';
import { coverageIn, type Seen } from '@claimwire/uds-claims';
import { claimKinds, isRecovery, recoveryAbovePaid, type ClaimKind, type Column } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import { excessRecoveryCodes } from '../reading/actions';
import { negativePaid, recoveryBeforePayment } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';

/** The columns that net against each other: loss with its recoveries, and expense with its own. */
export function sideOf(kind: ClaimKind): Column[] {
  const { column } = claimKinds[kind];
  if (column === 'returnPremiumPaid') return [column];
  return column?.startsWith('loss') ? ['lossPaid', 'lossRecovered'] : ['expensePaid', 'expenseRecovered'];
}

/** Money coming back must be covered by what is paid on the claim. */
export function coveredByPayments(book: ClaimBook, item: ActivityItem, cents: Cents): boolean {
  const { kind, date, claimant, coverage } = item.row;
  const { soFar, ever } = book.total(sideOf(kind));
  // The receiver's share of a recovery may stand on a row of its own, and the two count together (Q.41).
  const isShare = ({ row, heldFor }: ActivityItem): boolean =>
    row.kind === kind &&
    row.date === date &&
    row.claimant === claimant &&
    row.coverage === coverage &&
    Object.values(excessRecoveryCodes).includes(row.fields?.recoveryCode ?? '') &&
    (row.cents as Cents) > 0 &&
    !heldFor;
  const shares = isRecovery(kind) && Math.min(soFar, ever) + cents < 0 ? [...book.unposted].filter(isShare) : [];
  const returned = shares.reduce(
    (sum, { row }) => sum + (sum + (row.cents as Cents) <= -cents ? (row.cents as Cents) : 0),
    0,
  );
  if (Math.min(soFar, ever) + returned + cents >= 0) return true;
  const seen = (paid: Cents, when: string): Seen => ({
    field: 'amount',
    value: displayCents(-cents),
    message: `The ${displayCents(-cents)} is more than the ${displayCents(paid + returned)} paid, net, on the claim${when}.`,
  });
  return ever + returned + cents >= 0
    ? book.raise(item, recoveryBeforePayment, seen(soFar, ` by ${date}. Later payments cover it`))
    : book.raise(item, recoveryAbovePaid, seen(ever, ''));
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
  return book.raise(item, negativePaid, { field: 'amount', value: displayCents(-cents), message });
}
