import { roundedProduct, type Scaled } from './decimal';

const MILLION = 1_000_000;

/** A subsidy rate, and the lowest coverage level or deductible that earns it, both in millionths. */
export type SubsidyBand = readonly [from: Scaled, rate: Scaled];

/** The rate of the highest band that the level or deductible reaches. Undefined below them all. */
export function subsidyRateAt(bands: readonly SubsidyBand[], level: Scaled): Scaled | undefined {
  let best: SubsidyBand | undefined;
  for (const band of bands) if (band[0] <= level && band[0] >= (best?.[0] ?? 0)) best = band;
  return best?.[1];
}

/** A beginning farmer who is also a veteran gets the greater addition, and not both. All are in millionths. */
export const raisedRate = (rate: Scaled, additions: readonly Scaled[]): Scaled =>
  Math.min(MILLION, rate + Math.max(0, ...additions));

/** Splits a premium of either plan, in whole dollars. The rate is in millionths, and any subsidy is at least a dollar. */
export function subsidise(totalPremium: number, rate: Scaled): { subsidy: number; producerPremium: number } {
  const subsidy = rate === 0 ? 0 : Math.max(1, roundedProduct([totalPremium, rate], MILLION));
  return { subsidy, producerPremium: totalPremium - subsidy };
}
