import { displayCents, type Cents } from '@claimwire/money';
import { claimantIn, coverageIn, describeAccount } from '@claimwire/uds-claims';
import { claimKinds, isPayment, type ClaimKind } from '@claimwire/uds-ledger';
import { detailFor, type ActivityItem } from '../item';
import { missingServiceDate } from '../reading/read-fields';
import { codeFollowsStatus, voidUnmatched } from '../rules/book-rules';
import { valueMissing } from '../rules/row-rules';
import type { ClaimBook, LiveEntry } from './claim-book';
import { paymentWithinCap, premiumIsCertified } from './limits';
import { coveredByPayments, leavesCoveragePositive } from './net-paid';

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
    return book.judging.dispositions.refuse(item, valueMissing, {
      field: lacking.split(' ')[0],
      message: `${lacking} must be given for this payment.`,
    });
  const allowed =
    cents > 0
      ? paymentWithinCap(book, item, part, cents) &&
        (kind !== 'return-premium' || premiumIsCertified(book, item, part, cents))
      : coveredByPayments(book, item, cents) && leavesCoveragePositive(book, item, kind, part, cents);
  if (!allowed || !codeFits(book, item, kind, part)) return false;
  book.post(item, { kind, part, cents }, detailFor(item, fields));
  return true;
}

function codeFits(book: ClaimBook, item: ActivityItem, kind: ClaimKind, part: string): boolean {
  const [given, fitting] = [item.row.code, book.fold.codeFor(kind, part)];
  if (!given || given === fitting) return true;
  const message = `The claim is ${fitting === claimKinds[kind].code ? 'open' : 'closed'}, so this is reported as ${fitting}.`;
  return book.judging.dispositions.raise(item, codeFollowsStatus, { field: 'action', value: given, message });
}

function paymentsWithCheck(book: ClaimBook, { row }: ActivityItem): LiveEntry[] {
  return [...book.liveEntries.values()].filter(
    ({ entry, detail }) =>
      entry.cents > 0 && isPayment(entry.kind as ClaimKind) && detail.fields?.checkNumber === row.fields?.checkNumber,
  );
}

/** The payment that a void cancels. With no amount, the check number must be enough to tell. */
export function matchingPayment(book: ClaimBook, item: ActivityItem): LiveEntry | undefined {
  const { row } = item;
  const matches = paymentsWithCheck(book, item).filter(
    ({ entry }) =>
      entry.date <= book.bookingDate(row.date) &&
      (row.cents ?? -entry.cents) === -entry.cents &&
      (!row.code || entry.kind === row.kind) &&
      (!row.claimant || claimantIn(entry.part) === row.claimant) &&
      (!row.coverage || coverageIn(entry.part) === row.coverage),
  );
  return row.cents !== undefined || matches.length === 1 ? matches[0] : undefined;
}

export function postVoid(book: ClaimBook, item: ActivityItem, { entry, detail }: LiveEntry): boolean {
  const [kind, cents] = [entry.kind as ClaimKind, -entry.cents];
  if (!leavesCoveragePositive(book, item, kind, entry.part, cents) || !codeFits(book, item, kind, entry.part))
    return false;
  const fields = { ...detail.fields, transactionComment: item.row.fields?.transactionComment ?? 'VOID' };
  book.post(item, { kind, part: entry.part, cents }, { ...detailFor(item, fields), voids: detail.id });
  return true;
}

export function refuseVoid(book: ClaimBook, item: ActivityItem): false {
  const check = item.row.fields?.checkNumber.replace(/^0+(?=.)/, '');
  const near = paymentsWithCheck(book, item).map(
    ({ entry }) =>
      `${displayCents(entry.cents)} on ${entry.date} (claimant ${claimantIn(entry.part)}, coverage ${coverageIn(entry.part)})`,
  );
  const message =
    near.length > 0
      ? `This does not match check ${check}, which paid ${near.slice(0, 3).join(' and ')}.`
      : `${describeAccount(book.claim.account)} has no payment by check ${check}, or it is void already.`;
  return book.judging.dispositions.refuse(item, voidUnmatched, { field: 'check', value: check, message });
}
