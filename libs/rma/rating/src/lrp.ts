import { roundedProduct, type Scaled } from './decimal';

/** A Livestock Risk Protection endorsement. */
export interface Endorsement {
  head: number;
  /** Hundredths of a hundredweight. */
  targetWeight: Scaled;
  /** Thousandths of a dollar a hundredweight. */
  coveragePrice: Scaled;
  /** Thousandths. */
  share: Scaled;
}

/** In whole dollars. */
export interface LrpPremium {
  insuredValue: number;
  totalPremium: number;
  subsidy: number;
  producerPremium: number;
}

/** A subsidy rate, and the lowest coverage level that earns it, both in millionths. */
export type SubsidyBand = readonly [fromLevel: Scaled, rate: Scaled];

const WEIGHT_PRICE_SHARE = 100 * 1000 * 1000;
const MILLION = 1_000_000;

export const lrpInsuredValue = ({ head, targetWeight, coveragePrice, share }: Endorsement): number =>
  roundedProduct([head, targetWeight, coveragePrice, share], WEIGHT_PRICE_SHARE);

/** Both rates are in millionths. Each step is rounded to dollars before the next, as in RMA's handbook FCIC-20010. */
export function lrpPremium(endorsement: Endorsement, rate: Scaled, subsidyRate: Scaled): LrpPremium {
  const insuredValue = lrpInsuredValue(endorsement);
  const totalPremium = Math.max(1, roundedProduct([insuredValue, rate], MILLION));
  const subsidy = subsidyRate === 0 ? 0 : Math.max(1, roundedProduct([totalPremium, subsidyRate], MILLION));
  return { insuredValue, totalPremium, subsidy, producerPremium: totalPremium - subsidy };
}

/** The rate of the highest band that the level reaches. Undefined below them all. */
export function subsidyRateAt(bands: readonly SubsidyBand[], coverageLevel: Scaled): Scaled | undefined {
  let best: SubsidyBand | undefined;
  for (const band of bands) if (band[0] <= coverageLevel && band[0] >= (best?.[0] ?? 0)) best = band;
  return best?.[1];
}

/** In whole dollars. The ending value is in thousandths of a dollar a hundredweight. */
export function lrpIndemnity(endorsement: Endorsement, endingHead: number, actualEndingValue: Scaled): number {
  const fall = Math.max(0, endorsement.coveragePrice - actualEndingValue);
  return roundedProduct([endingHead, endorsement.targetWeight, fall, endorsement.share], WEIGHT_PRICE_SHARE);
}
