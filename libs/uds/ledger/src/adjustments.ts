import type { Cents } from '@claimwire/money';

/** Amounts that a fund reports and never pays: deductibles (610, 840), what is over the cap (790, 850), and offsets (792). */
export const adjustmentNames = ['deductibles', 'overCap', 'offsets'] as const;

export type Adjustments<T = Cents> = Record<(typeof adjustmentNames)[number], T>;

const ADJUSTMENT_OF: Readonly<Record<string, keyof Adjustments>> = {
  deductible: 'deductibles',
  'premium-deductible': 'deductibles',
  'excess-of-cap': 'overCap',
  'premium-excess': 'overCap',
  offset: 'offsets',
};

/** Adds an entry to its part's adjustments, if it is one. They are apart from its figures, since an offset may name no coverage. */
export function adjust(
  claim: { adjustments?: Record<string, Adjustments> },
  part: string,
  kind: string,
  cents: Cents,
): void {
  const name = ADJUSTMENT_OF[kind];
  if (name) ((claim.adjustments ??= {})[part] ??= { deductibles: 0, overCap: 0, offsets: 0 })[name] += cents;
}
