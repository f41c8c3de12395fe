import { coverageIn, describeAccount, isKnownPolicy } from '@claimwire/uds-claims';
import { claimKinds, isClose, isPayment, isRecovery, isTransfer } from '@claimwire/uds-ledger';
import { detailFor, type ActivityItem } from '../item';
import { isAboutClaim } from '../reading/read-row';
import { beforeLiquidation, bookedLate, leftOpen, partUnclear, wrongStatus } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';
import { findPart } from './find-part';
import { deductibleOf, reserveWithinCap } from './limits';
import { matchingPayment, postPayment, postVoid, refuseVoid } from './post-payment';
import { postRecode } from './post-recode';
import { postRecovery } from './post-recovery';

const NEED_OPEN_CLAIM = new Set([
  'close',
  'close-bar-date',
  'at-cap',
  'at-cap-amount',
  'premium-expense',
  'premium-close',
]);

/** Judges one row against its claim as it stood that day, and posts it. False if it is rejected or held. */
export function postRow(book: ClaimBook, item: ActivityItem): boolean {
  const { row } = item;
  book.advanceTo(book.bookingDate(row.date));
  if (!hasFitDate(book, item) || !hasFitPolicy(book, item)) return false;
  if (row.kind === 'recode') return postRecode(book, item);
  const voided = row.voids && matchingPayment(book, item);
  if (voided) return postVoid(book, item, voided);
  if (row.voids === 'must') return refuseVoid(book, item);

  const part = findPart(book, item);
  if (part === undefined || !missesNoRecode(book, item, part) || !hasFitStatus(book, item, part)) return false;
  if (isPayment(row.kind)) return postPayment(book, item, part);
  if (isRecovery(row.kind)) return postRecovery(book, item, part);
  if (row.kind === 'reserve' && !reserveWithinCap(book, item, part)) return false;
  const deduction = row.kind.endsWith('deductible')
    ? deductibleOf(book, item, part)
    : { cents: row.cents as number, closes: undefined };
  if (!deduction) return false;
  const detail = detailFor(item);
  if (row.to) detail.to = row.to;
  if (deduction.closes) detail.closes = true;
  book.post(item, { kind: row.kind, part, cents: deduction.cents }, detail);
  return true;
}

function hasFitDate(book: ClaimBook, item: ActivityItem): boolean {
  const { dispositions, estate, reported } = book.judging;
  const { date } = item.row;
  if (date < estate.liquidated) {
    return dispositions.refuse(item, beforeLiquidation, {
      field: 'date',
      value: date,
      message: `The date is before the liquidation, ${estate.liquidated}.`,
    });
  }
  if (!reported || date > reported) return true;
  const message = `The books are reported through ${reported}, so this is booked on ${book.bookingDate(date)}.`;
  return dispositions.raise(item, bookedLate, { field: 'date', value: date, message });
}

function hasFitPolicy({ judging, claim }: ClaimBook, item: ActivityItem): boolean {
  const { policy } = item.row;
  if (!policy) return true;
  const bare = (number: string): string => number.replace(/^[ 0]+/, '').toUpperCase();
  if (!isKnownPolicy(claim.policy) || bare(policy) === bare(claim.policy)) return true;
  return judging.dispositions.refuse(item, partUnclear, {
    field: 'policy',
    value: policy,
    message: `Claim ${claim.number} is on policy ${claim.policy}.`,
  });
}

/** A recode moved what it knew of. What turns up later from before it would be stranded on the old coverage. */
function missesNoRecode(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { date, kind } = item.row;
  const pending = claimKinds[kind].column && book.later.find((entry) => entry.kind === 'recode' && entry.part === part);
  const recodedOn = pending?.date ?? book.fold.position.parts[part]?.recodedOn;
  if (!recodedOn || date >= recodedOn) return true;
  const message = `Coverage ${coverageIn(part)} was recoded on ${recodedOn}. Give this row the coverage that it was moved to.`;
  return book.judging.dispositions.refuse(item, partUnclear, { field: 'coverage', value: coverageIn(part), message });
}

function hasFitStatus(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind, date, cents = 0 } = item.row;
  const closed = book.fold.isClosedFor(part);
  if (!closed && !isAboutClaim(kind)) return true;
  const state = (what: string): string =>
    `${describeAccount(book.claim.account)} is ${closed ? 'closed' : 'open'} on ${book.bookingDate(date)}, ${what}.`;
  const refuse = (what: string): false =>
    book.judging.dispositions.refuse(item, wrongStatus, {
      field: 'action',
      value: item.row.code ?? kind,
      message: state(what),
    });
  if (kind === 'reopen' && !closed) return refuse('so it can not be reopened');
  if (closed && NEED_OPEN_CLAIM.has(kind) && cents >= 0)
    return refuse(
      isClose(kind) ? 'so it can not be closed again' : `and ${claimKinds[kind].code} is only for an open claim`,
    );
  if (closed && kind.endsWith('reserve') && cents > 0) return refuse('so it can have no reserve');
  const closesToo = (): boolean =>
    book.rows.some(({ row }) => isClose(row.kind)) || book.later.some((entry) => isClose(entry.kind));
  if (closed || !(isTransfer(kind) || kind === 'no-coverage') || closesToo()) return true;
  return book.judging.dispositions.raise(item, leftOpen, {
    field: 'action',
    message: state('and stays open until it is closed'),
  });
}
