import { addMonths } from '@claimwire/calendar';
import { coverageIn, describeAccount, policiesAgree } from '@claimwire/uds-claims';
import {
  bookedOn,
  claimKinds,
  compareMoments,
  isClose,
  isPayment,
  isRecovery,
  isTransfer,
  momentOf,
  statusAfter,
} from '@claimwire/uds-ledger';
import { detailFor, type ActivityItem } from '../item';
import { isAboutClaim } from '../reading/read-row';
import { beforeLiquidation, beforeOpening, bookedLate, leftOpen, partUnclear, wrongStatus } from '../rules/book-rules';
import { dateFarAhead } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';
import { findPart } from './find-part';
import { deductibleOf, reserveWithinCap } from './limits';
import { postPayment } from './post-payment';
import { postRecode } from './post-recode';
import { postRecovery } from './post-recovery';
import { heldPayment, matchingPayment, postVoid, refuseVoid, waitForPayment } from './post-void';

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
  if (!hasFitDate(book, item) || !hasFitPolicy(book, item)) return false;
  if (row.kind === 'recode') return postRecode(book, item);
  const voided = row.voids && matchingPayment(book, item);
  if (voided) return postVoid(book, item, voided);
  const held = row.voids && heldPayment(book, item);
  if (held) return waitForPayment(book, item, held);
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
  const { estate, reported, today } = book.judging;
  const { date } = item.row;
  if (date < estate.liquidated) {
    return book.refuse(item, beforeLiquidation, {
      field: 'date',
      value: date,
      message: `The date is before the liquidation, ${estate.liquidated}.`,
    });
  }
  if (date > today && date > addMonths(today, 12))
    return book.raise(item, dateFarAhead, {
      field: 'date',
      value: date,
      message: `The date is more than a year after today, ${today}.`,
    });
  if (!reported || date > reported) return true;
  const { openedThrough = '' } = book.judging;
  const seen = {
    field: 'date',
    value: date,
    message: `The opening balances are as of ${openedThrough}, and may include this.`,
  };
  if (date <= openedThrough && claimKinds[item.row.kind].column && !book.raise(item, beforeOpening, seen)) return false;
  const message = `The books are reported through ${reported}, so this is booked on ${bookedOn(book.judging, date).date}.`;
  return book.raise(item, bookedLate, { field: 'date', value: date, message });
}

function hasFitPolicy(book: ClaimBook, item: ActivityItem): boolean {
  const [{ claim }, { policy }] = [book, item.row];
  if (!policy || policiesAgree(policy, claim.policy) !== false) return true;
  return book.refuse(item, partUnclear, {
    field: 'policy',
    value: policy,
    message: `Claim ${claim.number} is on policy ${claim.policy}.`,
  });
}

/** A recode moved what it knew of. What turns up later from before it would be stranded on the old coverage. */
function missesNoRecode(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind } = item.row;
  const pending =
    claimKinds[kind].column && book.later.find(({ entry }) => entry.kind === 'recode' && entry.part === part);
  if (!pending) return true;
  const message = `Coverage ${coverageIn(part)} was recoded on ${momentOf(pending).day}. Give this row the coverage that it was moved to.`;
  return book.refuse(item, partUnclear, { field: 'coverage', value: coverageIn(part), message });
}

function hasFitStatus(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind, date, cents = 0 } = item.row;
  const closed = book.fold.isClosedFor(part);
  if (!closed && !isAboutClaim(kind)) return true;
  const state = (what: string): string =>
    `${describeAccount(book.claim.account)} is ${closed ? 'closed' : 'open'} on ${date}, ${what}.`;
  const refuse = (what: string): false =>
    book.refuse(item, wrongStatus, {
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
  const twin = statusAfter(kind) && unansweredTwin(book, item);
  if (twin) return refuse(`and is ${closed ? 'reopened' : 'closed'} on ${twin} already`);
  const closesToo = (): boolean =>
    book.rows.some(({ row }) => isClose(row.kind)) || book.later.some(({ entry }) => isClose(entry.kind));
  if (closed || !(isTransfer(kind) || kind === 'no-coverage') || closesToo()) return true;
  return book.raise(item, leftOpen, {
    field: 'action',
    message: state('and stays open until it is closed'),
  });
}

/** The day of a later close, or reopening, that this one would leave with nothing to do. */
function unansweredTwin(book: ClaimBook, { row }: ActivityItem): string | undefined {
  const status = statusAfter(row.kind);
  const next = book.later.find(({ entry }) => statusAfter(entry.kind));
  if (!next || statusAfter(next.entry.kind) !== status) return undefined;
  const isBetween = ({ row: other, heldFor }: ActivityItem): boolean =>
    !heldFor &&
    (statusAfter(other.kind) ?? status) !== status &&
    compareMoments(book.placeOf(other), book.placeOf(row)) >= 0 &&
    compareMoments(book.placeOf(other), momentOf(next)) < 0;
  return [...book.unposted].some(isBetween) ? undefined : momentOf(next).day;
}
