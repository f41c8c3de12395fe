import {
  formatScaled,
  lgmIndemnity,
  lgmPremium,
  monthlyMargins,
  scaled,
  totalTarget,
  type MarketingPlan,
  type Prices,
} from '@claimwire/rma-rating';
import type { Row } from '@claimwire/standard';
import { admRows, DAIRY } from '../edits/offers';
import { insuredMonths, sumOfMonths } from '../edits/premiums';
import { fromIso, type Values } from '../forms';
import { actualColumn, expectedColumn, lgmDrawsTable, lgmMarginsTable, SALES_DATE } from '../tables';
import { describeOffer, neededParameter, settle } from './amounts';
import type { Act } from './handler';
import { dairyPrices, figures, nearest, SYMBOLS } from './lgm-market';

const MARGINS = `the ${lgmMarginsTable.name} table (ADM A00600)`;
const DRAWS = `the ${lgmDrawsTable.name} table (ADM A00610)`;

function planOf(premium: Values, commodity: string): MarketingPlan {
  const monthly = (prefix: string, places: number): number[] =>
    insuredMonths(commodity).map((month) => scaled(premium[`${prefix}_${month}`] ?? '0', places));
  const feed =
    commodity === DAIRY ? { corn: monthly('CORN_EQUIVALENT', 6), meal: monthly('SOYM_EQUIVALENT', 6) } : undefined;
  return { targets: monthly('TARGET_MARKET', 0), feed };
}

const marginRows = ({ around, keys }: Act): readonly Row[] =>
  admRows(around.data, lgmMarginsTable, keys, keys.TYPE_CODE, keys.PRACTICE_CODE);
const onDate = (rows: readonly Row[], date: string | undefined): Row[] =>
  nearest(rows.filter((row) => row[SALES_DATE] === date));
const withSymbol = (rows: readonly Row[], symbols: readonly string[]): Row | undefined =>
  rows.find((row) => symbols.includes(row['Market Symbol Code']));

/** Swine and cattle have one row of margins. Were there several, one for each market, none of them would be the margin. */
const mainRow = (rows: readonly Row[], commodity: string): Row | undefined =>
  commodity === DAIRY ? withSymbol(rows, SYMBOLS.milk) : rows.length === 1 ? rows[0] : undefined;

function pricesIn(rows: readonly Row[], commodity: string, column: (month: number) => string): Prices | undefined {
  const margin = figures([mainRow(rows, commodity)], commodity, column);
  if (commodity !== DAIRY) return margin && { margin };
  const [corn, meal] = [SYMBOLS.corn, SYMBOLS.meal].map((symbols) =>
    figures([withSymbol(rows, symbols)], commodity, column),
  );
  return dairyPrices(margin, corn, meal);
}

function byMonth(prefix: string, commodity: string, amounts: readonly number[], places: number): Values {
  return Object.fromEntries(
    insuredMonths(commodity).map((month, at) => [`${prefix}_${month}`, formatScaled(amounts[at], places)]),
  );
}

const describe = ({ keys }: Act): string => `${describeOffer(keys)}, practice ${keys.PRACTICE_CODE},`;
const expectedRows = (commodity: string): string =>
  commodity === DAIRY ? 'a row each for markets DA, C and SM' : 'one row';

/** A premium is priced on the latest sales date that has come, and stays with that date if it is changed. */
export function priceLgm(act: Act, values: Values): void {
  const { data, today, market } = act.around;
  const { COMMODITY_CODE: commodity, TYPE_CODE: type } = act.keys;
  const lacking = [!data.has(lgmMarginsTable) && MARGINS, !data.has(lgmDrawsTable) && DRAWS].filter(Boolean);
  if (lacking.length > 0)
    return act.fault('rate', undefined, `An LGM premium can not be priced without ${lacking.join(' and ')}.`);
  const all = marginRows(act);
  const salesDate =
    values.SALES_DATE ??
    all
      .map((row) => row[SALES_DATE])
      .filter((date) => date <= today)
      .sort()
      .at(-1);
  const rows = onDate(all, salesDate);
  const [expected, liabilityPrice] = [
    pricesIn(rows, commodity, expectedColumn),
    mainRow(rows, commodity)?.['Liability Price'],
  ];
  if (!expected || !liabilityPrice) {
    const needed = `${expectedRows(commodity)}, with every month's expected margin and a liability price`;
    return act.fault('rate', undefined, `For ${describe(act)} as of ${fromIso(today)}, ${MARGINS} needs ${needed}.`);
  }
  const draws = market.draws(act.keys, salesDate);
  if (!draws)
    return act.fault('rate', undefined, `For ${describe(act)} ${DRAWS} has no draws, or lacks a month of one.`);
  const factor = neededParameter(act, `lgm.liability-factor.${commodity}.${type}`, `lgm.liability-factor.${commodity}`);
  const load = neededParameter(act, 'lgm.premium-load');
  if (!factor || !load) return;

  const plan = planOf(values, commodity);
  const rates = {
    expected,
    draws,
    liabilityPrice: scaled(liabilityPrice, 4),
    liabilityFactor: scaled(factor, 6),
    load: scaled(load, 6),
  };
  const premium = lgmPremium(plan, scaled(values.DEDUCTIBLE ?? '0', 2), rates);
  settle(act, 'amount', values, {
    ...byMonth('EXP_GROSS_MARGIN', commodity, monthlyMargins(plan, expected), 4),
    GROSS_MARGIN_GUAR: formatScaled(premium.guaranteeCents, 2),
    LIABILITY: String(premium.liability),
    SIMULATED_LOSSES: formatScaled(premium.simulatedLossCents, 2),
    TOTAL_PREMIUM: String(premium.totalPremium),
    SUBSIDY: '0',
    PRODUCER_PREMIUM: String(premium.totalPremium),
    TOT_TARGET_MARKET: String(totalTarget(plan)),
    SALES_DATE: salesDate,
  });
}

export function settleLgm(act: Act, values: Values, premium: Values): void {
  const commodity = premium.COMMODITY_CODE;
  const all = marginRows(act);
  const rows =
    [premium.SALES_DATE, ''].map((date) => onDate(all, date)).find((each) => pricesIn(each, commodity, actualColumn)) ??
    [];
  const actual = pricesIn(rows, commodity, actualColumn);
  if (!actual)
    return act.fault(
      'endingValue',
      undefined,
      `For ${describe(act)} ${MARGINS} does not have every month's actual margin.`,
    );
  const threshold = neededParameter(act, 'lgm.market-factor');
  if (!threshold) return;

  const plan = planOf(premium, commodity);
  const actualMarketings = sumOfMonths(values, 'ACTUAL_MARKET');
  const outcome = lgmIndemnity(plan, {
    guaranteeCents: scaled(premium.GROSS_MARGIN_GUAR, 2),
    actual,
    actualMarketings,
    threshold: scaled(threshold, 6),
  });
  if (!outcome.adjusted) values.INDEMNITY_REDUCT ??= '0.000';
  settle(act, 'indemnityAmount', values, {
    TOT_ACTUAL_MARKET: String(actualMarketings),
    TARGET_MARKET_1: '0',
    ...byMonth('TARGET_MARKET', commodity, plan.targets, 0),
    TOT_TARGET_MARKET: premium.TOT_TARGET_MARKET,
    ACT_GROSS_MARGIN_1: (!plan.feed && rows[0][actualColumn(1)]) || '0.0000',
    ...byMonth('ACT_GROSS_MARGIN', commodity, monthlyMargins(plan, actual), 4),
    TOT_GROSS_MARGIN: formatScaled(outcome.actualMarginCents, 2),
    GROSS_MARGIN_GUAR: premium.GROSS_MARGIN_GUAR,
    ADJ_INDEM_FLAG: outcome.adjusted ? 'Y' : 'N',
    INDEMNITY: String(outcome.indemnity),
    INDEMNITY_REDUCT: formatScaled(outcome.reduction, 3),
  });
}
