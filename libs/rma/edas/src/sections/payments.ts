import { displayCents } from '@claimwire/money';
import { scaled } from '@claimwire/rma-rating';
import type { Values } from '../forms';
import { policyName, recordsOf } from '../state/record-kinds';
import { indemnityOfClaim } from './claims';
import { put, type Act, type SectionHandler } from './handler';
import { holdsPremium, inPolicy, policyFolder } from './policies';

const STATE_SUBSIDY = '04';
/** The loss code of interest and the like, which is paid on top of an indemnity. */
const OTHER = 'O';

function sumOf(act: Act, prefix: string, tag: string, counts: (values: Values) => boolean): number {
  const records = recordsOf(policyFolder(act.around, act.keys), prefix).filter(([, values]) => counts(values));
  return records.reduce((sum, [, values]) => sum + scaled(values[tag], 2), 0);
}

/** `edit` sees the policy as it is afterwards, with the record as it is now and as it was. */
function moneyHandler(prefix: string, edit: (act: Act, values?: Values, before?: Values) => void): SectionHandler {
  return {
    address: (keys) => inPolicy(keys, `${prefix}|${keys.RECORD_NUMBER}`),
    list: (judging, parent) => recordsOf(policyFolder(judging, parent), prefix).map(([, values]) => values),
    save(act, values, before) {
      if (act.unchanged) return;
      put(act, this.address(act.keys), values);
      edit(act, values, before);
    },
    remove(act, stored) {
      put(act, this.address(act.keys), undefined);
      edit(act, undefined, stored);
    },
  };
}

function editPrepayment(act: Act, values: Values, before?: Values): void {
  const isPaid = (payment: Values): boolean => scaled(payment.PAID_AMOUNT, 2) > 0;
  // The flag tells of the moment at which money was first sent, so a later premium doesn't make it wrong.
  if (before && isPaid(before) && isPaid(values) && values.PREPAYMENT_FLAG === before.PREPAYMENT_FLAG) return;
  const prepaid = isPaid(values) && !holdsPremium(act.around, policyName(act.keys));
  if (values.PREPAYMENT_FLAG === (prepaid ? '1' : '0')) return;
  const why = prepaid
    ? '1, because the policy has no premium yet'
    : '0: it is 1 only for money paid before the policy has a premium';
  act.fault('prepayment', 'PREPAYMENT_FLAG', `PREPAYMENT_FLAG must be ${why}.`);
}

/** A state pays part of what the producer would. A change that brings the sum nearer to that range may always be made. */
function editStateSubsidy(act: Act, values?: Values, before?: Values): void {
  const shareOf = (payment?: Values): number =>
    payment?.PAYMENT_TYPE === STATE_SUBSIDY ? scaled(payment.PAID_AMOUNT, 2) : 0;
  const rise = shareOf(values) - shareOf(before);
  if (rise === 0) return;
  const sum = sumOf(act, 'payment', 'PAID_AMOUNT', (payment) => payment.PAYMENT_TYPE === STATE_SUBSIDY);
  const owed = sumOf(act, 'premium', 'PRODUCER_PREMIUM', () => true);
  if (rise > 0 ? sum > owed : sum < 0) {
    const range = `from 0.00 to its producer premium, ${displayCents(owed)}`;
    act.fault(
      'stateSubsidy',
      'PAID_AMOUNT',
      `The policy's state subsidy would add up to ${displayCents(sum)}, and must be ${range}.`,
    );
  }
}

function editClaim(act: Act, { CLAIM_NUMBER: claim }: Values): void {
  const indemnity = indemnityOfClaim(act, claim);
  if (indemnity === undefined)
    return act.fault(
      'noClaim',
      'CLAIM_NUMBER',
      `Policy ${policyName(act.keys)} has no indemnity with claim number ${claim}.`,
    );
  const sum = sumOf(
    act,
    'disbursement',
    'TOTAL_AMOUNT',
    (other) => other.CLAIM_NUMBER === claim && other.TOTAL_LOSS_CODE !== OTHER,
  );
  if (sum > indemnity)
    act.fault(
      'overDisbursed',
      'TOTAL_AMOUNT',
      `Claim ${claim} has ${displayCents(sum)} disbursed, and an indemnity of ${displayCents(indemnity)}.`,
    );
}

export const paymentHandler = moneyHandler('payment', (act, values, before) => {
  const sum = sumOf(act, 'payment', 'PAID_AMOUNT', () => true);
  if (sum < 0)
    act.fault(
      'paymentSum',
      'PAID_AMOUNT',
      `The policy's paid amounts would add up to ${displayCents(sum)}, and may not be below zero.`,
    );
  editStateSubsidy(act, values, before);
  if (values) editPrepayment(act, values, before);
});

export const disbursementHandler = moneyHandler('disbursement', (act, values, before) => {
  if (values) editClaim(act, values);
  for (const { CLAIM_NUMBER: claim, TOTAL_LOSS_CODE: code } of [values, before].filter((each) => each !== undefined)) {
    const sum = sumOf(
      act,
      'disbursement',
      'TOTAL_AMOUNT',
      (other) => other.CLAIM_NUMBER === claim && other.TOTAL_LOSS_CODE === code,
    );
    if (sum < 0)
      act.fault(
        'disbursementSum',
        'TOTAL_AMOUNT',
        `Loss code ${code} of claim ${claim} would add up to ${displayCents(sum)}, and may not be below zero.`,
      );
  }
});
