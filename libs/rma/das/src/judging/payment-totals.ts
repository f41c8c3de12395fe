import type { Cents } from '@claimwire/money';
import { PaymentType, type Payment } from '../layouts';

/** A policy's payments, by record number. */
export type Payments = ReadonlyMap<string, Payment>;

export interface PaymentTotals {
  /** What the ledger should hold for each payment type. A reversal counts against the fees. */
  byType: Map<string, Cents>;
  sum: Cents;
  /** Reversals that have no fees of their amount and date. */
  strayReversals: number;
}

const feeKey = ({ paidAmount, paidDate }: Payment): string => `${Math.abs(paidAmount)} ${paidDate}`;

/** CAT fees are cumulative: of those that are not reversed, only the record with the highest number counts. */
export function totalsOf(payments: Payments): PaymentTotals {
  const byType = new Map<string, Cents>();
  const add = (type: string, cents: Cents): void => void byType.set(type, (byType.get(type) ?? 0) + cents);
  const fees: Payment[] = [];
  const reversals = new Map<string, number>();
  for (const payment of payments.values()) {
    if (payment.paidAmount === 0) continue;
    if (payment.paymentType === PaymentType.catFee) fees.push(payment);
    else if (payment.paymentType !== PaymentType.catFeeReversal) add(payment.paymentType, payment.paidAmount);
    else reversals.set(feeKey(payment), (reversals.get(feeKey(payment)) ?? 0) + 1);
  }
  fees.sort((a, b) => Number(a.recordNumber) - Number(b.recordNumber));
  for (const fee of fees) {
    const open = reversals.get(feeKey(fee)) ?? 0;
    if (open > 0 || fee === fees.at(-1)) add(PaymentType.catFee, fee.paidAmount);
    if (open === 0) continue;
    add(PaymentType.catFeeReversal, -fee.paidAmount);
    reversals.set(feeKey(fee), open - 1);
  }
  const total = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);
  return { byType, sum: total(byType.values()), strayReversals: total(reversals.values()) };
}
