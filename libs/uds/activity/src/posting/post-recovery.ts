import { displayCents, type Cents } from '@claimwire/money';
import { coverageIn } from '@claimwire/uds-claims';
import { nothingToReverse, type ClaimEntry, type FieldValues } from '@claimwire/uds-ledger';
import { strictText } from '@claimwire/uds-records';
import { detailFor, type ActivityItem } from '../item';
import { excessRecoveryCodes } from '../reading/actions';
import { valueMissing } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';
import { coveredByPayments, leavesCoveragePositive } from './net-paid';
import { receiverShare } from './receiver-share';
import { isNewCheck } from './repeated-check';

/** A recovery or its correction. If asked, it also pays the receiver the share from before the liquidation (Q.41). */
export function postRecovery(book: ClaimBook, item: ActivityItem, part: string): boolean {
  const { kind, id, receiverCheck } = item.row;
  const cents = item.row.cents as Cents;
  const fields = withExpenseCode(book, item, part);
  if (!fields)
    return book.refuse(item, valueMissing, {
      field: 'expense_code',
      message: 'expense_code is needed to say which DCC expense was recovered.',
    });
  const share = isNewCheck(book, item, { kind, part, cents }, fields) ? receiverShare(book, item) : undefined;
  if (share === undefined) return false;
  const allowed =
    cents < 0
      ? coveredByPayments(book, item, cents + share) && leavesCoveragePositive(book, item, kind, part, cents + share)
      : hasRecovery(book, item, part, cents);
  if (!allowed) return false;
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

/** A reversal, or a share that goes to the receiver, must have a recovery to come out of. */
function hasRecovery(book: ClaimBook, item: ActivityItem, part: string, cents: Cents): boolean {
  const isAlike = ({ entry }: ClaimEntry): boolean => entry.kind === item.row.kind && entry.part === part;
  const recovered = book.entries.filter(isAlike).reduce((sum, { entry }) => sum - entry.cents, 0);
  const message = `The ${displayCents(cents)} is more than the ${displayCents(recovered)} recovered on coverage ${coverageIn(part)}.`;
  return (
    cents <= recovered || book.raise(item, nothingToReverse, { field: 'amount', value: displayCents(cents), message })
  );
}
