import { displayCents } from '@claimwire/money';
import { scaled } from '@claimwire/rma-rating';
import type { Values } from '../forms';
import { policyName, recordsOf } from '../state/record-kinds';
import { put, type Act, type SectionHandler } from './handler';
import { holdsPremium, inPolicy, policyFolder } from './policies';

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
      put(act, this.address(act.keys), values);
      edit(act, values, before);
    },
    remove(act, stored) {
      put(act, this.address(act.keys), undefined);
      edit(act, undefined, stored);
    },
  };
}

export const paymentHandler = moneyHandler('payment', (act, values, before) => {
  const sum = sumOf(act, 'payment', 'PAID_AMOUNT', () => true);
  if (sum < 0)
    act.fault(
      'paymentSum',
      'PAID_AMOUNT',
      `The policy's paid amounts would add up to ${displayCents(sum)}, and may not be below zero.`,
    );
  // The flag tells of the moment at which the payment was first sent, so a later premium doesn't make it wrong.
  if (!values || values.PREPAYMENT_FLAG === before?.PREPAYMENT_FLAG) return;
  const prepaid = scaled(values.PAID_AMOUNT, 2) > 0 && !holdsPremium(act.around, policyName(act.keys));
  if (values.PREPAYMENT_FLAG !== (prepaid ? '1' : '0')) {
    const why = prepaid
      ? '1, because the policy has no premium yet'
      : '0: it is 1 only for money paid before the policy has a premium';
    act.fault('prepayment', 'PREPAYMENT_FLAG', `PREPAYMENT_FLAG must be ${why}.`);
  }
});

export const disbursementHandler = moneyHandler('disbursement', (act, values, before) => {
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
