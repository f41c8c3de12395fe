import type { Row } from '@claimwire/standard';
import { agent, offer, element, months, ProviderYear, x, type Fields } from './builders';

export const us = (day: string) => `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`;
export const byMonth = (column: string, value: (month: number) => string, first = 2, last = 11): Row =>
  Object.fromEntries(
    Array.from({ length: last - first + 1 }, (_, at) => [column.replace('#', `Month${first + at}`), value(first + at)]),
  );
const UNSTATED = Object.fromEntries(
  ['INSURED_VALUE', 'GROSS_MARGIN_GUAR', 'LIABILITY', 'TOTAL_PREMIUM', 'PRODUCER_PREMIUM'].map((tag) => [
    tag,
    undefined,
  ]),
);

/** A provider on any day of any year, with rates that are made as they are needed. */
export class Season extends ProviderYear {
  readonly year: number;
  readonly bookTags: Fields;

  constructor(today: string) {
    super();
    this.today = today;
    this.year = +today.slice(0, 4) + (today.slice(5) >= '07-01' ? 1 : 0);
    this.bookTags = { INSURANCE_PROVIDER: 'AB', REINSURANCE_YEAR: this.year };
  }

  static async on(today: string): Promise<Season> {
    const season = new Season(today);
    await season.accept(agent(season.bookTags));
    return season;
  }

  offer(commodity: string, plan: string, type: string, practice: string): Row {
    return offer(commodity, plan, type, practice, this.year);
  }

  /** Today's 13-week rate of 2% at a price of 150, for any weight. */
  loadLrp(commodity = '0801', type = '810', more: Row = {}) {
    return this.load('adm-lrp-rates', {
      ...this.offer(commodity, '81', type, '997'),
      'Sales Effective Date': this.today,
      'Endorsement Length Count': '13',
      'Coverage Price': '150',
      'Target Low Weight': '0.50',
      'Target High Weight': '20',
      'Expected Ending Value Amount': '156.25',
      'Livestock Coverage Level Percent': '0.96',
      'Livestock Rate': '0.02',
      'Cost Per Cwt Amount': '3',
      ...more,
    });
  }

  /** A margin of 40 a head, which is drawn as 30 and 50 and turns out as 30. */
  async loadLgm(practice = '808', salesDate = this.today, commodity = '0815', type = '804') {
    const sale = { ...this.offer(commodity, '82', type, practice), 'Sales Effective Date': salesDate };
    const margins = {
      ...byMonth('# Expected Gross Margin Amount', () => '40'),
      ...byMonth('# Actual Gross Margin Amount', () => '30'),
    };
    await this.load('adm-lgm-margins', { ...sale, 'Liability Price': '80', ...margins });
    const draws = ['30', '50'].map((draw) => ({
      ...sale,
      'Margin Draw Number': draw,
      ...byMonth('# Margin Draw Amount', () => draw),
    }));
    await this.load('adm-lgm-draws', ...draws);
  }

  crop(commodity: string, plan: number, type: string, more: Fields = {}, ...inner: string[]) {
    const signed = { INS_SIGN_DT: us(this.today), AGENT_SIGN_DT: us(this.today) };
    return x(
      'crop-policy',
      {
        CROP_COMMODITY_CD: commodity,
        INSURANCE_PLAN_CD: plan,
        TYPE_CODE: type,
        CROP_YEAR: this.year,
        ...signed,
        ...more,
      },
      ...inner,
    );
  }

  /** By default a quote for 100 head of 8 cwt: 120,000 insured, for a premium of 2,400. */
  lrp(terms: Fields = {}, commodity = '0801', type = '810') {
    const dated = { SIGN_DT: us(this.today), EFFECTIVE_DT: us(this.today), ENDORSEMENT_LENGTH: 13 };
    return this.crop(commodity, 81, type, {}, x('lrp-premium', { process_flag: 6, ...dated, ...UNSTATED, ...terms }));
  }

  /** By default a quote for 100 swine in each of five months, with no deductible: a premium of 2,575. */
  lgm(terms: Fields = {}, practice = '808', commodity = '0815', type = '804') {
    const signed = { INS_SIGN_DT: us(this.today), AGENT_SIGN_DT: us(this.today) };
    return this.crop(
      commodity,
      82,
      type,
      { PRACTICE_CODE: practice },
      x('lgm-premium', { process_flag: 6, ...signed, ...UNSTATED, ...terms }),
    );
  }

  policy(entity: Fields, ...inner: string[]) {
    return x('entity', { ...this.bookTags, ...entity }, x('entity-policy', {}, ...inner));
  }

  /** Sends a new policy with these sections. */
  sell(...inner: string[]) {
    return this.send(this.policy({}, ...inner));
  }

  change(...inner: string[]) {
    return this.send(
      element('POLICY', { ...this.bookTags, LOCATION_STATE: 31, POLICY_NUMBER: 1, process_flag: 2 }, ...inner),
    );
  }

  /** Sends a claim on LGM record 1, with all its marketings in the second month. */
  claim(marketed: number, claim: Fields, practice = '808', commodity = '0815', type = '804') {
    const keys = {
      CROP_COMMODITY_CD: commodity,
      INSURANCE_PLAN_CD: 82,
      LOCATION_COUNTY: 109,
      TYPE_CODE: type,
      PRACTICE_CODE: practice,
    };
    const indemnity = x('lgm-indemnity', { ...months('ACTUAL_MARKET', 1, [0, marketed, 0, 0, 0, 0]), ...claim });
    return this.change(element('CROP_POLICY', keys, element('PREMIUM', { RECORD_NUMBER: 1 }, indemnity)));
  }

  async approval(): Promise<Fields> {
    return { change_flag: 3, AUTHORIZATION_NUM: await this.authorize({ year: String(this.year) }) };
  }
}

export const skippedIn = ({ batches }: { batches: { skipped: { code: string }[] }[] }) =>
  batches.flatMap(({ skipped }) => skipped.map(({ code }) => code.replace('edas.', '')));
