import { displayCents, type Cents } from '@claimwire/money';
import { claimantIn, valueIn } from '@claimwire/uds-claims';
import {
  afterBarDate,
  afterLossWindow,
  capOnPayment,
  certifiedIn,
  certifyingRecords,
  incurredUnder,
  isCompensation,
  lossCapOn,
  premiumDeductibleOf,
} from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import {
  claimBarred,
  deductibleExceeded,
  lossNotCovered,
  overCap,
  premiumUncertified,
  reserveOverCap,
} from '../rules/book-rules';
import { valueMissing } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';

export function paymentWithinCap(book: ClaimBook, item: ActivityItem, part: string, cents: Cents): boolean {
  const cap = capOnPayment(book.judging.estate, item.row.kind, part);
  const paid = cap ? book.total(['lossPaid', 'returnPremiumPaid'], cap.covers).ever + cents : 0;
  if (!cap || paid <= cap.cents) return true;
  const message = `This would bring what is paid ${cap.claimant ? 'for the claimant' : `on the ${book.claim.premium ? 'policy' : 'claim'}`} to ${displayCents(paid)}, and the cap is ${displayCents(cap.cents)}.`;
  return book.raise(item, overCap, { field: 'amount', value: displayCents(cents), message });
}

export function reserveWithinCap(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const cap = lossCapOn(book.judging.estate, part);
  if (!cap) return true;
  const { position } = book.fold;
  const incurred = incurredUnder(cap, position) - (position.parts[part]?.lossReserve ?? 0) + (item.row.cents as Cents);
  if (incurred <= cap.cents) return true;
  const message = `Paid and reserved come to ${displayCents(incurred)}, and the cap is ${displayCents(cap.cents)}.`;
  return book.raise(item, reserveOverCap, { field: 'amount', message });
}

/** The deductible that a row applies, and whether it takes the whole of a return premium. Undefined if the row is stopped. */
export function deductibleOf(
  book: ClaimBook,
  item: ActivityItem,
  part: string,
): { cents: Cents; closes?: boolean } | undefined {
  const { estate, findings } = book.judging;
  const compensation = !book.claim.premium && isCompensation(part);
  const premium = book.claim.premium ? premiumDeductibleOf(estate) : undefined;
  const statutory = compensation ? (estate.compensationDeductible ?? 0) : (premium?.cents ?? estate.deductible);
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
  const per = premium?.per ?? 'claimant';
  const shares = (other: string): boolean => per === 'policy' || claimantIn(other) === claimantIn(part);
  const earlier = Object.entries(book.fold.position.parts).map(([other, { deducted = 0 }]) =>
    shares(other) ? deducted : 0,
  );
  const later = book.later.map(({ entry }) => (entry.kind === item.row.kind && shares(entry.part) ? entry.cents : 0));
  const applied = [...earlier, ...later].reduce((sum, each) => sum + each, cents);
  const message = `The ${per}'s deductibles would come to ${displayCents(applied)}, and the statutory deductible is ${displayCents(statutory)}.`;
  if (
    applied > statutory &&
    !book.raise(item, deductibleExceeded, { field: 'amount', value: displayCents(cents), message })
  )
    return undefined;
  return { cents, closes: (book.claim.premium && cents > 0 && applied < statutory) || undefined };
}

/** A return premium is weighed against the receiver's 815 and the 835s that adjust it. */
export function premiumIsCertified(book: ClaimBook, item: ActivityItem, part: string, cents: Cents): boolean {
  const ofClaimant = (other: string): boolean => claimantIn(other) === claimantIn(part);
  const final = certifyingRecords(book.claim, claimantIn(part));
  const certified = certifiedIn(final);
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

/** Weighs a claim's first loss payment against the statute's days. One that is paid on already has been decided. */
export function claimIsCovered(book: ClaimBook, item: ActivityItem): boolean {
  const { estate } = book.judging;
  if (
    item.row.kind !== 'payment' ||
    (estate.lossDays === undefined && !estate.barDate) ||
    book.total(['lossPaid']).ever > 0
  )
    return true;
  const dateOfLoss =
    item.row.claimFields?.dateOfLoss ?? book.fold.position.claim?.dateOfLoss ?? valueIn(book.claim.lead, 'dateOfLoss');
  const [late, barred] = [afterLossWindow(estate, dateOfLoss), afterBarDate(estate, book.context.heardOf)];
  return (
    (!late || book.raise(item, lossNotCovered, { field: 'claim', message: late })) &&
    (!barred || book.raise(item, claimBarred, { field: 'claim', message: barred }))
  );
}
