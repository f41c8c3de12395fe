import { addDays } from '@claimwire/calendar';
import {
  formatScaled,
  lrpIndemnity,
  lrpPremium,
  roundedProduct,
  scaled,
  subsidyRateAt,
  type SubsidyBand,
} from '@claimwire/rma-rating';
import type { Row } from '@claimwire/standard';
import { admRows, offers } from '../edits/offers';
import { editWeight, endorsementOf } from '../edits/premiums';
import { fromIso, LRP, NO_PRACTICE, toIso, type Values } from '../forms';
import { lrpEndingValuesTable, lrpRatesTable, SALES_DATE } from '../tables';
import { describeOffer, neededParameter, settle } from './amounts';
import type { Act } from './handler';

const LENGTH = 'Endorsement Length Count';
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

function explainNoRate(act: Act, values: Values, rows: readonly Row[]): undefined {
  const { keys } = act;
  const ofType = rows.filter((row) => row['Type Code'] === (keys.TYPE_CODE ?? row['Type Code']));
  const ofLength = ofType.filter((row) => row[LENGTH] === values.ENDORSEMENT_LENGTH);
  if (ofType.length === 0)
    return act.fault(
      'rate',
      'COVERAGE_PRICE',
      `There are no rates for ${describeOffer(keys)} on ${values.EFFECTIVE_DT} in ${RATES}.`,
    );
  if (ofLength.length === 0)
    return act.fault(
      'length',
      'ENDORSEMENT_LENGTH',
      `ENDORSEMENT_LENGTH must be one of the day's: ${listed(ofType, LENGTH)}.`,
    );
  return act.fault(
    'rate',
    'COVERAGE_PRICE',
    `COVERAGE_PRICE must be one of the day's for this length in ${RATES}: ${listed(ofLength, 'Coverage Price')}.`,
  );
}

function weightsOf(act: Act, row: Row): string[] | undefined {
  const own = [row['Target Low Weight'], row['Target High Weight']];
  return own[0] && own[1]
    ? own
    : act.around.data.parameter(`lrp.weight.${act.keys.COMMODITY_CODE}`, act.around.year)?.split(' ');
}

/** A flat premium may leave its type out. The price and weight then tell it, and the exhibit's type breaks a tie. */
function findRate(act: Act, values: Values): Row | undefined {
  const { data } = act.around;
  const { keys } = act;
  if (!data.has(lrpRatesTable))
    return act.fault('rate', undefined, `An LRP premium can not be priced until ${RATES} is loaded.`);
  const rows = admRows(data, lrpRatesTable, keys, toIso(values.EFFECTIVE_DT));
  const priced = rowsWithTerms(rows, values.ENDORSEMENT_LENGTH, values.COVERAGE_PRICE);
  if (keys.TYPE_CODE)
    return priced.find((row) => row['Type Code'] === keys.TYPE_CODE) ?? explainNoRate(act, values, rows);
  const fitting = priced.filter((row) => {
    const [least, most] = weightsOf(act, row) ?? [];
    return (
      !least ||
      (scaled(least, 6) <= scaled(values.TARGET_WEIGHT, 6) && scaled(values.TARGET_WEIGHT, 6) <= scaled(most, 6))
    );
  });
  const usual = fitting.find((row) => row['Type Code'] === offers[`${LRP} ${keys.COMMODITY_CODE}`]?.types[0]);
  if (!usual && new Set(fitting.map((row) => row['Type Code'])).size > 1) {
    return act.fault(
      'required',
      'TYPE_CODE',
      `TYPE_CODE is required, because types ${listed(fitting, 'Type Code')} all have these terms.`,
    );
  }
  return usual ?? fitting[0] ?? priced[0] ?? explainNoRate(act, values, rows);
}

/** In millionths. */
function coverageLevelOf(act: Act, row: Row): number {
  const given = row['Livestock Coverage Level Percent'];
  if (given) return scaled(given, 6);
  const expected = scaled(row['Expected Ending Value Amount'], 3);
  const level = expected === 0 ? 0 : roundedProduct([scaled(row['Coverage Price'], 3), 10_000], expected) * 100;
  const [least, most] = act.around.data.parameter('lrp.coverage-level', act.around.year)?.split(' ') ?? [];
  if (least && (level < scaled(least, 6) || level > scaled(most, 6))) {
    act.fault(
      'coverageLevel',
      'COVERAGE_PRICE',
      `The coverage level is ${formatScaled(level, 6)}, and must be from ${least} to ${most}.`,
    );
  }
  return level;
}

function endDateOf(act: Act, row: Row): string {
  if (row['End Date']) return row['End Date'];
  const inDays = act.around.data
    .parameter(`lrp.days.${act.keys.COMMODITY_CODE}`, act.around.year)
    ?.split(' ')
    .includes(row[LENGTH]);
  const unit = row['Endorsement Length Code'] || (inDays ? 'D' : 'W');
  return addDays(row[SALES_DATE], +row[LENGTH] * (unit === 'D' ? 1 : 7));
}

const parseBands = (text: string): SubsidyBand[] =>
  text
    .split(' ')
    .map((band) => band.split(':'))
    .map(([level, rate]) => [scaled(level, 6), scaled(rate, 6)]);

/** Checks an endorsement's terms and amounts against the day's rates, and fills in its output fields. */
export function priceLrp(act: Act, values: Values): void {
  const row = findRate(act, values);
  const bands = neededParameter(act, 'lrp.subsidy');
  if (!row || !bands) return;
  const weights = weightsOf(act, row);
  if (weights) editWeight(act, values.TARGET_WEIGHT, weights);
  const level = coverageLevelOf(act, row);
  const subsidyRate = subsidyRateAt(parseBands(bands), level);
  if (subsidyRate === undefined)
    return act.fault(
      'coverageLevel',
      'COVERAGE_PRICE',
      `The parameter lrp.subsidy has no rate for coverage level ${formatScaled(level, 6)}.`,
    );
  const endorsement = endorsementOf(values);
  const premium = lrpPremium(endorsement, scaled(row['Livestock Rate'], 6), subsidyRate);
  values.TYPE_CODE = row['Type Code'];
  settle(act, 'amount', values, {
    PRACTICE_CODE: row['Practice Code'],
    END_DT: fromIso(endDateOf(act, row)),
    TOTAL_WEIGHT: formatScaled(endorsement.head * endorsement.targetWeight, 2),
    EXPECTED_END_VALUE: row['Expected Ending Value Amount'],
    COVERAGE_LEVEL: formatScaled(level, 6),
    INSURED_VALUE: String(premium.insuredValue),
    RATE: row['Livestock Rate'].slice(1),
    COST_PER_CWT: row['Cost Per Cwt Amount'],
    TOTAL_PREMIUM: String(premium.totalPremium),
    SUBSIDY: String(premium.subsidy),
    PRODUCER_PREMIUM: String(premium.producerPremium),
  });
}

function findEndingValue(act: Act, premium: Values): string | undefined {
  const rows = admRows(act.around.data, lrpEndingValuesTable, act.keys, toIso(premium.END_DT)).filter(
    (row) =>
      row['Type Code'] === premium.TYPE_CODE &&
      row['Actual Ending Value Amount'] &&
      [toIso(premium.EFFECTIVE_DT), ''].includes(row[SALES_DATE]),
  );
  const withPractice = (practice: string): Row | undefined => rows.find((row) => row['Practice Code'] === practice);
  return (withPractice(premium.PRACTICE_CODE) ?? withPractice(NO_PRACTICE))?.['Actual Ending Value Amount'];
}

export function settleLrp(act: Act, values: Values, premium: Values): void {
  if (+values.ENDING_NUMBER_HEAD > +premium.NUMBER_HEAD) {
    act.fault(
      'marketings',
      'ENDING_NUMBER_HEAD',
      `ENDING_NUMBER_HEAD may not be more than the endorsement's ${premium.NUMBER_HEAD} head.`,
    );
  }
  if (toIso(premium.END_DT) > act.around.today)
    return act.fault('endingValue', undefined, `The endorsement does not end until ${premium.END_DT}.`);
  const ending = findEndingValue(act, premium);
  if (!ending) {
    const table = `the ${lrpEndingValuesTable.name} table (ADM A00620)`;
    return act.fault(
      'endingValue',
      undefined,
      `There is no ending value for ${describeOffer(act.keys)} on ${premium.END_DT} in ${table}.`,
    );
  }
  if (act.failed) return;
  const indemnity = lrpIndemnity(endorsementOf(premium), +values.ENDING_NUMBER_HEAD, scaled(ending, 3));
  settle(act, 'indemnityAmount', values, { ACTUAL_END_VALUE: ending, INDEMNITY: String(indemnity) });
}
