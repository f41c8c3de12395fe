import type { AnyLayout } from '@claimwire/fixed-width';
import { isLossPayment, isUnearnedPremium, isWorkersCompensation } from '../codes/meanings';
import { paymentHistory } from '../layouts';
import { warning } from './declare';
import { need } from './field-faults';
import type { Edit, Inspection } from './inspection';
import { warnOfHighLevel } from './loss-claims';
import { checkClaimantNumber } from './parties';

export const paymentRules = {
  reference: warning(
    'uds.check.reference',
    '13.6, Q.24; appendix, C field 23',
    'A check number is filled with zeros, and an electronic payment has its own trace number.',
    'Give the last 12 characters of the trace number, so that a void can be matched to its payment.',
  ),
  serviceOrder: warning(
    'uds.service.order',
    'appendix, C fields 47 and 48',
    'A period of service does not end before it begins.',
    'Ask the sender for the right dates.',
  ),
  serviceMissing: warning(
    'uds.service.missing',
    'appendix, G fields 22 and 23',
    "A past workers' compensation loss payment has its period of service.",
    'Ask the receiver for the dates, so that no period is paid twice.',
  ),
};

const NO_REFERENCE = /^0*(ACH|EFT|WIRE)$/i;

/** What C and G payments share. */
export function checkPayment(
  record: Inspection,
  { checkNumber, serviceFromDate, serviceThroughDate }: AnyLayout['fields'],
): void {
  if (checkNumber.digits(record.bytes, record.at) < 0) {
    const reference = record.text(checkNumber).trim();
    if (NO_REFERENCE.test(reference))
      record.fail(paymentRules.reference, checkNumber, 'CHECK NUMBER names a way of paying, not this payment.');
    else if (/^\d+$/.test(reference))
      record.fail(paymentRules.reference, checkNumber, 'CHECK NUMBER is not filled with zeros on the left.');
  }
  const through = record.date(serviceThroughDate);
  if (through !== 0 && through < record.date(serviceFromDate)) {
    record.fail(paymentRules.serviceOrder, serviceThroughDate, 'The period of service ends before it begins.');
  }
}

const g = paymentHistory.fields;

export const paymentHistoryEdit: Edit = {
  alone: true,
  record(record) {
    const [code, coverage] = [record.number(g.transactionCode), record.number(g.coverageCode)];
    checkClaimantNumber(record, g.claimantNumber);
    checkPayment(record, g);
    // A return premium belongs to a B record, which has a policy and no claim number.
    if (isUnearnedPremium(code)) return;
    need(record, g.claimNumber, 'on a loss or expense payment');
    warnOfHighLevel(record, g.coverageCode, coverage);
    if (!isLossPayment(code) || !isWorkersCompensation(coverage)) return;
    const blank = [g.serviceFromDate, g.serviceThroughDate].find((field) => record.isBlank(field));
    if (blank)
      record.fail(
        paymentRules.serviceMissing,
        blank,
        () => `${blank.name} is blank on a workers' compensation payment.`,
      );
  },
};
