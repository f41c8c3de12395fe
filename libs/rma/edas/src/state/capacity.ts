import { fiscalYearOf } from '@claimwire/rma-providers';
import { formatScaled, roundedProduct, scaled } from '@claimwire/rma-rating';
import type { Values } from '../forms';
import type { Judging, ProviderYear } from './judging';
import { HEAD, recordKinds } from './record-kinds';

/** What REMAINING_CAPACITY says when no budget is set: the most that its picture holds. */
const NO_LIMIT = '999999999.99';

const APPROVAL_COUNTER = 'approval';
export const capacityCounter = (fiscalYear: string | number): string => `capacity|${fiscalYear}`;

function count({ accepted }: ProviderYear, counter: string, by: number): number {
  const value = Number(accepted.get(recordKinds.counter, counter)?.VALUE ?? 0) + by;
  if (by !== 0) accepted.set(recordKinds.counter, counter, HEAD, { VALUE: String(value) });
  return value;
}

export const nextApprovalNumber = (providerYear: ProviderYear): string =>
  String(count(providerYear, APPROVAL_COUNTER, 1)).padStart(8, '0');

/** In cents. It is negative if the budget was cut below what had been used, and undefined if there is no budget. */
export function remainingCents(judging: Judging, fiscalYear: string): number | undefined {
  const budget = judging.data.parameter('capacity.budget', fiscalYear);
  return budget === undefined ? undefined : scaled(budget, 2) - count(judging, capacityCounter(fiscalYear), 0);
}

/** A premium stays in the fiscal year in which it was first accepted. */
export const fiscalYearFor = (judging: Judging, premium?: Values): string =>
  premium?.FISCAL_YEAR ?? String(fiscalYearOf(judging.today));

export function remainingCapacity(judging: Judging, fiscalYear: string): string {
  const cents = remainingCents(judging, fiscalYear);
  return cents === undefined ? NO_LIMIT : formatScaled(Math.max(0, cents), 2);
}

/** Subsidy, and the administrative expense that RMA pays on the total premium. */
export function costInCents(judging: Judging, fiscalYear: string, premium: Values): number {
  const rate = judging.data.parameter('capacity.expense-rate', fiscalYear);
  return (
    scaled(premium.SUBSIDY, 2) + (rate ? roundedProduct([scaled(premium.TOTAL_PREMIUM, 2), scaled(rate, 6)], 1e6) : 0)
  );
}

export function useCapacity(providerYear: ProviderYear, fiscalYear: string, cents: number): void {
  count(providerYear, capacityCounter(fiscalYear), cents);
}
