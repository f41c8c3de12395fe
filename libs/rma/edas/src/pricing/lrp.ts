import { addDays } from '@claimwire/calendar';
import { formatScaled, lrpIndemnity, lrpPremium, roundedProduct, scaled } from '@claimwire/rma-rating';
import type { Row } from '@claimwire/standard';
import { LENGTH, LENGTH_UNIT, SALES_DATE } from '../adm/columns';
import { ENDING_VALUE, lrpEndingValuesTable, lrpRatesTable } from '../adm/lrp-tables';
import { admRows, offers } from '../edits/offers';
import { editWeight, endorsementOf, namesForType } from '../edits/premiums';
import { fromIso, LRP, NO_PRACTICE, toIso, type Values } from '../forms';
import { describeOffer, settle, type Pricing } from './pricing';
import { subsidyOf } from './subsidy';

const MOST_WEEKS = 52;
const RATES = `the ${lrpRatesTable.name} table (ADM A00630)`;

const byTerms = new WeakMap<readonly Row[], Map<string, Row[]>>();

function rowsWithTerms(rows: readonly Row[], length: string, price: string): Row[] {
  let index = byTerms.get(rows);
  if (!index) {
    byTerms.set(rows, (index = new Map()));
    for (const row of rows) {
      const terms = `${row[LENGTH]} ${row['Coverage Price']}`;
      index.set(terms, [...(index.get(terms) ?? []), row]);
    }
  }
  return index.get(`${length} ${price}`) ?? [];
}

const listed = (rows: readonly Row[], column: string): string =>
  [...new Set(rows.map((row) => row[column]))]
    .sort((a, b) => +a - +b)
    .slice(0, 20)
    .join(', ');

function explainNoRate(pricing: Pricing, values: Values, rows: readonly Row[]): undefined {
  const { keys } = pricing;
  const ofType = rows.filter((row) => row['Type Code'] === (keys.TYPE_CODE ?? row['Type Code']));
  const ofLength = ofType.filter((row) => row[LENGTH] === values.ENDORSEMENT_LENGTH);
  if (ofType.length === 0)
    return pricing.fault(
      'rate',
      'COVERAGE_PRICE',
      `There are no rates for ${describeOffer(keys)} on ${values.EFFECTIVE_DT} in ${RATES}.`,
    );
  if (ofLength.length === 0)
    return pricing.fault(
      'length',
      'ENDORSEMENT_LENGTH',
      `ENDORSEMENT_LENGTH must be one of the day's: ${listed(ofType, LENGTH)}.`,
    );
  return pricing.fault(
    'rate',
    'COVERAGE_PRICE',
    `COVERAGE_PRICE must be one of the day's for this length in ${RATES}: ${listed(ofLength, 'Coverage Price')}.`,
  );
}

function weightsOf(pricing: Pricing, row: Row): string[] | undefined {
  const own = [row['Target Low Weight'], row['Target High Weight']];
  const names = namesForType('lrp.weight', pricing.keys.COMMODITY_CODE, row['Type Code']);
  return own[0] && own[1] ? own : pricing.limit('weight', names, pricing.keys.REINSURANCE_YEAR)?.split(' ');
}

/** A flat premium may leave its type out. The price and weight then tell it, and the exhibit's type breaks a tie. */
function findRate(pricing: Pricing, values: Values): Row | undefined {
  const { data } = pricing.around;
  const { keys } = pricing;
  if (!data.has(lrpRatesTable))
    return pricing.fault('rate', undefined, `An LRP premium can not be priced until ${RATES} is loaded.`);
  const rows = admRows(data, lrpRatesTable, keys, toIso(values.EFFECTIVE_DT));
  const priced = rowsWithTerms(rows, values.ENDORSEMENT_LENGTH, values.COVERAGE_PRICE);
  if (keys.TYPE_CODE)
    return priced.find((row) => row['Type Code'] === keys.TYPE_CODE) ?? explainNoRate(pricing, values, rows);
  const fitting = priced.filter((row) => {
    const [least, most] = weightsOf(pricing, row) ?? [];
    return (
      !least ||
      (scaled(least, 6) <= scaled(values.TARGET_WEIGHT, 6) && scaled(values.TARGET_WEIGHT, 6) <= scaled(most, 6))
    );
  });
  const usual = fitting.find((row) => row['Type Code'] === offers[`${LRP} ${keys.COMMODITY_CODE}`]?.types[0]);
  if (!usual && new Set(fitting.map((row) => row['Type Code'])).size > 1) {
    return pricing.fault(
      'required',
      'TYPE_CODE',
      `TYPE_CODE is required, because types ${listed(fitting, 'Type Code')} all have these terms.`,
    );
  }
  return usual ?? fitting[0] ?? priced[0] ?? explainNoRate(pricing, values, rows);
}

/** In millionths. */
function coverageLevelOf(pricing: Pricing, row: Row): number {
  const given = row['Livestock Coverage Level Percent'];
  if (given) return scaled(given, 6);
  const expected = scaled(row['Expected Ending Value Amount'], 3);
  const level = expected === 0 ? 0 : roundedProduct([scaled(row['Coverage Price'], 3), 10_000], expected) * 100;
  const [least, most] =
    pricing.limit('coverageLevel', ['lrp.coverage-level'], pricing.keys.REINSURANCE_YEAR)?.split(' ') ?? [];
  if (least && (level < scaled(least, 6) || level > scaled(most, 6))) {
    pricing.fault(
      'coverageLevel',
      'COVERAGE_PRICE',
      `The coverage level is ${formatScaled(level, 6)}, and must be from ${least} to ${most}.`,
    );
  }
  return level;
}

function endDateOf(row: Row): string {
  if (row['End Date']) return row['End Date'];
  // No endorsement runs for more than a year, so a longer count is of days.
  const unit = row[LENGTH_UNIT] || (+row[LENGTH] > MOST_WEEKS ? 'D' : 'W');
  return addDays(row[SALES_DATE], +row[LENGTH] * (unit === 'D' ? 1 : 7));
}

/** Checks an endorsement's terms and amounts against the day's rates, and fills in its output fields. False if it has no price. */
export function priceLrp(pricing: Pricing, values: Values): boolean {
  const row = findRate(pricing, values);
  if (!row) return false;
  const weights = weightsOf(pricing, row);
  if (weights) editWeight(pricing, values.TARGET_WEIGHT, weights);
  const level = coverageLevelOf(pricing, row);
  const endorsement = endorsementOf(values);
  const premium = lrpPremium(endorsement, scaled(row['Livestock Rate'], 6));
  const subsidy = subsidyOf(
    pricing,
    values,
    { day: row[SALES_DATE], level, length: +row[LENGTH] },
    premium.totalPremium,
  );
  if (!subsidy) return false;
  values.TYPE_CODE = row['Type Code'];
  settle(pricing, 'amount', values, {
    PRACTICE_CODE: row['Practice Code'],
    END_DT: fromIso(endDateOf(row)),
    TOTAL_WEIGHT: formatScaled(endorsement.head * endorsement.targetWeight, 2),
    EXPECTED_END_VALUE: row['Expected Ending Value Amount'],
    COVERAGE_LEVEL: formatScaled(level, 6),
    INSURED_VALUE: String(premium.insuredValue),
    RATE: row['Livestock Rate'].slice(1),
    COST_PER_CWT: row['Cost Per Cwt Amount'],
    TOTAL_PREMIUM: String(premium.totalPremium),
    ...subsidy,
  });
  return true;
}

/** A row for the endorsement's own sales date outranks one for every date. */
export function findEndingValue(pricing: Pricing, premium: Values): string | undefined {
  const rows = admRows(pricing.around.data, lrpEndingValuesTable, pricing.keys, toIso(premium.END_DT)).filter(
    (row) => row['Type Code'] === premium.TYPE_CODE && row[ENDING_VALUE],
  );
  for (const practice of [premium.PRACTICE_CODE, NO_PRACTICE]) {
    for (const date of [toIso(premium.EFFECTIVE_DT), '']) {
      const row = rows.find((each) => each['Practice Code'] === practice && (each[SALES_DATE] ?? '') === date);
      if (row) return row[ENDING_VALUE];
    }
  }
  return undefined;
}

export function settleLrp(pricing: Pricing, values: Values, premium: Values): void {
  if (+values.ENDING_NUMBER_HEAD > +premium.NUMBER_HEAD) {
    pricing.fault(
      'marketings',
      'ENDING_NUMBER_HEAD',
      `ENDING_NUMBER_HEAD may not be more than the endorsement's ${premium.NUMBER_HEAD} head.`,
    );
  }
  const ending = findEndingValue(pricing, premium);
  if (!ending) {
    const table = `the ${lrpEndingValuesTable.name} table (ADM A00620)`;
    return pricing.fault(
      'endingValue',
      undefined,
      `There is no ending value for ${describeOffer(pricing.keys)} on ${premium.END_DT} in ${table}.`,
    );
  }
  if (pricing.failed) return;
  const indemnity = lrpIndemnity(endorsementOf(premium), +values.ENDING_NUMBER_HEAD, scaled(ending, 3));
  settle(pricing, 'indemnityAmount', values, { ACTUAL_END_VALUE: ending, INDEMNITY: String(indemnity) });
}
