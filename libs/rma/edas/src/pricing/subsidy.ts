import type { IsoDate } from '@claimwire/calendar';
import { DELETED } from '@claimwire/rma-providers';
import {
  formatScaled,
  raisedRate,
  scaled,
  subsidise,
  subsidyRateAt,
  type Scaled,
  type SubsidyBand,
} from '@claimwire/rma-rating';
import { tableKey, type Row } from '@claimwire/standard';
import { CROP_KEYS, subsidiesTable, SUBSIDY } from '../adm/subsidies-table';
import { LRP, type Values } from '../forms';
import { commodityName, LAMB } from '../livestock';
import type { Pricing } from './pricing';

export const [BEGINNING_FARMER, VETERAN, IN_VIOLATION] = ['BF', 'VF', 'CC'];

/** What a subsidy rate goes by, besides the year, plan and commodity. Numbers but the length are in millionths. */
export interface SubsidyTerms {
  /** The day of the sale. */
  day: IsoDate;
  level?: Scaled;
  length?: number;
  deductible?: Scaled;
  /** An LGM plan with targets in only one month. */
  singleMonth?: boolean;
}

const parseBands = (text: string): SubsidyBand[] =>
  text
    .split(' ')
    .map((band) => band.split(':'))
    .map(([from, rate]) => [scaled(from, 6), scaled(rate, 6)]);

function fits(row: Row, { level, length, deductible }: SubsidyTerms): boolean {
  const holds = (column: string, given: number | undefined, test: (cell: number, given: number) => boolean): boolean =>
    !row[column] || (given !== undefined && test(scaled(row[column], 6), given));
  return (
    holds(SUBSIDY.level, level, (cell, given) => cell === given) &&
    holds(SUBSIDY.low, level, (cell, given) => cell <= given) &&
    holds(SUBSIDY.high, level, (cell, given) => cell >= given) &&
    holds(SUBSIDY.deductible, deductible, (cell, given) => cell === given) &&
    holds(SUBSIDY.length, length, (cell, given) => cell === given * 1e6)
  );
}

const isFlat = (row: Row): boolean => fits(row, { day: '' });
/** A commodity's own row outranks the plan's, and one with terms outranks a flat rate. */
const rankOf = (row: Row): number => (row[SUBSIDY.commodity] ? 2 : 0) + (isFlat(row) ? 0 : 1);

/** The loaded rows that decide these terms: the live ones, or else any that were withdrawn. */
function loadedRows({ around: { data }, keys }: Pricing, terms: SubsidyTerms): Row[] {
  const { REINSURANCE_YEAR: year, INSURANCE_PLAN_CD: plan, COMMODITY_CODE: commodity } = keys;
  const rows = data
    .rows(subsidiesTable, tableKey(year, plan))
    .filter((row) => !CROP_KEYS.some((column) => row[column]));
  const own = rows.filter((row) => row[SUBSIDY.commodity] === commodity);
  const general = rows.filter((row) => !row[SUBSIDY.commodity]);
  // RMA's ranges of coverage level leave lamb out, and it had the plan's flat rate only until it had its own.
  const hasOwnRates = own.length > 0 || data.parameter(`lrp.subsidy.${commodity}`, year);
  const shared = commodity !== LAMB ? general : hasOwnRates ? [] : general.filter(isFlat);
  const fitting = [...own, ...shared].filter((row) => fits(row, terms));
  const live = fitting.filter((row) => !row[DELETED]);
  const best = Math.max(...live.map(rankOf));
  return live.length > 0 ? live.filter((row) => rankOf(row) === best) : fitting;
}

function parameterRate({ around: { data }, keys }: Pricing, terms: SubsidyTerms): Scaled | undefined {
  const { REINSURANCE_YEAR: year, INSURANCE_PLAN_CD: plan, COMMODITY_CODE: commodity } = keys;
  const bands = (name: string): SubsidyBand[] | undefined => {
    const text = data.parameter(name, year, terms.day);
    return text ? parseBands(text) : undefined;
  };
  if (plan !== LRP) return subsidyRateAt(bands(`lgm.subsidy.${commodity}`) ?? [], terms.deductible ?? 0);
  const byLength = bands(`lrp.subsidy.${commodity}`);
  if (byLength) return byLength.find(([length]) => length === (terms.length ?? 0) * 1e6)?.[1];
  const byLevel = bands('lrp.subsidy') ?? [];
  return commodity === LAMB && byLevel.some(([from]) => from > 0)
    ? undefined
    : subsidyRateAt(byLevel, terms.level ?? 0);
}

function planRate(pricing: Pricing, terms: SubsidyTerms): Scaled | undefined {
  const { REINSURANCE_YEAR: year, INSURANCE_PLAN_CD: plan, COMMODITY_CODE: commodity } = pricing.keys;
  const rows = loadedRows(pricing, terms);
  const rates = [...new Set(rows.filter((row) => !row[DELETED]).map((row) => row[SUBSIDY.rate]))];
  const rate = rows.length === 0 ? parameterRate(pricing, terms) : rates.length === 1 ? scaled(rates[0], 6) : undefined;
  if (rate !== undefined) return rate;
  const at =
    plan === LRP
      ? `LRP ${commodityName(commodity)} in ${year} at coverage level ${formatScaled(terms.level ?? 0, 6)} and length ${terms.length}`
      : `LGM ${commodityName(commodity)} in ${year} at a deductible of ${formatScaled((terms.deductible ?? 0) / 1e4, 2)}`;
  const problem =
    rates.length > 1
      ? `The loaded subsidy rates for ${at} disagree: ${rates.join(' and ')}.`
      : rows.length > 0
        ? `RMA has withdrawn the subsidy rate for ${at}.`
        : `No subsidy rate is known for ${at}.`;
  return pricing.fault(
    'rate',
    undefined,
    `${problem} Load RMA's latest A00070 file for ${year} as the ${subsidiesTable.name} table.`,
  );
}

/** What one of the producer's programs adds to the rate. */
function additionFor(pricing: Pricing, program: string, day: IsoDate): Scaled | undefined {
  const year = pricing.keys.REINSURANCE_YEAR;
  const name = program === VETERAN ? 'subsidy.veteran' : 'subsidy.beginning-farmer';
  const byYear = pricing.around.data
    .parameter(name, year, day)
    ?.split(' ')
    .map((points) => scaled(points, 6));
  if (!byYear)
    return pricing.fault(
      'rate',
      undefined,
      `The added subsidy of ${program} is not known for ${year}. Load the parameter ${name} into the rma-parameters table.`,
    );
  const yearOfFarming = Number(program.slice(BEGINNING_FARMER.length));
  if (yearOfFarming > 0) return byYear[yearOfFarming - 1] ?? 0;
  if (new Set(byYear).size === 1) return byYear[0];
  return pricing.fault(
    'rate',
    undefined,
    `In ${year} a beginning farmer's added subsidy goes by the year of farming. Give it in PRGM_IND_CD_LIST, as BF1 to BF${byYear.length}.`,
  );
}

function producerRate(pricing: Pricing, programs: readonly string[], terms: SubsidyTerms): Scaled | undefined {
  if (programs.includes(IN_VIOLATION) || terms.singleMonth) return 0;
  const rate = planRate(pricing, terms);
  // The points are added to a subsidy, and make none where the plan has none.
  if (!rate) return rate;
  const additions = programs.map((program) => additionFor(pricing, program, terms.day));
  return additions.includes(undefined) ? undefined : raisedRate(rate, additions as Scaled[]);
}

export const programsIn = (list = ''): string[] => list.split(/[, ]+/).filter(Boolean);

/** The one subsidy of both plans, for the producer's PROGRAMS. Undefined, with a fault, if its rate is not known. */
export function subsidyOf(
  pricing: Pricing,
  premium: Values,
  terms: SubsidyTerms,
  totalPremium: number,
): Values | undefined {
  const rate = producerRate(pricing, programsIn(premium.PROGRAMS), terms);
  if (rate === undefined) return undefined;
  const { subsidy, producerPremium } = subsidise(totalPremium, rate);
  return { SUBSIDY_RATE: formatScaled(rate, 6), SUBSIDY: String(subsidy), PRODUCER_PREMIUM: String(producerPremium) };
}
