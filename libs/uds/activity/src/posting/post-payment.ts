import type { Cents } from '@claimwire/money';
import { coverageIn } from '@claimwire/uds-claims';
import { claimKinds, codeOf, type ClaimKind } from '@claimwire/uds-ledger';
import { detailFor, type ActivityItem } from '../item';
import { missingServiceDate } from '../reading/read-fields';
import { codeFollowsStatus } from '../rules/book-rules';
import { valueMissing } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';
import { claimIsCovered, paymentWithinCap, premiumIsCertified } from './limits';
import { coveredByPayments, leavesCoveragePositive } from './net-paid';
import { isNewCheck } from './repeated-check';

/** A payment, or with a negative amount a reimbursement of one. */
export function postPayment(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind, voids } = item.row;
  const cents = item.row.cents as Cents;
  const fields = cents < 0 ? { transactionComment: 'REIMBURSEMENT', ...item.row.fields } : item.row.fields;
  // A row that might have been a void was let off these, and one with no coverage couldn't be asked for its service dates.
  const lacking = missingServiceDate(kind, coverageIn(part), fields)
    ? 'service_from and service_through'
    : voids &&
      (!fields?.payeeName1 ? 'payee' : kind === 'dcc-expense' && !fields.expenseCode ? 'expense_code' : undefined);
  if (lacking)
    return book.refuse(item, valueMissing, {
      field: lacking.split(' ')[0],
      message: `${lacking} must be given for this payment.`,
    });
  if (!isNewCheck(book, item, { kind, part, cents }, fields)) return false;
  const allowed =
    cents > 0
      ? claimIsCovered(book, item) &&
        paymentWithinCap(book, item, part, cents) &&
        (kind !== 'return-premium' || premiumIsCertified(book, item, part, cents))
      : coveredByPayments(book, item, cents) && leavesCoveragePositive(book, item, kind, part, cents);
  if (!allowed || !codeFits(book, item, kind, part)) return false;
  book.post(item, { kind, part, cents }, detailFor(item, fields));
  return true;
}

export function codeFits(book: ClaimBook, item: ActivityItem, kind: ClaimKind, part: string): boolean {
  const given = item.row.code;
  const fitting = given && codeOf(kind, book.isClosedAtBooking(part));
  if (given === fitting) return true;
  const message = `The claim is ${fitting === claimKinds[kind].code ? 'open' : 'closed'}, so this is reported as ${fitting}.`;
  return book.raise(item, codeFollowsStatus, { field: 'action', value: given, message });
}
