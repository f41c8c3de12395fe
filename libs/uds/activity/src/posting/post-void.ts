import { displayCents } from '@claimwire/money';
import { claimantIn, coverageIn, describeAccount } from '@claimwire/uds-claims';
import {
  compareMoments,
  isPayment,
  momentOf,
  shownCheck,
  type ClaimEntry,
  type ClaimKind,
} from '@claimwire/uds-ledger';
import { detailFor, type ActivityItem, type ActivityRow } from '../item';
import { awaitsHeldRow, voidBeforePayment, voidUnmatched } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';
import { leavesCoveragePositive } from './net-paid';
import { codeFits } from './post-payment';
import { isNewCheck } from './repeated-check';

const PAYEE_KEYS = ['payeeName1', 'payeeName2', 'payeeIndicator', 'payeeId'];

/** The check that a row pays out, if it pays one. */
export const checkPaidBy = (row: ActivityRow): string | undefined =>
  row.newCheck ?? (isPayment(row.kind) && (row.cents ?? 0) > 0 ? row.fields?.checkNumber : undefined);

function paymentsWithCheck(book: ClaimBook, { row }: ActivityItem): ClaimEntry[] {
  return book
    .entriesOfCheck(row.fields?.checkNumber)
    .filter((each) => each.entry.cents > 0 && isPayment(each.entry.kind as ClaimKind))
    .filter((each) => book.liveEntries.get(each.detail.id as string) === each);
}

/** A void may be dated before a payment that is dated ahead of today, or before a recode of its payment. */
function mayVoid(book: ClaimBook, { row }: ActivityItem, payment: ClaimEntry): boolean {
  const asPaid = book.entriesOfCheck(row.fields?.checkNumber).find(({ detail }) => detail.id === payment.detail.id);
  const paid = momentOf(asPaid ?? payment);
  return compareMoments(paid, book.placeOf(row)) <= 0 || paid.day > book.judging.today;
}

/** The payment that a void cancels. With no amount, the check number must be enough to tell. */
export function matchingPayment(book: ClaimBook, item: ActivityItem): ClaimEntry | undefined {
  const { row } = item;
  const matches = paymentsWithCheck(book, item)
    .filter(
      ({ entry }) =>
        (row.cents ?? -entry.cents) === -entry.cents &&
        (!row.code || entry.kind === row.kind) &&
        (!row.claimant || claimantIn(entry.part) === row.claimant) &&
        (!row.coverage || coverageIn(entry.part) === row.coverage),
    )
    .filter((payment) => mayVoid(book, item, payment));
  // Equal amounts on different coverages, or of different kinds, are a choice that the row must make.
  const isAlike = ({ entry }: ClaimEntry): boolean =>
    entry.part === matches[0].entry.part && entry.kind === matches[0].entry.kind;
  return (row.cents !== undefined ? matches.every(isAlike) : matches.length === 1) ? matches[0] : undefined;
}

/** The same among the rows that are held. */
export function heldPayment(book: ClaimBook, item: ActivityItem): ActivityItem | undefined {
  const { row } = item;
  const agree = <T>(one?: T, other?: T): boolean => one === undefined || other === undefined || one === other;
  return [...book.waiting].find(
    ({ row: held }) =>
      checkPaidBy(held) === row.fields?.checkNumber &&
      (held.date <= row.date || held.date > book.judging.today) &&
      agree(row.cents && -row.cents, held.cents && Math.abs(held.cents)) &&
      (!row.code || held.newCheck !== undefined || held.kind === row.kind) &&
      agree(row.claimant, held.claimant) &&
      agree(row.coverage, held.coverage),
  );
}

export function waitForPayment(book: ClaimBook, item: ActivityItem, payment: ActivityItem): false {
  const check = shownCheck(item.row.fields?.checkNumber);
  const message = `Check ${check} is held, as row ${payment.row.id}, and this row waits with it.`;
  return book.refuse(item, awaitsHeldRow, { field: 'check', value: check, message });
}

/** A void, or a reissue: a void, and the same payment under a new check. */
export function postVoid(book: ClaimBook, item: ActivityItem, payment: ClaimEntry): boolean {
  const { row } = item;
  const { entry, detail } = payment;
  const [kind, cents] = [entry.kind as ClaimKind, -entry.cents];
  if (!followsPayment(book, item, payment) || !codeFits(book, item, kind, entry.part)) return false;
  if (!row.newCheck) {
    if (!leavesCoveragePositive(book, item, kind, entry.part, cents)) return false;
    const fields = { ...detail.fields, transactionComment: row.fields?.transactionComment ?? 'VOID' };
    book.post(item, { kind, part: entry.part, cents }, { ...detailFor(item, fields), voids: detail.id });
    return true;
  }
  const kept = Object.entries(detail.fields ?? {}).filter(
    ([key]) => !(namesAnotherPayee(row, payment) && PAYEE_KEYS.includes(key)),
  );
  const fields = { ...Object.fromEntries(kept), ...row.fields, checkNumber: row.newCheck };
  if (!isNewCheck(book, item, entry, fields)) return false;
  // No row's id can hold a line break, so this one is free.
  const voiding = { id: `${row.id}\nvoid`, fields: { ...detail.fields, transactionComment: 'VOID' }, voids: detail.id };
  book.post(item, { kind, part: entry.part, cents }, { ...voiding, reissue: true });
  book.post(item, entry, { ...detailFor(item, fields), reissue: detail.id });
  return true;
}

const namesAnotherPayee = ({ fields }: ActivityRow, { detail }: ClaimEntry): boolean =>
  fields?.payeeName1 !== undefined && fields.payeeName1 !== detail.fields?.payeeName1;

function followsPayment(book: ClaimBook, item: ActivityItem, payment: ClaimEntry): boolean {
  const moment = momentOf(payment);
  if (compareMoments(moment, book.placeOf(item.row)) <= 0) return true;
  book.goTo(moment);
  const message = `The payment is ${payment.detail.moved ? 'recoded on' : 'dated'} ${moment.day}, so this is booked with it.`;
  return book.raise(item, voidBeforePayment, { field: 'date', value: item.row.date, message });
}

export function refuseVoid(book: ClaimBook, item: ActivityItem): false {
  const check = shownCheck(item.row.fields?.checkNumber);
  const near = paymentsWithCheck(book, item).map(
    (each) =>
      `${displayCents(each.entry.cents)} on ${momentOf(each).day} (claimant ${claimantIn(each.entry.part)}, coverage ${coverageIn(each.entry.part)})`,
  );
  const opening = book.judging.openedThrough
    ? ' Opening balances have no checks, so take back one from before them with reimbursement.'
    : '';
  const message =
    near.length > 0
      ? `This does not match ${near.length > 1 ? 'just one line of ' : ''}check ${check}, which paid ${near.slice(0, 3).join(' and ')}.`
      : `${describeAccount(book.claim.account)} has no payment by check ${check}, or it is void already.${opening}`;
  return book.refuse(item, voidUnmatched, { field: 'check', value: check, message });
}
