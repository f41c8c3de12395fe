import {
  formatScaled,
  lgmIndemnity,
  lgmPremium,
  monthlyMargins,
  scaled,
  totalTarget,
  type LgmRates,
  type MarketingPlan,
  type Ration,
} from '@claimwire/rma-rating';
import type { Row } from '@claimwire/standard';
import { SALES_DATE } from '../adm/columns';
import { marginsNeeded, nearest, readMargins, type Margins } from '../adm/lgm-rows';
import { lgmDrawsTable, lgmMarginsTable } from '../adm/lgm-tables';
import { admRows } from '../edits/offers';
import { sumOfMonths } from '../edits/premiums';
import { fromIso, toIso, type Values } from '../forms';
import { DAIRY, insuredMonths } from '../livestock';
import { describeOffer, neededParameter, settle, type Pricing } from './pricing';
import { subsidyOf } from './subsidy';

const MARGINS = `the ${lgmMarginsTable.name} table (ADM A00600)`;
const DRAWS = `the ${lgmDrawsTable.name} table (ADM A00610)`;

function planOf(premium: Values, commodity: string): MarketingPlan {
  const monthly = (prefix: string, places: number): number[] =>
    insuredMonths(commodity).map((month) => scaled(premium[`${prefix}_${month}`] ?? '0', places));
  const feed =
    commodity === DAIRY ? { corn: monthly('CORN_EQUIVALENT', 6), meal: monthly('SOYM_EQUIVALENT', 6) } : undefined;
  return { targets: monthly('TARGET_MARKET', 0), feed };
}

export const marginRows = ({ around, keys }: Pricing): readonly Row[] =>
  admRows(around.data, lgmMarginsTable, keys, keys.TYPE_CODE, keys.PRACTICE_CODE);

export function marginsOn(pricing: Pricing, salesDate: string, ration?: Ration): Margins {
  const rows = nearest(marginRows(pricing).filter((row) => row[SALES_DATE] === salesDate));
  return readMargins(rows, pricing.keys.COMMODITY_CODE, ration);
}

function byMonth(prefix: string, commodity: string, amounts: readonly number[], places: number): Values {
  return Object.fromEntries(
    insuredMonths(commodity).map((month, at) => [`${prefix}_${month}`, formatScaled(amounts[at], places)]),
  );
}

export const describeLgmOffer = ({ keys }: Pricing): string =>
  `${describeOffer(keys)}, practice ${keys.PRACTICE_CODE},`;

/** Cattle that come with their ration are insured at its live weight. */
function liabilityFactorOf(pricing: Pricing, { ration }: Margins): number | undefined {
  if (ration) return ration[0];
  const { COMMODITY_CODE: commodity, TYPE_CODE: type } = pricing.keys;
  const factor = neededParameter(
    pricing,
    `lgm.liability-factor.${commodity}.${type}`,
    `lgm.liability-factor.${commodity}`,
  );
  return factor ? scaled(factor, 6) : undefined;
}

function ratesOf(pricing: Pricing, salesDate: string): (LgmRates & Margins) | undefined {
  const { data, market } = pricing.around;
  const lacking = [!data.has(lgmMarginsTable) && MARGINS, !data.has(lgmDrawsTable) && DRAWS].filter(Boolean);
  if (lacking.length > 0)
    return pricing.fault('rate', undefined, `An LGM premium can not be priced without ${lacking.join(' and ')}.`);
  const margins = marginsOn(pricing, salesDate);
  const { expected, liabilityPrice } = margins;
  const offer = `For ${describeLgmOffer(pricing)}${salesDate && ` on ${fromIso(salesDate)},`}`;
  if (!expected || !liabilityPrice)
    return pricing.fault('rate', undefined, `${offer} ${MARGINS} needs ${marginsNeeded(pricing.keys.COMMODITY_CODE)}.`);
  const draws = market.draws(pricing.keys, salesDate, margins);
  if (!draws)
    return pricing.fault('rate', undefined, `${offer} ${DRAWS} has no draws, or lacks a month or a market of one.`);
  const [liabilityFactor, load] = [liabilityFactorOf(pricing, margins), neededParameter(pricing, 'lgm.premium-load')];
  if (liabilityFactor === undefined || !load) return undefined;
  return { ...margins, expected, liabilityPrice, draws, liabilityFactor, load: scaled(load, 6) };
}

/** Prices a marketing plan on the margins of its SALES_DATE, and fills in its output fields. False if it has no price. */
export function priceLgm(pricing: Pricing, values: Values): boolean {
  const commodity = pricing.keys.COMMODITY_CODE;
  const rates = ratesOf(pricing, values.SALES_DATE ?? '');
  if (!rates) return false;
  const plan = planOf(values, commodity);
  const deductible = values.DEDUCTIBLE ?? '0';
  const premium = lgmPremium(plan, scaled(deductible, 2), rates);
  const terms = {
    day: values.SALES_DATE || toIso(values.INS_SIGN_DT),
    deductible: scaled(deductible, 6),
    singleMonth: plan.targets.filter((target) => target > 0).length < 2,
  };
  const subsidy = subsidyOf(pricing, values, terms, premium.totalPremium);
  if (!subsidy) return false;
  settle(pricing, 'amount', values, {
    ...byMonth('EXP_GROSS_MARGIN', commodity, monthlyMargins(plan, rates.expected), 4),
    GROSS_MARGIN_GUAR: formatScaled(premium.guaranteeCents, 2),
    LIABILITY: String(premium.liability),
    SIMULATED_LOSSES: formatScaled(premium.simulatedLossCents, 2),
    TOTAL_PREMIUM: String(premium.totalPremium),
    ...subsidy,
    TOT_TARGET_MARKET: String(totalTarget(plan)),
    ...(rates.ration && { RATION: rates.ration.join(' ') }),
  });
  return true;
}

/** In millionths. Where the year's is not known, the sender's flag is taken for whether too few were marketed. */
function thresholdOf(pricing: Pricing, values: Values): number {
  const { COMMODITY_CODE: commodity, REINSURANCE_YEAR: year } = pricing.keys;
  const known = pricing.limit('indemnityAmount', [`lgm.market-factor.${commodity}`, 'lgm.market-factor'], year);
  return scaled(known ?? (values.ADJ_INDEM_FLAG === 'Y' ? '1' : '0'), 6);
}

export function settleLgm(pricing: Pricing, values: Values, premium: Values): void {
  const commodity = premium.COMMODITY_CODE;
  const [live, feeder, corn] = premium.RATION?.split(' ').map(Number) ?? [];
  const ration = live ? ([live, feeder, corn] as const) : undefined;
  const { actual, firstActual = '0.0000' } =
    [premium.SALES_DATE, ''].map((date) => marginsOn(pricing, date, ration)).find((margins) => margins.actual) ?? {};
  if (!actual)
    return pricing.fault(
      'endingValue',
      undefined,
      `For ${describeLgmOffer(pricing)} ${MARGINS} does not have every month's actual margin.`,
    );

  const plan = planOf(premium, commodity);
  const actualMarketings = sumOfMonths(values, 'ACTUAL_MARKET');
  const outcome = lgmIndemnity(plan, {
    guaranteeCents: scaled(premium.GROSS_MARGIN_GUAR, 2),
    actual,
    actualMarketings,
    threshold: thresholdOf(pricing, values),
  });
  if (!outcome.adjusted) values.INDEMNITY_REDUCT ??= '0.000';
  settle(pricing, 'indemnityAmount', values, {
    TOT_ACTUAL_MARKET: String(actualMarketings),
    TARGET_MARKET_1: '0',
    ...byMonth('TARGET_MARKET', commodity, plan.targets, 0),
    TOT_TARGET_MARKET: premium.TOT_TARGET_MARKET,
    ACT_GROSS_MARGIN_1: firstActual,
    ...byMonth('ACT_GROSS_MARGIN', commodity, monthlyMargins(plan, actual), 4),
    TOT_GROSS_MARGIN: formatScaled(outcome.actualMarginCents, 2),
    GROSS_MARGIN_GUAR: premium.GROSS_MARGIN_GUAR,
    ADJ_INDEM_FLAG: outcome.adjusted ? 'Y' : 'N',
    INDEMNITY: String(outcome.indemnity),
    INDEMNITY_REDUCT: formatScaled(outcome.reduction, 3),
  });
}
