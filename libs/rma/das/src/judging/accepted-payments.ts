import { groupBy } from '@claimwire/rma-providers';
import { Kept } from '../keys';
import { payment, type Payment } from '../layouts';
import { viewOf } from '../record-view';
import type { Payments } from './payment-totals';
import { type Session, type Sound } from './session';

export async function acceptedPayments(session: Session, accounts: readonly string[]): Promise<Map<string, Payments>> {
  const stored = groupBy(await session.book.records.find(Kept.payment, accounts), ({ owner }) => owner);
  return new Map(
    [...stored].map(([account, rows]) => [
      account,
      new Map(rows.map(({ key, data }) => [key, viewOf<Payment>(payment, data)])),
    ]),
  );
}

/** A policy's payments, once these have replaced the records of the same numbers. */
export const withAll = (payments: Payments, sent: readonly Sound<Payment>[]): Payments =>
  new Map([...payments, ...sent.map(({ record }) => [record.recordNumber, record] as const)]);
