import { divideRounded, roundedProduct, type Scaled } from './decimal';
import { totalMargins, type MarketingPlan, type Prices } from './margins';

export interface LgmRates {
  expected: Prices;
  draws: Prices;
  /** Ten-thousandths of a dollar a hundredweight. */
  liabilityPrice: Scaled;
  /** Hundredweight a head, in millionths. */
  liabilityFactor: Scaled;
  /** What the mean loss is multiplied by, in millionths. */
  load: Scaled;
}

export interface LgmPremium {
  guaranteeCents: number;
  simulatedLossCents: number;
  /** Whole dollars. */
  liability: number;
  /** Whole dollars. */
  totalPremium: number;
}

export interface LgmIndemnity {
  actualMarginCents: number;
  /** Too few were marketed, so the indemnity is reduced. */
  adjusted: boolean;
  /** Thousandths. */
  reduction: Scaled;
  /** Whole dollars. */
  indemnity: number;
}

export const totalTarget = (plan: MarketingPlan): number => plan.targets.reduce((sum, target) => sum + target, 0);

/** In cents. It may be negative. */
export const lgmGuarantee = (plan: MarketingPlan, expected: Prices, deductibleCents: number): number =>
  totalMargins(plan, expected)[0] - deductibleCents * totalTarget(plan);

/** The sum over all draws, in cents. */
export function simulatedLosses(plan: MarketingPlan, draws: Prices, guaranteeCents: number): number {
  const margins = totalMargins(plan, draws);
  let losses = 0;
  for (let draw = 0; draw < margins.length; draw++) {
    const loss = guaranteeCents - margins[draw];
    // The greater of the loss and zero, without a branch that half of all draws would mispredict.
    losses += (loss + Math.abs(loss)) / 2;
  }
  return losses;
}

export function lgmPremium(plan: MarketingPlan, deductibleCents: number, rates: LgmRates): LgmPremium {
  const guaranteeCents = lgmGuarantee(plan, rates.expected, deductibleCents);
  const simulatedLossCents = simulatedLosses(plan, rates.draws, guaranteeCents);
  const drawCount = rates.draws.margin.length / plan.targets.length;
  return {
    guaranteeCents,
    simulatedLossCents,
    liability: roundedProduct([rates.liabilityPrice, rates.liabilityFactor, totalTarget(plan)], 1e10),
    totalPremium: Math.max(1, roundedProduct([simulatedLossCents, rates.load], drawCount * 1e8)),
  };
}

export interface LgmOutcome {
  guaranteeCents: number;
  actual: Prices;
  actualMarketings: number;
  /** The share of the target, in millionths, below which the indemnity is reduced. */
  threshold: Scaled;
}

export function lgmIndemnity(plan: MarketingPlan, outcome: LgmOutcome): LgmIndemnity {
  const actualMarginCents = totalMargins(plan, outcome.actual)[0];
  const marketed = divideRounded(BigInt(outcome.actualMarketings) * 1000n, BigInt(totalTarget(plan)));
  // The share itself is compared: 74.96% is below 75%, though its factor rounds to 0.750.
  const adjusted = outcome.actualMarketings * 1_000_000 < outcome.threshold * totalTarget(plan);
  const factor = adjusted ? marketed : 1000;
  const shortfall = Math.max(0, outcome.guaranteeCents - actualMarginCents);
  return {
    actualMarginCents,
    adjusted,
    reduction: 1000 - factor,
    indemnity: roundedProduct([shortfall, factor], 100 * 1000),
  };
}
