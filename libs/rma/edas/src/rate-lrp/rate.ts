import type { OpenSink, Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { Findings, type SkippedEdit } from '@claimwire/findings';
import { EVERY_COUNTY, fetching, reinsuranceYearOf } from '@claimwire/rma-providers';
import type { Reference } from '@claimwire/standard';
import { editHead } from '../edits/premiums';
import { lastDayOfSale } from '../edits/sales';
import { formOf, LRP, toIso, type Values } from '../forms';
import { LgmMarket } from '../pricing/lgm-market';
import { findEndingValue, priceLrp, settleLrp } from '../pricing/lrp';
import { Pricing, type Market } from '../pricing/pricing';
import { ReferenceData } from '../reference-data';
import { only, without } from '../state/record-kinds';
import { ratedEndorsement, shown, type RatedEndorsement } from './endorsement';
import { ratingText, totalsOf, writeRating, type Totals } from './results';
import { columns, readSheet, type SheetRow } from './sheet';

export interface RatingContext {
  source: Source;
  reference: Reference;
  today: IsoDate;
  /** Where to write the results, as CSV and Excel. */
  output?: OpenSink;
}

export interface LrpRating {
  data: {
    file: string;
    endorsements: RatedEndorsement[];
    /** Of the accepted ones. */
    totals: Totals;
    skipped: SkippedEdit[];
    ignoredColumns: string[];
  };
  text(): string;
}

/** What the sheet may state, to have it checked. */
const STATED_TAGS = ['INSURED_VALUE', 'TOTAL_PREMIUM', 'SUBSIDY', 'PRODUCER_PREMIUM', 'INDEMNITY'];

/** What the rows so far have shown. */
interface Earlier {
  lineOfId: Map<string, number>;
  /** By producer, year and commodity. */
  head: Map<string, number>;
}

const yearlyKey = ({ keys }: Pricing, { PRODUCER, ID }: Values): string =>
  JSON.stringify([PRODUCER?.toUpperCase().replace(/\s+/g, ' ') ?? [ID], keys.REINSURANCE_YEAR, keys.COMMODITY_CODE]);

function keysOf({ data }: Market, values: Values): Values {
  return {
    ...only(values, ['COMMODITY_CODE', 'TYPE_CODE']),
    INSURANCE_PLAN_CD: LRP,
    REINSURANCE_YEAR: String(reinsuranceYearOf(toIso(values.EFFECTIVE_DT))),
    LOCATION_STATE: data.places.stateCodeOf(values.LOCATION_STATE) ?? values.LOCATION_STATE,
    LOCATION_COUNTY: values.LOCATION_COUNTY ?? EVERY_COUNTY,
  };
}

function editTerms(pricing: Pricing, values: Values, earlier: Earlier): void {
  const {
    LOCATION_STATE: state,
    LOCATION_COUNTY: county,
    COMMODITY_CODE: commodity,
    REINSURANCE_YEAR: year,
  } = pricing.keys;
  const [{ places }, day] = [pricing.around.data, toIso(values.EFFECTIVE_DT)];
  if (!places.hasState(state))
    pricing.fault('state', 'LOCATION_STATE', `${state} is not a state's FIPS code or its two letters.`);
  else if (county !== EVERY_COUNTY && !places.hasCounty(state, county))
    pricing.fault('county', 'LOCATION_COUNTY', `State ${state} has no county ${county}.`);
  const twin = earlier.lineOfId.get(values.ID);
  if (twin) pricing.fault('sectionExists', 'ID', `Line ${twin} has the same id.`);
  editHead(pricing, pricing.keys, 'lrp', +values.NUMBER_HEAD, day);
  pricing.skip('headPerYear', "Only this file's rows with the same producer are counted toward a year's head.");
  const head = (earlier.head.get(yearlyKey(pricing, values)) ?? 0) + +values.NUMBER_HEAD;
  const most = pricing.mostHead('headPerYear', `lrp.head-per-year.${commodity}`, year, day);
  if (head > most)
    pricing.fault(
      'headPerYear',
      'NUMBER_HEAD',
      `This would bring the producer to ${head} of commodity ${commodity} for the crop year. The limit is ${most}.`,
    );
}

function editStated(pricing: Pricing, stated: Values, worked: Values): void {
  for (const { tag, name } of columns.filter((column) => STATED_TAGS.includes(column.tag) && stated[column.tag])) {
    const rule = tag === 'INDEMNITY' ? 'indemnityAmount' : 'amount';
    if (!worked[tag])
      pricing.fault(
        'endingValue',
        tag,
        `${name} can not be checked, because no ending value for ${worked.END_DT} is loaded (ADM A00620).`,
      );
    else if (stated[tag] !== worked[tag])
      pricing.fault(rule, tag, `${name} must be ${shown(worked[tag])}, not ${shown(stated[tag])}.`);
  }
}

/** The row's values, with its amounts if its terms can be bought. */
function price(pricing: Pricing, stated: Values, earlier: Earlier): Values {
  const terms = without(stated, STATED_TAGS);
  const values: Values = { ...terms, PROGRAMS: [terms.PRGM_IND_CD_LIST, terms.VIOLATION].filter(Boolean).join() };
  editTerms(pricing, values, earlier);
  const isPlaced = !pricing.faults.some(({ rule }) => rule === 'state' || rule === 'county');
  if (!isPlaced || !priceLrp(pricing, values) || pricing.failed) return terms;
  values.ENDING_NUMBER_HEAD ??= values.NUMBER_HEAD;
  if (findEndingValue(pricing, values)) settleLrp(pricing, values, values);
  if (!pricing.failed) editStated(pricing, stated, values);
  return values;
}

function rateRow(around: Market, { line, values: stated, faults }: SheetRow, earlier: Earlier): RatedEndorsement {
  if (faults.length > 0) return ratedEndorsement(line, without(stated, STATED_TAGS), faults, false);
  const pricing = new Pricing(around, formOf('lrp-premium'), keysOf(around, stated));
  pricing.quote = true;
  const values = price(pricing, stated, earlier);
  const [key, effective] = [yearlyKey(pricing, values), toIso(stated.EFFECTIVE_DT)];
  if (values.SUBSIDY) earlier.head.set(key, (earlier.head.get(key) ?? 0) + +values.NUMBER_HEAD);
  const last = lastDayOfSale(pricing, 'lrp', pricing.keys.REINSURANCE_YEAR, effective);
  return ratedEndorsement(line, values, pricing.faults, effective <= around.today && around.today <= last);
}

/** Prices each row as eDAS would price its premium, and works out its indemnity where the ending value is loaded. */
export async function rateLrp({ source, reference, today, output }: RatingContext): Promise<LrpRating> {
  const { rows, ignoredColumns } = await readSheet(source, today);
  const [data, findings] = [await ReferenceData.open(reference), new Findings()];
  const around = { today, data, findings, market: new LgmMarket(reference) };
  const earlier: Earlier = { lineOfId: new Map(), head: new Map() };
  const endorsements: RatedEndorsement[] = [];
  for (const row of rows) {
    endorsements.push(await fetching(() => rateRow(around, row, earlier)));
    if (!earlier.lineOfId.has(row.values.ID)) earlier.lineOfId.set(row.values.ID, row.line);
    data.trim();
  }
  if (output) await writeRating(output, source.name, endorsements);
  const result = {
    file: source.name,
    endorsements,
    totals: totalsOf(endorsements),
    skipped: findings.summary().skipped,
    ignoredColumns,
  };
  return { data: result, text: () => ratingText(result) };
}
