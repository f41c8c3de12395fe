import { divideRounded, type Scaled } from './decimal';

/** What a Livestock Gross Margin policy expects to sell and to feed, for each insured month from the second. */
export interface MarketingPlan {
  /** Head, or hundredweight of milk. Each is below a million. */
  targets: readonly number[];
  /** For dairy only, in millionths of a ton. */
  feed?: { corn: readonly Scaled[]; meal: readonly Scaled[] };
}

/**
 * One or more sets of monthly figures, set after set, in ten-thousandths of a dollar and below $10,000. They are whole
 * numbers, held in a Float64Array because it multiplies and adds them exactly up to 2^53.
 */
export interface Prices {
  /** The gross margin a head; for dairy, the price of milk. */
  margin: Float64Array;
  feed?: { corn: Float64Array; meal: Float64Array };
}

/** What one head of cattle is taken to be, in millionths: hundredweight sold, hundredweight bought, bushels of corn. */
export type Ration = readonly [live: Scaled, feeder: Scaled, corn: Scaled];

/** The prices of live cattle, feeder cattle and corn, each laid out as in `Prices`. */
export type CattlePrices = readonly [live: Float64Array, feeder: Float64Array, corn: Float64Array];

/** The margin a head, rounded to the four decimals that a published margin has. */
export function cattleMargins([live, feeder, corn]: CattlePrices, ration: Ration): Prices {
  const [sold, bought, fed] = ration.map(BigInt);
  const exact = (at: number): bigint => BigInt(live[at]) * sold - BigInt(feeder[at]) * bought - BigInt(corn[at]) * fed;
  return { margin: live.map((_, at) => divideRounded(exact(at), 1_000_000n)) };
}

/** A ton is 2000/56 = 250/7 bushels, so a dairy margin is a whole number of these parts of a cent. */
const PARTS_OF_A_CENT = 700_000_000;

function exactDairyCents(plan: Required<MarketingPlan>, prices: Required<Prices>, month: number, at: number): number {
  const milk = BigInt(plan.targets[month]) * BigInt(prices.margin[at]) * 7_000_000n;
  const corn = BigInt(plan.feed.corn[month]) * BigInt(prices.feed.corn[at]) * 250n;
  const meal = BigInt(plan.feed.meal[month]) * BigInt(prices.feed.meal[at]) * 7n;
  return divideRounded(milk - corn - meal, BigInt(PARTS_OF_A_CENT));
}

/**
 * One month's dairy margin, rounded to cents. Its parts can pass 2^53, so the quick sum is trusted only when it is
 * further from a half cent than its greatest possible error; otherwise the month is worked in bigints.
 */
function dairyCents(plan: Required<MarketingPlan>, prices: Required<Prices>, month: number, at: number): number {
  const milk = plan.targets[month] * 7_000_000 * prices.margin[at];
  const corn = plan.feed.corn[month] * 250 * prices.feed.corn[at];
  const meal = plan.feed.meal[month] * 7 * prices.feed.meal[at];
  const parts = milk - corn - meal;
  const cents = Math.floor(parts * (1 / PARTS_OF_A_CENT) + 0.5);
  const error = (Math.abs(milk) + Math.abs(corn) + Math.abs(meal)) * 2 ** -49;
  const isClear = Math.abs(parts - cents * PARTS_OF_A_CENT) + error < PARTS_OF_A_CENT / 2;
  return isClear ? cents : exactDairyCents(plan, prices, month, at);
}

function asDairy(plan: MarketingPlan, prices: Prices): [Required<MarketingPlan>, Required<Prices>] {
  if (!plan.feed || !prices.feed) throw new Error('A dairy margin needs both feed and its prices.');
  return [
    { targets: plan.targets, feed: plan.feed },
    { margin: prices.margin, feed: prices.feed },
  ];
}

/** Each month's margin in ten-thousandths of a dollar: a head for swine and cattle, and in all for dairy. */
export function monthlyMargins(plan: MarketingPlan, prices: Prices): Scaled[] {
  if (!plan.feed) return plan.targets.map((_, month) => prices.margin[month]);
  const [dairy, dairyPrices] = asDairy(plan, prices);
  return plan.targets.map((_, month) => dairyCents(dairy, dairyPrices, month, month) * 100);
}

/** The plan's whole margin, in cents, on each set of prices. */
export function totalMargins(plan: MarketingPlan, prices: Prices): Float64Array {
  const totals = new Float64Array(prices.margin.length / plan.targets.length);
  if (plan.feed) addDairyMargins(totals, ...asDairy(plan, prices));
  else addHeadMargins(totals, Float64Array.from(plan.targets), prices.margin);
  return totals;
}

function addHeadMargins(totals: Float64Array, targets: Float64Array, margins: Float64Array): void {
  const months = targets.length;
  for (let set = 0, at = 0; set < totals.length; set++) {
    let sum = 0;
    for (let month = 0; month < months; month++) sum += targets[month] * margins[at++];
    totals[set] += Math.trunc((sum < 0 ? sum - 50 : sum + 50) / 100);
  }
}

function addDairyMargins(totals: Float64Array, plan: Required<MarketingPlan>, prices: Required<Prices>): void {
  const months = plan.targets.length;
  for (let set = 0, at = 0; set < totals.length; set++) {
    for (let month = 0; month < months; month++) totals[set] += dairyCents(plan, prices, month, at++);
  }
}
