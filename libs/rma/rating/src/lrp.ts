import { roundedProduct, type Scaled } from './decimal';

/** A Livestock Risk Protection endorsement. */
export interface Endorsement {
  head: number;
  /** Hundredths of a hundredweight. */
  targetWeight: Scaled;
  /** Thousandths of a dollar a hundredweight. */
  coveragePrice: Scaled;
  /** Ten-thousandths. */
  share: Scaled;
}

/** In whole dollars. */
export interface LrpPremium {
  insuredValue: number;
  totalPremium: number;
}

const WEIGHT_PRICE_SHARE = 100 * 1000 * 10_000;
const MILLION = 1_000_000;

export const lrpInsuredValue = ({ head, targetWeight, coveragePrice, share }: Endorsement): number =>
  roundedProduct([head, targetWeight, coveragePrice, share], WEIGHT_PRICE_SHARE);

/** The rate is in millionths. Each step is rounded to dollars before the next, as in RMA's handbook FCIC-20010. */
export function lrpPremium(endorsement: Endorsement, rate: Scaled): LrpPremium {
  const insuredValue = lrpInsuredValue(endorsement);
  return { insuredValue, totalPremium: Math.max(1, roundedProduct([insuredValue, rate], MILLION)) };
}

/** In whole dollars. The ending value is in thousandths of a dollar a hundredweight. */
export function lrpIndemnity(endorsement: Endorsement, endingHead: number, actualEndingValue: Scaled): number {
  const fall = Math.max(0, endorsement.coveragePrice - actualEndingValue);
  return roundedProduct([endingHead, endorsement.targetWeight, fall, endorsement.share], WEIGHT_PRICE_SHARE);
}
