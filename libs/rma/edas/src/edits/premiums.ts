import { reinsuranceYearOf } from '@claimwire/rma-providers';
import { lrpInsuredValue, scaled, type Endorsement } from '@claimwire/rma-rating';
import { fromIso, toIso, type Values } from '../forms';
import { lrpRatesTable } from '../tables';
import type { Draft, Examination } from './draft';
import { DAIRY, editOffer, editSalesClosing, SWINE } from './offers';

export const LRP_TERMS = ['NUMBER_HEAD', 'TARGET_WEIGHT', 'COVERAGE_PRICE', 'SHARE'];

const ALL_MONTHS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
const SWINE_MONTHS = ALL_MONTHS.slice(0, 5);

/** An LGM period's first month is never insured. */
export const insuredMonths = (commodity: string): readonly number[] =>
  commodity === SWINE ? SWINE_MONTHS : ALL_MONTHS;

export const sumOfMonths = (values: Values, prefix: string): number =>
  [1, ...ALL_MONTHS].reduce((sum, month) => sum + Number(values[`${prefix}_${month}`] ?? 0), 0);

export const endorsementOf = (values: Values): Endorsement => ({
  head: Number(values.NUMBER_HEAD),
  targetWeight: scaled(values.TARGET_WEIGHT, 2),
  coveragePrice: scaled(values.COVERAGE_PRICE, 3),
  share: scaled(values.SHARE, 3),
});

export function editReview(draft: Draft, dateTag: string): void {
  for (const tag of [dateTag, 'ERROR_DETECTED']) {
    if (draft.has('REVIEWER_SSN')) draft.require(tag, 'with a REVIEWER_SSN');
    else if (draft.proposal.whole) draft.forbid(tag, 'without a REVIEWER_SSN');
  }
}

function editHead(draft: Draft, plan: string, tag: string, head: number): void {
  const name = `${plan}.head-per-approval.${draft.keys.COMMODITY_CODE}`;
  const limit = draft.limit(name, draft.keys.REINSURANCE_YEAR, 'headPerApproval');
  if (limit && head > +limit)
    draft.fault(
      'headPerApproval',
      tag,
      `One approval may cover at most ${limit} of commodity ${draft.keys.COMMODITY_CODE}, not ${head}.`,
    );
}

export function editWeight(found: Examination, weight: string, [least, most]: readonly string[]): void {
  if (scaled(weight, 6) < scaled(least, 6) || scaled(weight, 6) > scaled(most, 6)) {
    found.fault('weight', 'TARGET_WEIGHT', `TARGET_WEIGHT must be from ${least} to ${most} hundredweight.`);
  }
}

/** Loaded rates give their own lengths and weights, which are edited as the premium is priced. */
function editExhibitTerms(draft: Draft): void {
  const commodity = draft.keys.COMMODITY_CODE;
  const [weeks, weights] = [draft.parameter(`lrp.weeks.${commodity}`), draft.parameter(`lrp.weight.${commodity}`)];
  const lengths = (weeks ?? draft.parameter(`lrp.days.${commodity}`))?.split(' ');
  if (
    lengths &&
    draft.touches('ENDORSEMENT_LENGTH') &&
    !lengths.some((length) => +length === +draft.values.ENDORSEMENT_LENGTH)
  ) {
    draft.fault(
      'length',
      'ENDORSEMENT_LENGTH',
      `ENDORSEMENT_LENGTH must be one of ${lengths.join(', ')} ${weeks ? 'weeks' : 'days'}, unless loaded rates offer others.`,
    );
  }
  if (weights && draft.touches('TARGET_WEIGHT')) editWeight(draft, draft.values.TARGET_WEIGHT, weights.split(' '));
}

function editEffectiveDate(draft: Draft): void {
  const { EFFECTIVE_DT: effective, SIGN_DT: signed } = draft.values;
  const { today } = draft.around;
  const year = draft.keys.REINSURANCE_YEAR;
  if (!effective) return;
  if (signed && toIso(signed) > toIso(effective))
    draft.fault('effectiveDate', 'SIGN_DT', `SIGN_DT may not be after the effective date, ${effective}.`);
  if (!draft.introduces('EFFECTIVE_DT')) return;
  if (toIso(effective) !== today)
    draft.fault('effectiveDate', 'EFFECTIVE_DT', `EFFECTIVE_DT must be the date of submission, ${fromIso(today)}.`);
  else if (year && reinsuranceYearOf(today) !== +year) {
    draft.fault(
      'year',
      'EFFECTIVE_DT',
      `${effective} is in reinsurance year ${reinsuranceYearOf(today)}, not ${year}.`,
    );
  }
}

export function editLrpPremium(draft: Draft): void {
  const { values, proposal } = draft;
  editReview(draft, 'REVIEWER_DT');
  editEffectiveDate(draft);
  if (!draft.keys.COMMODITY_CODE) return;
  if (proposal.form.flat) editOffer(draft, 'COMMODITY_CODE');
  if (draft.touches('NUMBER_HEAD')) editHead(draft, 'lrp', 'NUMBER_HEAD', +values.NUMBER_HEAD);
  if (!draft.around.data.has(lrpRatesTable)) {
    editExhibitTerms(draft);
    // With rates, pricing names every wrong amount at once. Without them, this one can still be told.
    if (proposal.quote || !values.INSURED_VALUE || !LRP_TERMS.every((tag) => values[tag])) return;
    const right = String(lrpInsuredValue(endorsementOf(values)));
    if (values.INSURED_VALUE !== right) draft.fault('amount', 'INSURED_VALUE', `INSURED_VALUE must be ${right}.`);
  }
}

/** Months 7 to 11 are for cattle and dairy only. */
export function editLateMonths(draft: Draft, prefix: string): void {
  for (const month of ALL_MONTHS.slice(SWINE_MONTHS.length)) {
    if (draft.keys.COMMODITY_CODE === SWINE) draft.forbid(`${prefix}_${month}`, 'to swine');
  }
}

function editFeed(draft: Draft, prefix: string, parameter: string): void {
  const range = draft.parameter(parameter)?.split(' ');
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
  const steps = draft.parameter(`lgm.deductible.${draft.keys.COMMODITY_CODE}`)?.split(' ');
  if (!steps || !draft.touches('DEDUCTIBLE')) return;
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
  if (total !== sumOfMonths(draft.proposal.before ?? {}, 'TARGET_MARKET'))
    editHead(draft, 'lgm', 'TARGET_MARKET_2', total);
  if (total === 0 && draft.proposal.whole && !draft.proposal.faulty && draft.has('TARGET_MARKET_2')) {
    draft.fault('range', 'TARGET_MARKET_2', 'At least one month must have target marketings.');
  }
}
