import type { UdsHeader } from '../batch-header';
import {
  isClaimLevel,
  isDcc,
  isDiscontinued,
  isExcessRecovery,
  isHighLevelCoverage,
  isLossPayment,
  isPayment,
  isRecovery,
  isSnapshot,
  isStatus,
  isUnearnedPremium,
  isWorkersCompensation,
} from '../codes/meanings';
import { fundActivity, wcioKeys } from '../layouts';
import { error, warning } from './declare';
import { fieldRules, need, shun } from './field-faults';
import type { Edit, Inspection } from './inspection';
import { warnOfCompensationField } from './loss-claims';
import { checkClaimantNumber } from './parties';
import { checkPayment } from './payments';

export const activityRules = {
  highLevel: error(
    'uds.coverage.high-level',
    '13.6, Q.12; section IV, item 4',
    'A fund reports losses under specific coverages, never one ending in 00.',
    'Settle the specific coverage, and send the whole batch again.',
    { refuses: 'C' },
  ),
  period: error(
    'uds.transaction.period',
    'section IV, item 7',
    "A transaction is dated within the batch's period.",
    'Report it in the period in which it was processed.',
  ),
  snapshotDate: error(
    'uds.snapshot.date',
    'section IV, item 7',
    "A reserve snapshot is dated the last day of the batch's period.",
    "Date it with the header's through date.",
  ),
  sign: error(
    'uds.amount.sign',
    'appendix, C field 22',
    'A change of status has an amount of zero, and a reserve, deductible, excess or offset is not negative.',
    'Correct the amount or the transaction code.',
  ),
  reversal: warning(
    'uds.comment.reversal',
    '13.6, Q.25 and Q.37',
    'A negative payment or a positive recovery has a comment that says why.',
    'Ask the fund whether it is a void, a stop payment, a reimbursement or a correction.',
  ),
  recoveryCode: warning(
    'uds.recovery.type',
    '13.5.29; 13.6, Q.41',
    'A recovery gives its actual type, and only a recovery has an excess code (R to Z).',
    'Ask the fund what was recovered.',
  ),
  oldExpense: warning(
    'uds.expense.pre-2005',
    'chapter 16',
    'Expense code 99 is only for expenses from before 2005.',
    'Use the code of the kind of expense.',
  ),
};

const f = fundActivity.fields;
const OFFSET = 792;
const NEVER_NEGATIVE = new Set([91, 130, 230, 610, 790, 792, 850]);
const NEEDS_REASON = new Set([860, 899]);
const lossFields = [f.claimNumber, f.fundClaimNumber, f.recoveryCode, f.suitIndicator, f.secondInjuryFundIndicator];
const paymentFields = [f.checkNumber, f.payeeIndicator, f.payeeId, f.payeeName1, f.payeeName2];
const serviceDates = [f.serviceFromDate, f.serviceThroughDate];
const wcioFields = wcioKeys.map((key) => f[key]);

/** The edits of one C record, nearly all of which turn on its transaction code. */
export function fundActivityEdit(header: UdsHeader | undefined): Edit {
  const [from, through] = [header?.fromDate, header?.throughDate].map((date) => Number(date?.replaceAll('-', '')));
  return {
    alone: true,
    record(record) {
      const [code, coverage, date] = [
        record.number(f.transactionCode),
        record.number(f.coverageCode),
        record.number(f.transactionDate),
      ];
      if (header && date >= 0) {
        if (isSnapshot(code) && date !== through) {
          record.fail(
            activityRules.snapshotDate,
            f.transactionDate,
            () => `A reserve snapshot must be dated ${header.throughDate}, the last day of the period.`,
          );
        } else if (date < from || date > through) {
          record.fail(
            activityRules.period,
            f.transactionDate,
            () => `The date is outside the batch's period, ${header.fromDate} to ${header.throughDate}.`,
          );
        }
      }
      if (code < 0) return;
      checkKeys(record, code, coverage);
      checkAmount(record, code);
      // A discontinued code was written under an older manual, whose fields were fewer.
      if (isDiscontinued(code)) return;
      checkPaymentFields(record, code);
      checkExpenseAndRecovery(record, code, date);
      checkLineOfBusiness(record, code, coverage);
    },
  };
}

function checkKeys(record: Inspection, code: number, coverage: number): void {
  const premium = isUnearnedPremium(code);
  if (!premium) {
    for (const field of lossFields) need(record, field, 'on a loss transaction');
    if (isHighLevelCoverage(coverage))
      record.fail(activityRules.highLevel, f.coverageCode, 'A loss transaction has a high-level coverage code.');
  }
  if (isClaimLevel(code)) return;
  need(record, f.claimantNumber, 'on this transaction');
  checkClaimantNumber(record, f.claimantNumber);
  if (code !== OFFSET) need(record, f.coverageCode, 'on this transaction');
  if (!premium) need(record, f.claimantName1, 'on this transaction');
}

function checkAmount(record: Inspection, code: number): void {
  const cents = record.cents(f.transactionAmount);
  if (!isStatus(code)) need(record, f.transactionAmount, 'on this transaction');
  else if (Math.abs(cents) > 0)
    record.fail(activityRules.sign, f.transactionAmount, 'A change of status must have an amount of zero.');
  if (cents < 0 && NEVER_NEGATIVE.has(code))
    record.fail(
      activityRules.sign,
      f.transactionAmount,
      () => `The amount of a ${record.text(f.transactionCode)} may not be negative.`,
    );

  if (NEEDS_REASON.has(code)) need(record, f.transactionComment, 'to say why nothing is paid');
  const reverses = isRecovery(code)
    ? cents > 0 && !isExcessRecovery(record.text(f.recoveryCode))
    : cents < 0 && isPayment(code);
  if (reverses && record.isBlank(f.transactionComment)) {
    record.fail(
      activityRules.reversal,
      f.transactionComment,
      `The amount reverses a ${isRecovery(code) ? 'recovery' : 'payment'}, and no comment says why.`,
    );
  }
}

function checkPaymentFields(record: Inspection, code: number): void {
  if (!isPayment(code) && !isRecovery(code)) {
    for (const field of paymentFields) shun(record, field, 'when no money moves');
    return;
  }
  need(record, f.checkNumber, 'on a payment or recovery');
  need(record, f.payeeName1, 'on a payment or recovery');
  if (!record.isBlank(f.payeeIndicator)) need(record, f.payeeId, 'with a PAYEE INDICATOR');
  checkPayment(record, f);
}

function checkExpenseAndRecovery(record: Inspection, code: number, date: number): void {
  if (isDcc(code)) need(record, f.expenseCode, 'on a DCC expense or its recovery');
  else shun(record, f.expenseCode, 'except on a DCC expense or its recovery');
  if (code !== 540 && record.is(f.expenseCode, '99') && date >= 20050101) {
    record.fail(activityRules.oldExpense, f.expenseCode, 'Expense code 99 is on a transaction of 2005 or later.');
  }
  if (isRecovery(code)) {
    if (record.is(f.recoveryCode, '0'))
      record.fail(activityRules.recoveryCode, f.recoveryCode, 'A recovery has the type 0, which means none.');
  } else if (record.number(f.recoveryCode) < 0 && isExcessRecovery(record.text(f.recoveryCode))) {
    record.fail(
      activityRules.recoveryCode,
      f.recoveryCode,
      'An excess recovery code is on a transaction that is not a recovery.',
    );
  }
}

function checkLineOfBusiness(record: Inspection, code: number, coverage: number): void {
  const premium = isUnearnedPremium(code);
  const compensation = !premium && isWorkersCompensation(coverage);
  if (premium || (coverage >= 0 && !compensation)) {
    const filled = wcioFields.find((field) => !record.isBlank(field));
    if (filled) warnOfCompensationField(record, filled);
  }
  for (const field of serviceDates) {
    if (compensation && isLossPayment(code)) need(record, field, "on a workers' compensation loss payment");
    else if (premium || !isPayment(code)) shun(record, field, 'except on a loss or expense payment');
  }
  const deductible = f.policyDeductibleIndicator;
  if (premium || compensation) shun(record, deductible, "on workers' compensation and unearned premium");
  else if (!isLossPayment(code)) {
    if (record.is(deductible, 'Y')) shun(record, deductible, 'except on a loss payment');
  } else if (coverage >= 0 && record.isBlank(deductible)) {
    record.fail(
      fieldRules.defaulted,
      deductible,
      'POLICY DEDUCTIBLE INDICATOR is blank on a loss payment. Its default is N.',
    );
  }
  if (premium) for (const field of [f.tpaClaimNumber, f.longClaimNumber]) shun(record, field, 'on unearned premium');
}
