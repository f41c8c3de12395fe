import { displayCents, type Cents } from '@claimwire/money';
import { claimantIn, isStandIn, WITHDRAWN_MARK, type Estate } from '@claimwire/uds-claims';
import { unearnedPremium } from '@claimwire/uds-records';
import type { ActivityItem } from '../item';
import { deductibleExceeded, overCap, premiumUncertified, reserveOverCap } from '../rules/book-rules';
import { valueMissing } from '../rules/row-rules';
import { isCompensation, type ClaimBook } from './claim-book';

export const lossCapOf = (estate: Estate, compensation: boolean): Cents | undefined =>
  compensation ? estate.compensationCap : estate.cap;

/** The parts that share a cap with this one. */
const sameLine =
  (part: string) =>
  (other: string): boolean =>
    isCompensation(other) === isCompensation(part);

export function paymentWithinCap(book: ClaimBook, item: ActivityItem, part: string, cents: Cents): boolean {
  const { estate } = book.judging;
  const { kind } = item.row;
  const cap =
    kind === 'payment'
      ? lossCapOf(estate, isCompensation(part))
      : kind === 'return-premium'
        ? (estate.premiumCap ?? estate.cap)
        : undefined;
  if (cap === undefined) return true;
  const paid = book.total(['lossPaid', 'returnPremiumPaid'], sameLine(part)).ever + cents;
  const message = (): string =>
    `This would bring what is paid on the claim to ${displayCents(paid)}, and the cap is ${displayCents(cap)}.`;
  return paid <= cap || book.raise(item, overCap, { field: 'amount', value: displayCents(cents), message: message() });
}

export function reserveWithinCap(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const cap = lossCapOf(book.judging.estate, isCompensation(part));
  if (cap === undefined) return true;
  const others = Object.entries(book.fold.position.parts).filter(([other]) => other !== part && sameLine(part)(other));
  const incurred = others.reduce(
    (sum, [, figures]) => sum + figures.lossReserve,
    book.total(['lossPaid'], sameLine(part)).soFar + (item.row.cents as number),
  );
  const message = (): string =>
    `Paid and reserved come to ${displayCents(incurred)}, and the cap is ${displayCents(cap)}.`;
  return incurred <= cap || book.raise(item, reserveOverCap, { field: 'amount', message: message() });
}

/** The deductible that a row applies, and whether it takes the whole of a return premium. Undefined if the row is stopped. */
export function deductibleOf(
  book: ClaimBook,
  item: ActivityItem,
  part: string,
): { cents: Cents; closes?: boolean } | undefined {
  const { estate, findings } = book.judging;
  const compensation = !book.claim.premium && isCompensation(part);
  const statutory = compensation ? (estate.compensationDeductible ?? 0) : estate.deductible;
  const cents = item.row.cents ?? statutory;
  if (cents === undefined) {
    book.refuse(item, valueMissing, {
      field: 'amount',
      message: 'amount is needed, because the estate has no statutory deductible set.',
    });
    return undefined;
  }
  if (statutory === undefined) {
    findings.skip(deductibleExceeded, 'The estate has no statutory deductible set.');
    return { cents };
  }
  const ofClaimant = (other: string): boolean => claimantIn(other) === claimantIn(part);
  const earlier = Object.entries(book.fold.position.parts).map(([other, { deducted = 0 }]) =>
    ofClaimant(other) ? deducted : 0,
  );
  const later = book.later.map(({ entry }) =>
    entry.kind === item.row.kind && ofClaimant(entry.part) ? entry.cents : 0,
  );
  const applied = [...earlier, ...later].reduce((sum, each) => sum + each, cents);
  const message = `The claimant's deductibles would come to ${displayCents(applied)}, and the statutory deductible is ${displayCents(statutory)}.`;
  if (
    applied > statutory &&
    !book.raise(item, deductibleExceeded, { field: 'amount', value: displayCents(cents), message })
  )
    return undefined;
  return { cents, closes: (book.claim.premium && cents > 0 && applied < statutory) || undefined };
}

/** A return premium is weighed against the receiver's 815 and the 835s that adjust it. */
export function premiumIsCertified(book: ClaimBook, item: ActivityItem, part: string, cents: Cents): boolean {
  const { transactionCode, returnPremiumAmount } = unearnedPremium.fields;
  const ofClaimant = (other: string): boolean => claimantIn(other) === claimantIn(part);
  const final = book.claim.rows.filter(
    ({ key, data }) =>
      ofClaimant(key) &&
      !isStandIn({ key }) &&
      !key.endsWith(WITHDRAWN_MARK) &&
      ['815', '835'].includes(transactionCode.raw(data)),
  );
  const certified = final.reduce((sum, { data }) => sum + (returnPremiumAmount.value(data) ?? 0), 0);
  const paid = book.total(['returnPremiumPaid'], ofClaimant).ever + cents;
  if (paid <= certified) return true;
  const message =
    final.length > 0
      ? `This brings the return premium to ${displayCents(paid)}, and the receiver has certified ${displayCents(certified)}.`
      : 'The receiver has not sent its final calculation (815) for this policy.';
  return book.raise(item, premiumUncertified, {
    field: 'amount',
    value: displayCents(cents),
    message,
  });
}
