import type { Cents } from '@claimwire/money';
import { ORIGIN_LENGTH } from '@claimwire/uds-claims';
import type { FieldValues } from '@claimwire/uds-ledger';
import { isExpensePayment, isLossPayment, paymentHistory, strictText } from '@claimwire/uds-records';
import { detailFor, type ActivityItem } from '../item';
import { excessRecoveryCodes } from '../reading/actions';
import { valueMissing } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';
import { coveredByPayments, leavesCoveragePositive, sideOf } from './net-paid';

/** A recovery or its correction. If asked, it also pays the receiver the share from before the liquidation (Q.41). */
export function postRecovery(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind, id, receiverCheck } = item.row;
  const cents = item.row.cents as Cents;
  const fields = withExpenseCode(book, item, part);
  if (!fields)
    return book.judging.dispositions.refuse(item, valueMissing, {
      field: 'expense_code',
      message: 'expense_code is needed to say which DCC expense was recovered.',
    });
  const share = receiverShare(book, item);
  if (
    cents < 0 &&
    !(coveredByPayments(book, item, cents + share) && leavesCoveragePositive(book, item, kind, part, cents + share))
  )
    return false;
  book.post(item, { kind, part, cents }, detailFor(item, fields));
  if (share === 0) return true;
  const toReceiver = {
    ...(fields.expenseCode && { expenseCode: fields.expenseCode }),
    checkNumber: receiverCheck as string,
    payeeName1: strictText(`RECEIVER OF ${book.judging.estate.name}`).slice(0, 30),
    recoveryCode: excessRecoveryCodes[fields.recoveryCode] ?? fields.recoveryCode,
    transactionComment: 'RECEIVER SHARE OF RECOVERY',
  };
  // No row's id can hold a line break, so this one is free.
  book.post(item, { kind, part, cents: share }, { id: `${id}\nshare`, fields: toReceiver });
  return true;
}

/** A DCC recovery with no expense code takes that of the coverage's DCC expenses, if they all have the same. */
function withExpenseCode(book: ClaimBook, { row }: ActivityItem, part: string): FieldValues | undefined {
  const fields = row.fields as FieldValues;
  if (row.kind !== 'dcc-recovery' || fields.expenseCode) return fields;
  const expenses = [...book.liveEntries.values()].filter(
    ({ entry }) => entry.kind === 'dcc-expense' && entry.part === part,
  );
  const codes = [...new Set(expenses.map(({ detail }) => detail.fields?.expenseCode as string))];
  return codes.length === 1 ? { ...fields, expenseCode: codes[0] } : undefined;
}

/** The recovery is divided as the payments before and after the liquidation were, rounded half up to a cent. */
function receiverShare(book: ClaimBook, { row }: ActivityItem): Cents {
  if (row.paidBefore === undefined) return 0;
  const { transactionCode, checkAmount } = paymentHistory.fields;
  const counts = row.kind === 'recovery' ? isLossPayment : isExpensePayment;
  const lines = book.paymentHistory
    .map(({ data }) => data.slice(ORIGIN_LENGTH))
    .filter((line) => counts(transactionCode.raw(line)));
  const before =
    row.paidBefore === 'history'
      ? lines.reduce((sum, line) => sum + (checkAmount.value(line) ?? 0), 0)
      : row.paidBefore;
  if (before <= 0) return 0;
  const all = BigInt(before + Math.max(0, book.total([sideOf(row.kind)[0]]).soFar));
  return Number((2n * BigInt(-(row.cents as Cents)) * BigInt(before) + all) / (2n * all));
}
