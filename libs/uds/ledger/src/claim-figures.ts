import { formatCents, type Cents } from '@claimwire/money';
import type { Column } from './claim-kinds';

/** The figures of one claimant's coverage, or of a claim. Recoveries are negative, as in UDS. */
export type ClaimFigures = Record<Column | 'lossReserve' | 'expenseReserve', Cents>;

export const noFigures = (): ClaimFigures => ({
  lossReserve: 0,
  expenseReserve: 0,
  lossPaid: 0,
  expensePaid: 0,
  lossRecovered: 0,
  expenseRecovered: 0,
  returnPremiumPaid: 0,
});

export function sumFigures(all: Iterable<ClaimFigures>): ClaimFigures {
  const sum = noFigures();
  for (const figures of all) {
    sum.lossReserve += figures.lossReserve;
    sum.expenseReserve += figures.expenseReserve;
    sum.lossPaid += figures.lossPaid;
    sum.expensePaid += figures.expensePaid;
    sum.lossRecovered += figures.lossRecovered;
    sum.expenseRecovered += figures.expenseRecovered;
    sum.returnPremiumPaid += figures.returnPremiumPaid;
  }
  return sum;
}

/** The figures that users see, in this order. `recovered` is positive. */
export const balanceNames = [
  'lossReserve',
  'expenseReserve',
  'lossPaid',
  'expensePaid',
  'recovered',
  'returnPremiumPaid',
] as const;
export type Balance<T = Cents> = Record<(typeof balanceNames)[number], T>;

export function balanceOf(figures: ClaimFigures): Balance {
  const { lossReserve, expenseReserve, lossPaid, expensePaid, returnPremiumPaid } = figures;
  const recovered = 0 - figures.lossRecovered - figures.expenseRecovered;
  return { lossReserve, expenseReserve, lossPaid, expensePaid, recovered, returnPremiumPaid };
}

export function mapBalance<From, To>(balance: Balance<From>, change: (value: From) => To): Balance<To> {
  const changed = {} as Balance<To>;
  for (const name of balanceNames) changed[name] = change(balance[name]);
  return changed;
}

export const formatBalance = (balance: Balance<Cents | bigint>): Balance<string> => mapBalance(balance, formatCents);
