import { formatScaled, roundedProduct, scaled } from '@claimwire/livestock';
import { fiscalYearOf } from '@claimwire/rma';
import type { Values } from '../forms';
import type { Desk, Office } from './desk';
import { HEAD, shelves } from './shelves';

/** What REMAINING_CAPACITY says when no budget is set: the most that its picture holds. */
const NO_LIMIT = '999999999.99';

export const APPROVAL_COUNTER = 'approval';
export const capacityCounter = (fiscalYear: string | number): string => `capacity|${fiscalYear}`;

function count({ cabinet }: Office, counter: string, by: number): number {
  const value = Number(cabinet.get(shelves.counter, counter)?.VALUE ?? 0) + by;
  if (by !== 0) cabinet.set(shelves.counter, counter, HEAD, { VALUE: String(value) });
  return value;
}

export const nextApprovalNumber = (office: Office): string =>
  String(count(office, APPROVAL_COUNTER, 1)).padStart(8, '0');

/** In cents. It is negative if the budget was cut below what had been used, and undefined if there is no budget. */
export function remainingCents(desk: Desk, fiscalYear: string): number | undefined {
  const budget = desk.data.parameter('capacity.budget', fiscalYear);
  return budget === undefined ? undefined : scaled(budget, 2) - count(desk, capacityCounter(fiscalYear), 0);
}

/** A premium stays in the fiscal year in which it was first accepted. */
export const fiscalYearFor = (desk: Desk, premium?: Values): string =>
  premium?.FISCAL_YEAR ?? String(fiscalYearOf(desk.today));

export function remainingCapacity(desk: Desk, fiscalYear: string): string {
  const cents = remainingCents(desk, fiscalYear);
  return cents === undefined ? NO_LIMIT : formatScaled(Math.max(0, cents), 2);
}

/** Subsidy, and the administrative expense that RMA pays on the total premium. */
export function costInCents(desk: Desk, fiscalYear: string, premium: Values): number {
  const rate = desk.data.parameter('capacity.expense-rate', fiscalYear);
  return (
    scaled(premium.SUBSIDY, 2) + (rate ? roundedProduct([scaled(premium.TOTAL_PREMIUM, 2), scaled(rate, 6)], 1e6) : 0)
  );
}

export function useCapacity(office: Office, fiscalYear: string, cents: number): void {
  count(office, capacityCounter(fiscalYear), cents);
}
