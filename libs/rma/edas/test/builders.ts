import type { Row, TableDefinition } from '@claimwire/standard';
import { Rehearsal } from '@claimwire/standard/testing';
import { edas } from '../src';

export type Fields = Record<string, string | number | undefined>;
export const TODAY = '2013-07-01';
export const DATE = '07/01/2013';
export const BOOK = { INSURANCE_PROVIDER: 'AB', REINSURANCE_YEAR: 2014 };
const ADDRESS = {
  CITY: 'Lincoln',
  ADDRESS_STATE: 'NE',
  ADDRESS_COUNTY: 109,
  ZIP_CODE: '68508',
  PHONE_NUMBER: '5555555555',
};
const PERSON = { LAST_NAME: 'Alder', FIRST_NAME: 'Ada' };
const IDENTITY = { ID_TYPE: 1, ID_NUMBER: '900000001', ENTITY_TYPE: 'I', ...PERSON };
const POLICY = { LOCATION_STATE: 31, COMPANY: 1, POLICY_NUMBER: 1 };
const FLAT = { ...BOOK, ...POLICY, PROCESS_FLAG: 1 };
export const months = (prefix: string, first: number, values: (number | string)[]): Fields =>
  Object.fromEntries(values.map((value, at) => [`${prefix}_${first + at}`, value]));

/** 100 x 8 x 150 = 120,000; x 0.02 = 2,400; less 13% = 2,088. */
const LRP = {
  ENDORSEMENT_NUM: 1,
  SIGN_DT: DATE,
  AGENT_SSN: '900000100',
  DETAIL_NUM: 1,
  EFFECTIVE_DT: DATE,
  ENDORSEMENT_LENGTH: 21,
  NUMBER_HEAD: 100,
  TARGET_WEIGHT: 8,
  COVERAGE_PRICE: 150,
  SHARE: 1,
  INSURED_VALUE: 120000,
  TOTAL_PREMIUM: 2400,
  PRODUCER_PREMIUM: 2088,
};
export const lrpHead = (head: number): Fields => ({
  NUMBER_HEAD: head,
  INSURED_VALUE: head * 1200,
  TOTAL_PREMIUM: head * 24,
  PRODUCER_PREMIUM: head * 24 - Math.round(head * 3.12),
});
/** 500 head at an actual margin of 30 fall 5,000 short of the guarantee. */
const LGM_CLAIM = {
  CLAIM_NUMBER: 8,
  ...months('ACTUAL_MARKET', 1, [0, 100, 100, 100, 100, 100]),
  ADJ_INDEM_FLAG: 'N',
  INDEMNITY: 5000,
};

/** A valid original of each form: its element, and its fields. */
export const valid = {
  agent: ['AGENT', { ...BOOK, AGENT_SSN: '900000100', ...PERSON }],
  'agent-detail': [
    'AGENT_DETAIL',
    {
      DETAIL_NUM: 1,
      DIRECTORY_STATE: 31,
      DIRECTORY_COUNTY: '1,109',
      ACTIVE_FLAG: 'Y',
      INS_PLAN_LIST: '81,82',
      TYPE_ID_CODE: 'A',
      AGENT_ID_CODE: 'AG1',
      AGENCY_NAME: 'Example',
      AGENT_ADDRESS: '1 Main St',
      ...ADDRESS,
      FILE_RETENTION_FLG: 'Y',
    },
  ],
  adjuster: ['ADJUSTER', { ...BOOK, ADJUSTER_SSN: '900000200', ...PERSON }],
  'adjuster-detail': [
    'ADJUSTER_DETAIL',
    { DETAIL_NUM: 1, ADJUSTER_ID_CODE: 'AD1', ACTIVE_FLAG: 'Y', ADJUSTER_ADDRESS: '2 Main St', ...ADDRESS },
  ],
  reviewer: ['REVIEWER', { ...BOOK, REVIEWER_SSN: '900000300', ...PERSON }],
  entity: ['ENTITY', { ...BOOK, ENTITY_KEY_ID: 1, ...IDENTITY, EMPLOYEE: 'N' }],
  'entity-detail': ['ENTITY_DETAIL', { DETAIL_NUM: 1, ADDRESS_LINE_1: '3 Main St', ...ADDRESS }],
  sbi: ['SBI', { ...IDENTITY, ID_NUMBER: '900000002' }],
  policy: ['POLICY', { ...BOOK, ENTITY_KEY_ID: 1, ...POLICY, BRANCH_OFFICE: '01', APPENDIX_IV_REVIEW: '00' }],
  'entity-policy': ['POLICY', { ...POLICY, BRANCH_OFFICE: '01', APPENDIX_IV_REVIEW: '00' }],
  'crop-policy': [
    'CROP_POLICY',
    {
      CROP_COMMODITY_CD: '0801',
      INSURANCE_PLAN_CD: 81,
      CROP_YEAR: 2014,
      LOCATION_COUNTY: 109,
      TYPE_CODE: 810,
      INS_SIGN_DT: DATE,
      AGENT_ID_CODE: 'AG1',
      AGENT_SIGN_DT: DATE,
    },
  ],
  'lrp-premium': ['PREMIUM', LRP],
  /** 500 x 40 = 20,000. The draws of 30 and 50 lose 5,000 and nothing: 1.03 x 2,500 = 2,575. 80 x 1.85 x 500 = 74,000. */
  'lgm-premium': [
    'PREMIUM',
    {
      RECORD_NUMBER: 1,
      INS_SIGN_DT: DATE,
      AGENT_ID_CODE: 'AG1',
      AGENT_SIGN_DT: DATE,
      ...months('TARGET_MARKET', 2, [100, 100, 100, 100, 100]),
      GROSS_MARGIN_GUAR: 20000,
      LIABILITY: 74000,
      TOTAL_PREMIUM: 2575,
      PRODUCER_PREMIUM: 2575,
    },
  ],
  fund: ['FUND', { FUND_DESIGN_FLAG: 'P' }],
  /** 100 x 8 x (150 - 140). */
  'lrp-indemnity': ['INDEMNITY', { CLAIM_NUMBER: 7, ENDING_NUMBER_HEAD: 100, INDEMNITY: 8000 }],
  'lgm-indemnity': ['INDEMNITY', LGM_CLAIM],
  payment: [
    'PAYMENT',
    { RECORD_NUMBER: 1, CROP_YEAR: 2014, PAYMENT_TYPE: '00', PAID_AMOUNT: 500, PREPAYMENT_FLAG: 1, PAID_DT: DATE },
  ],
  disbursement: [
    'DISBURSEMENT',
    {
      RECORD_NUMBER: 1,
      CLAIM_NUMBER: 7,
      TOTAL_REINSURANCE_YEAR: 2014,
      MEMO_COMPANY: 1,
      TOTAL_LOSS_CODE: 'M',
      TOTAL_AMOUNT: 300,
    },
  ],
  'flat-producer': [
    'TRANSACTION',
    {
      DATA_IDENTIFIER: 'PRODUCER',
      ...FLAT,
      INSURANCE_PLAN_CD: 81,
      ...IDENTITY,
      ADDRESS_LINE_1: '3 Main St',
      ...ADDRESS,
      EMPLOYEE: 'N',
      SIGN_DT: DATE,
      AGENT_SSN: '900000100',
      DETAIL_NUM: 1,
    },
  ],
  'flat-lrp-premium': [
    'TRANSACTION',
    {
      DATA_IDENTIFIER: 'PREMIUM',
      ...FLAT,
      COMMODITY_CODE: '0801',
      INSURANCE_PLAN_CD: 81,
      LOCATION_COUNTY: 109,
      ...LRP,
    },
  ],
  'flat-fund': [
    'TRANSACTION',
    {
      DATA_IDENTIFIER: 'FUND',
      ...FLAT,
      COMMODITY_CODE: '0801',
      INSURANCE_PLAN_CD: 81,
      LOCATION_COUNTY: 109,
      ENDORSEMENT_NUM: 1,
      FUND_DESIGN_FLAG: 'P',
    },
  ],
  'flat-lgm-indemnity': [
    'TRANSACTION',
    {
      DATA_IDENTIFIER: 'INDEMNITY',
      ...FLAT,
      COMMODITY_CODE: '0815',
      INSURANCE_PLAN_CD: 82,
      LOCATION_COUNTY: 109,
      RECORD_NUMBER: 1,
      TYPE_CODE: 804,
      PRACTICE_CODE: 807,
      ...LGM_CLAIM,
    },
  ],
} satisfies Record<string, [string, Fields]>;

export type FormId = keyof typeof valid;
export const SWINE = { CROP_COMMODITY_CD: '0815', INSURANCE_PLAN_CD: 82, TYPE_CODE: 804, PRACTICE_CODE: 807 };

/** Lower-case names become attributes. */
export function element(name: string, fields: Fields, ...inner: string[]): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const attributes = given.filter(([tag]) => /^[a-z]/.test(tag)).map(([tag, value]) => ` ${tag}="${value}"`);
  const tags = given.filter(([tag]) => /^[A-Z]/.test(tag)).map(([tag, value]) => `<${tag}>${value}</${tag}>\n`);
  return `<${name}${attributes.join('')}>\n${tags.join('')}${inner.join('')}</${name}>\n`;
}

/** A new entity, agent or adjuster gets a detail if it is given none. */
export function x(id: FormId, changes: Fields = {}, ...inner: string[]): string {
  const [detail, fields] = [`${id}-detail` as FormId, { ...valid[id][1], ...changes } as Fields];
  const isNew = [undefined, 1, 4].includes(fields.process_flag as number);
  const lacksDetail = isNew && detail in valid && !inner.some((xml) => xml.startsWith(`<${valid[detail][0]}`));
  const ownCode = id === 'agent' ? { AGENT_ID_CODE: `A${String(fields.AGENT_SSN).slice(-3)}` } : {};
  return element(valid[id][0], fields, ...(lacksDetail ? [x(detail, ownCode)] : []), ...inner);
}
export const file = (...sections: string[]): string => `<EDAS>\n${sections.join('')}</EDAS>\n`;
export const agent = (book: Fields = {}, detail: Fields = {}): string => x('agent', book, x('agent-detail', detail));
export const policy = (...inner: string[]): string => x('entity', {}, x('entity-policy', {}, ...inner));
export const lrp = (changes: Fields = {}, ...inner: string[]): string =>
  x('crop-policy', {}, x('lrp-premium', changes, ...inner));
export const lgm = (changes: Fields = {}, ...inner: string[]): string =>
  x('crop-policy', SWINE, x('lgm-premium', changes, ...inner));
/** A modify of the accepted policy, by its keys alone. */
export const update = (flags: Fields, ...inner: string[]): string =>
  element('POLICY', { ...BOOK, LOCATION_STATE: 31, POLICY_NUMBER: 1, process_flag: 2, ...flags }, ...inner);

export const offer = (commodity: string, plan: string, type: string, practice: string, year = 2014): Row => ({
  'Reinsurance Year': String(year),
  'Commodity Code': commodity,
  'Insurance Plan Code': plan,
  'State Code': '31',
  'County Code': '998',
  'Type Code': type,
  'Practice Code': practice,
});
const monthly = (column: string, value: string): Row =>
  Object.fromEntries([2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((month) => [column.replace('#', `Month${month}`), value]));
const margins = (expected: string, actual: string): Row => ({
  ...monthly('# Expected Gross Margin Amount', expected),
  ...monthly('# Actual Gross Margin Amount', actual),
});
export const FEEDER = offer('0801', '81', '810', '997');
export const RATE = {
  ...FEEDER,
  'Sales Effective Date': '20130701',
  'Endorsement Length Count': '21',
  'Coverage Price': '150',
  'Expected Ending Value Amount': '160',
  'Livestock Rate': '0.02',
  'Cost Per Cwt Amount': '3',
};
const [HOGS, MILK] = [offer('0815', '82', '804', '807'), offer('0847', '82', '997', '907')].map((each) => ({
  ...each,
  'Sales Effective Date': '20130701',
}));

export class ProviderYear extends Rehearsal {
  constructor() {
    super([edas], TODAY);
  }

  static async open(): Promise<ProviderYear> {
    const providerYear = new ProviderYear();
    await providerYear.load('adm-lrp-rates', RATE);
    await providerYear.load('adm-lrp-ending-values', {
      ...FEEDER,
      'End Date': '20131125',
      'Actual Ending Value Amount': '140',
    });
    const dairy = [
      ['DA', '18', '16'],
      ['C', '4', '4'],
      ['SM', '300', '300'],
    ].map(([symbol, expected, actual]) => ({
      ...MILK,
      'Market Symbol Code': symbol,
      'Liability Price': expected,
      ...margins(expected, actual),
    }));
    await providerYear.load('adm-lgm-margins', { ...HOGS, 'Liability Price': '80', ...margins('40', '30') }, ...dairy);
    const hogDraws = ['30', '50'].map((draw) => ({
      ...HOGS,
      'Margin Draw Number': draw,
      ...monthly('# Margin Draw Amount', draw),
    }));
    const milkDraw = {
      ...MILK,
      'Margin Draw Number': '1',
      ...monthly('Dairy # Margin Draw Amount', '17'),
      ...monthly('Corn # Margin Draw Amount', '4'),
      ...monthly('SoyM # Margin Draw Amount', '300'),
    };
    await providerYear.load('adm-lgm-draws', ...hogDraws, milkDraw);
    return providerYear;
  }

  private filesSent = 0;

  load(table: string, ...rows: Row[]): Promise<void> {
    return this.reference.load(edas.tables.find(({ name }) => name === table) as TableDefinition, rows);
  }

  parameter(Name: string, Value: string): Promise<void> {
    return this.load('rma-parameters', { Name, 'First Year': '2013', Value });
  }

  /** Each file differs from the last, so that none is a duplicate. */
  async send(...sections: string[]) {
    const { batches, outputs } = await this.submit('in.xml', `${file(...sections)}<!-- ${++this.filesSent} -->`);
    for (const book of new Set(batches.map((batch) => batch.book)))
      expect(await this.differencesInKept(book)).toEqual([]);
    const findings = batches.flatMap((batch) => batch.findings);
    const response = String(outputs.get('in.response.xml'));
    const values = (tag: string) =>
      [...response.matchAll(new RegExp(`<${tag}>([^<]*)</${tag}>`, 'g'))].map((match) => match[1]);
    return { batches, findings, response, values, codes: findings.map(({ code }) => code.replace('edas.', '')) };
  }

  async accept(...sections: string[]) {
    const sent = await this.send(...sections);
    expect(sent.findings).toEqual([]);
    return sent;
  }

  async authorize(more: Fields = {}): Promise<string> {
    return (await this.run('authorization issue', { provider: 'AB', year: '2014', reason: 'Test', ...more })).data
      .number as string;
  }

  async totals(provider = 'AB') {
    return (await this.run('balances', { provider, year: '2014' })).data.totals as Record<string, string>;
  }
}
