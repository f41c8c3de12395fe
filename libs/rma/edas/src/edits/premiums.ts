import type { IsoDate } from '@claimwire/calendar';
import { lrpInsuredValue, scaled, type Endorsement } from '@claimwire/rma-rating';
import { lrpRatesTable } from '../adm/lrp-tables';
import { toIso, type Values } from '../forms';
import { ALL_MONTHS, DAIRY, insuredMonths, SWINE } from '../livestock';
import type { Draft, Examination } from './draft';
import { editOffer, editSalesClosing } from './offers';
import { editLrpSale } from './sales';

export const LRP_TERMS = ['NUMBER_HEAD', 'TARGET_WEIGHT', 'COVERAGE_PRICE', 'SHARE'];

export const sumOfMonths = (values: Values, prefix: string): number =>
  [1, ...ALL_MONTHS].reduce((sum, month) => sum + Number(values[`${prefix}_${month}`] ?? 0), 0);

export const endorsementOf = (values: Values): Endorsement => ({
  head: Number(values.NUMBER_HEAD),
  targetWeight: scaled(values.TARGET_WEIGHT, 2),
  coveragePrice: scaled(values.COVERAGE_PRICE, 3),
  share: scaled(values.SHARE, 4),
});

export function editReview(draft: Draft, dateTag: string): void {
  for (const tag of [dateTag, 'ERROR_DETECTED']) {
    if (draft.has('REVIEWER_SSN')) draft.require(tag, 'with a REVIEWER_SSN');
    else if (draft.proposal.whole) draft.forbid(tag, 'without a REVIEWER_SSN');
  }
}

/** The day that decides a limit which changed within the year. */
export const dayOfSale = (premium: Values): IsoDate | undefined =>
  premium.EFFECTIVE_DT ? toIso(premium.EFFECTIVE_DT) : premium.SALES_DATE || undefined;

export function editHead(found: Examination, keys: Values, plan: 'lrp' | 'lgm', head: number, day?: IsoDate): void {
  const { COMMODITY_CODE: commodity, REINSURANCE_YEAR: year } = keys;
  const most = found.mostHead('headPerApproval', `${plan}.head-per-approval.${commodity}`, year, day);
  const tag = plan === 'lrp' ? 'NUMBER_HEAD' : 'TARGET_MARKET_2';
  if (head > most)
    found.fault(
      'headPerApproval',
      tag,
      `One approval may cover at most ${most} of commodity ${commodity}, not ${head}.`,
    );
}

/** A type's own parameter, and then its commodity's. */
export const namesForType = (prefix: string, commodity: string, type?: string): string[] => [
  ...(type ? [`${prefix}.${commodity}.${type}`] : []),
  `${prefix}.${commodity}`,
];

export function editWeight(found: Examination, weight: string, [least, most]: readonly string[]): void {
  if (scaled(weight, 6) < scaled(least, 6) || scaled(weight, 6) > scaled(most, 6)) {
    found.fault('weight', 'TARGET_WEIGHT', `TARGET_WEIGHT must be from ${least} to ${most} hundredweight.`);
  }
}

/** Loaded rates give their own lengths and weights, which are edited as the premium is priced. */
function editYearlyTerms(draft: Draft): void {
  const { COMMODITY_CODE: commodity, TYPE_CODE: type, REINSURANCE_YEAR: year } = draft.keys;
  const names = (prefix: string): string[] => namesForType(prefix, commodity, type);
  const lengths =
    draft.touches('ENDORSEMENT_LENGTH') && draft.limit('length', [...names('lrp.days'), ...names('lrp.weeks')], year);
  if (lengths && !lengths.split(' ').some((length) => +length === +draft.values.ENDORSEMENT_LENGTH)) {
    const listed = lengths.replaceAll(' ', ', ');
    draft.fault(
      'length',
      'ENDORSEMENT_LENGTH',
      `ENDORSEMENT_LENGTH must be one of ${listed}, unless loaded rates offer others.`,
    );
  }
  const weights = draft.touches('TARGET_WEIGHT') && draft.limit('weight', names('lrp.weight'), year);
  if (weights) editWeight(draft, draft.values.TARGET_WEIGHT, weights.split(' '));
}

export function editLrpPremium(draft: Draft): void {
  const { values, proposal } = draft;
  editReview(draft, 'REVIEWER_DT');
  editLrpSale(draft);
  if (!draft.keys.COMMODITY_CODE) return;
  if (proposal.form.flat) editOffer(draft, 'COMMODITY_CODE');
  if (draft.touches('NUMBER_HEAD')) editHead(draft, draft.keys, 'lrp', +values.NUMBER_HEAD, dayOfSale(values));
  if (!draft.around.data.has(lrpRatesTable)) {
    editYearlyTerms(draft);
    // With rates, pricing names every wrong amount at once. Without them, this one can still be told.
    if (proposal.quote || !values.INSURED_VALUE || !LRP_TERMS.every((tag) => values[tag])) return;
    const right = String(lrpInsuredValue(endorsementOf(values)));
    if (values.INSURED_VALUE !== right) draft.fault('amount', 'INSURED_VALUE', `INSURED_VALUE must be ${right}.`);
  }
}

/** Months 7 to 11 are for cattle and dairy only. */
export function editLateMonths(draft: Draft, prefix: string): void {
  for (const month of ALL_MONTHS.slice(insuredMonths(SWINE).length)) {
    if (draft.keys.COMMODITY_CODE === SWINE) draft.forbid(`${prefix}_${month}`, 'to swine');
  }
}

function editFeed(draft: Draft, prefix: string, parameter: string): void {
  const isFed = draft.keys.COMMODITY_CODE === DAIRY && ALL_MONTHS.some((month) => draft.touches(`${prefix}_${month}`));
  const range = isFed ? draft.limit('feed', [parameter], draft.keys.REINSURANCE_YEAR)?.split(' ') : undefined;
  for (const month of ALL_MONTHS) {
    const [tag, milkTag] = [`${prefix}_${month}`, `TARGET_MARKET_${month}`];
    const milk = Number(draft.values[milkTag] ?? 0);
    if (draft.keys.COMMODITY_CODE !== DAIRY) draft.forbid(tag, 'except to dairy');
    else if (!draft.values[tag]) {
      if (milk > 0) draft.require(tag, 'for a month with milk to market');
    } else if (range && (draft.values[milkTag] || (draft.proposal.whole && !draft.has(milkTag)))) {
      const tons = scaled(draft.values[tag], 6);
      if (tons < milk * scaled(range[0], 6) || tons > milk * scaled(range[1], 6)) {
        draft.fault(
          'feed',
          tag,
          `${tag} must be from ${range[0]} to ${range[1]} tons for each of the month's ${milk} hundredweight of milk.`,
        );
      }
    }
  }
}

function editDeductible(draft: Draft): void {
  if (!draft.touches('DEDUCTIBLE')) return;
  const steps = draft
    .limit('deductible', [`lgm.deductible.${draft.keys.COMMODITY_CODE}`], draft.keys.REINSURANCE_YEAR)
    ?.split(' ');
  if (!steps) return;
  const cents = scaled(draft.values.DEDUCTIBLE, 2);
  if (cents % scaled(steps[0], 2) !== 0 || cents > scaled(steps[1], 2)) {
    draft.fault('deductible', 'DEDUCTIBLE', `DEDUCTIBLE must be from 0 to ${steps[1]}, in steps of ${steps[0]}.`);
  }
}

export function editLgmPremium(draft: Draft): void {
  editReview(draft, 'REVIEWER_SIGN_DT');
  if (!draft.keys.COMMODITY_CODE) return;
  editSalesClosing(draft);
  editLateMonths(draft, 'TARGET_MARKET');
  editFeed(draft, 'CORN_EQUIVALENT', 'lgm.corn-per-cwt');
  editFeed(draft, 'SOYM_EQUIVALENT', 'lgm.meal-per-cwt');
  editDeductible(draft);
  const total = sumOfMonths(draft.values, 'TARGET_MARKET');
  if (ALL_MONTHS.some((month) => draft.touches(`TARGET_MARKET_${month}`))) editHead(draft, draft.keys, 'lgm', total);
  if (total === 0 && draft.proposal.whole && !draft.proposal.faulty && draft.has('TARGET_MARKET_2')) {
    draft.fault('range', 'TARGET_MARKET_2', 'At least one month must have target marketings.');
  }
}
