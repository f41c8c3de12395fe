import { rules, type RuleName } from '../src/rules';
import {
  agent,
  BOOK,
  DATE,
  element,
  FEEDER,
  lgm,
  lrp,
  lrpHead,
  months,
  ProviderYear,
  policy,
  RATE,
  SWINE,
  update,
  valid,
  x,
  type Fields,
  type FormId,
} from './builders';

/** Gives a file that breaks the rule if `bad`, and otherwise one that passes it. The agent has been accepted. */
type Case = (bad: boolean, providerYear: ProviderYear) => string | Promise<string>;

const OTHER_AGENT = { AGENT_SSN: '900000101' };
const wraps: Partial<Record<FormId, (xml: string) => string>> = {
  'agent-detail': (xml) => x('agent', OTHER_AGENT, xml.replace('>AG1<', '>AG2<')),
  'adjuster-detail': (xml) => x('adjuster', {}, xml),
  'entity-detail': (xml) => x('entity', {}, xml),
  'entity-policy': (xml) => x('entity', {}, xml),
  'crop-policy': policy,
  'lrp-premium': (xml) => policy(x('crop-policy', {}, xml)),
  'lgm-premium': (xml) => policy(x('crop-policy', SWINE, xml)),
  payment: policy,
  disbursement: (xml) => update({}, xml),
};
const field =
  (id: FormId, wrong: Fields, right: Fields = {}, prepare?: (providerYear: ProviderYear) => Promise<unknown>): Case =>
  async (bad, providerYear) => {
    await prepare?.(providerYear);
    return (wraps[id] ?? String)(x(id, bad ? wrong : right));
  };
const after =
  (first: string, next: Case, today?: string): Case =>
  async (bad, providerYear) => {
    await providerYear.accept(first);
    providerYear.today = today ?? providerYear.today;
    return next(bad, providerYear);
  };
/** Both premiums have been accepted, and their insurance periods have ended. */
const ended = (next: Case): Case => after(policy(lrp(), lgm()), next, '2014-01-15');
/** Claim 7 has an indemnity of 8,000. */
const claimed = (next: Case): Case => ended(after(update({}, lrp({}, x('lrp-indemnity'))), next));
const providers = (providerYear: ProviderYear) => providerYear.load('providers', { Provider: 'AB', Company: '1' });
const secondAgent =
  (wrong: Fields): Case =>
  (bad) =>
    agent(OTHER_AGENT, { AGENT_ID_CODE: 'AG2', ...(bad && wrong) }) +
    policy(x('crop-policy', { AGENT_ID_CODE: 'AG2' }));
const claim = (wrong: Fields): Case =>
  after(policy(lrp()), (bad) => update({}, lrp({}, x('lrp-indemnity', bad ? wrong : {}))), '2013-11-26');
const DAIRY = { CROP_COMMODITY_CD: '0847', INSURANCE_PLAN_CD: 82, TYPE_CODE: 997, PRACTICE_CODE: 907 };
/** 1,000 x 18 - 14 x 2000/56 x 4 - 2 x 300 = 15,400, and the one draw loses 1,000. */
const MILK = {
  ...months('TARGET_MARKET', 2, [1000, 0, 0, 0, 0]),
  CORN_EQUIVALENT_2: 14,
  SOYM_EQUIVALENT_2: 2,
  GROSS_MARGIN_GUAR: 15400,
  LIABILITY: 18000,
  TOTAL_PREMIUM: 1030,
  PRODUCER_PREMIUM: 1030,
};
const REVIEW = { REVIEWER_SSN: '900000300', REVIEWER_DT: DATE, ERROR_DETECTED: 'N' };

const cases: Record<RuleName, Case> = {
  sectionUnknown: (bad) => (bad ? x('payment') : x('reviewer')),
  sectionParent: (bad) => x('entity', bad ? { EMPLOYEE: 'Z' } : {}, x('sbi')),
  sectionExists: (bad) => x('agent', bad ? {} : OTHER_AGENT),
  sectionMissing: (bad) => x('agent', { process_flag: 2, ...(bad && OTHER_AGENT) }),
  sectionOrder: (bad) => (bad ? x('policy') + x('entity') : x('entity') + x('policy')),
  sectionLimit: (bad) =>
    x('entity', {}, ...Array.from({ length: bad ? 4999 : 4998 }, (_, at) => x('sbi', { ID_NUMBER: 910_000_000 + at }))),
  noDetail: (bad) => (bad ? element('ENTITY', valid.entity[1]) : x('entity')),
  tagUnknown: field('entity', { MIDLE_NAME: 'B' }, { MIDDLE_NAME: 'B' }),
  tagRepeated: (bad) => x('entity', {}, bad ? '<EMPLOYEE>N</EMPLOYEE>' : ''),
  tagOutput: field('lrp-premium', { SUBSIDY: 1 }),
  tagContent: (bad) => x('entity', {}, bad ? 'stray' : ' '),
  required: field('entity', { COMP_CERT_CODE: 'A' }, { COMP_CERT_CODE: 'A', COMP_CERT_SIGN_DT: DATE }),
  picture: field('payment', { PAID_AMOUNT: '1.005' }, { PAID_AMOUNT: '1.05' }),
  code: field('entity-policy', { APPENDIX_IV_REVIEW: '02' }, { APPENDIX_IV_REVIEW: '17' }),
  characters: field('entity', { LAST_NAME: 'R2D2' }, { LAST_NAME: "O'Muñoz-Lee" }),
  range: field('lrp-premium', { SHARE: '1.001' }),
  date: field('payment', { PAID_DT: '02/29/2013' }, { PAID_DT: '02/29/2012' }),
  future: field('crop-policy', { AGENT_SIGN_DT: '07/02/2013' }),
  inapplicable: field('lgm-premium', { TARGET_MARKET_7: 5 }, { TARGET_MARKET_7: 0 }),
  mismatch: field('entity-policy', { ENTITY_KEY_ID: 2 }, { ENTITY_KEY_ID: 1 }),
  year: field('crop-policy', { CROP_YEAR: 2013 }),
  flagInvalid: field('entity', { change_flag: 4 }, { change_flag: 1 }),
  flagInapplicable: (bad) => x('entity', { process_flag: 4 }, x('sbi', { process_flag: bad ? 1 : 4 })),
  changeLevel: after(policy(), (bad) => update({ change_flag: bad ? 1 : 2, COMPANY: 2 })),
  authorizationNeeded: async (bad, providerYear) =>
    x('entity', { change_flag: 3, AUTHORIZATION_NUM: bad ? undefined : await providerYear.authorize() }),
  authorizationInvalid: async (bad, providerYear) =>
    x('entity', { change_flag: 3, AUTHORIZATION_NUM: bad ? 1 : await providerYear.authorize() }),
  transferWaiting: async (bad, providerYear) => {
    const AUTHORIZATION_NUM = await providerYear.authorize({ key: 'INSURANCE_PROVIDER', from: 'AB', to: 'CD' });
    if (bad) await providerYear.accept(agent({ INSURANCE_PROVIDER: 'CD' }));
    await providerYear.accept(x('agent', { process_flag: 2, change_flag: 3, AUTHORIZATION_NUM }));
    return x('reviewer', { INSURANCE_PROVIDER: 'CD' });
  },
  provider: field('entity', { INSURANCE_PROVIDER: 'CD' }, {}, providers),
  company: claimed(field('disbursement', { MEMO_COMPANY: 2 }, {}, providers)),
  state: field('entity-policy', { LOCATION_STATE: 3 }),
  county: field('agent-detail', { DIRECTORY_COUNTY: '1,2' }),
  zip: field('entity-detail', { ZIP_CODE: '50010' }, { ADDRESS_STATE: 'ZZ', ZIP_CODE: undefined }),
  zipCounty: field('entity-detail', { ADDRESS_COUNTY: 157 }),
  zipNeighbour: field('entity-detail', { ZIP_CODE: '68434' }, { ZIP_CODE: '68434', ADDRESS_COUNTY: 159 }),
  zipExtension: field('adjuster-detail', { ZIP_EXTENSION: '0002' }, { ZIP_EXTENSION: '0001' }, (providerYear) =>
    providerYear.load('zip-extensions', { 'ZIP Code': '68508', Extension: '1' }),
  ),
  postOffice: field('agent-detail', { AGENT_ADDRESS: 'P.O. Box 5' }, { AGENT_ADDRESS: '5 Box Elder Rd' }),
  ssa: field('entity', { ID_NUMBER: '900000009' }, {}, (providerYear) =>
    providerYear.load('ssa', { SSN: '900-00-0001' }),
  ),
  ineligible: after(x('entity', {}, x('sbi'), x('entity-policy')), async (bad, providerYear) => {
    await providerYear.load('ineligible', { 'ID Number': '900000002', Through: bad ? '' : '2013-06-30' });
    return update({}, lrp());
  }),
  idNumber: field('entity', { ID_NUMBER: '12345' }),
  combination: field('entity', { ID_TYPE: 2 }, { ID_TYPE: 2, ENTITY_TYPE: 'D' }),
  entityKey: after(x('entity'), field('entity', { ENTITY_KEY_ID: 2 }, { ENTITY_KEY_ID: 2, ENTITY_TYPE: 'S' })),
  inactiveDate: field(
    'agent-detail',
    { ACTIVE_FLAG: 'N', INACTIVE_DT: '07/01/2014' },
    { ACTIVE_FLAG: 'N', INACTIVE_DT: '06/30/2014' },
  ),
  identifierTaken: (bad) => agent(OTHER_AGENT, { AGENT_ID_CODE: bad ? 'AG1' : 'AG2' }),
  agentUnknown: field('lrp-premium', { DETAIL_NUM: 2 }),
  agentInactive: secondAgent({ ACTIVE_FLAG: 'N', INACTIVE_DT: DATE }),
  agentPlan: secondAgent({ INS_PLAN_LIST: '82' }),
  unknownPlan: field('agent-detail', { INS_PLAN_LIST: '81,99' }, { INS_PLAN_LIST: '61,63,81' }),
  inUse: after(policy(), (bad) => (bad ? update({}, lrp()) : '') + x('agent', { process_flag: 3 })),
  agentState: secondAgent({ DIRECTORY_STATE: 19 }),
  reviewer: (bad) => (bad ? '' : x('reviewer')) + policy(lrp(REVIEW)),
  adjuster: ended(
    (bad) => (bad ? '' : x('adjuster')) + update({}, lgm({}, x('lgm-indemnity', { ADJUSTER_ID_CODE: 'AD1' }))),
  ),
  oneEntity: after(policy(), (bad) =>
    x('entity', { ENTITY_KEY_ID: 2, ID_NUMBER: '900000009' }, x('entity-policy', { POLICY_NUMBER: bad ? 1 : 2 })),
  ),
  hasPremium: (bad) =>
    x('flat-producer') + (bad ? x('flat-lrp-premium') : '') + x('flat-producer', { PROCESS_FLAG: 9 }),
  offer: field('crop-policy', { ...SWINE, PRACTICE_CODE: 901 }, SWINE),
  offerPlace: field('crop-policy', { TYPE_CODE: 811 }, { TYPE_CODE: 823 }, (providerYear) =>
    providerYear.load('adm-offers', { ...FEEDER, 'Type Code': '823' }),
  ),
  salesClosed: field('crop-policy', {}, { INS_SIGN_DT: '06/30/2013' }, (providerYear) =>
    providerYear.load('adm-dates', { ...FEEDER, 'Sales Closing Date': '20130630' }),
  ),
  cropStatus: after(policy(x('crop-policy')), (bad) => update({ process_flag: bad ? 9 : 8 }, x('crop-policy'))),
  duplicateCoverage: after(
    policy(lrp()),
    (bad) =>
      agent({ INSURANCE_PROVIDER: 'CD' }) +
      x(
        'entity',
        { INSURANCE_PROVIDER: 'CD' },
        x('entity-policy', {}, x('crop-policy', { LOCATION_COUNTY: bad ? 109 : 1 })),
      ),
  ),
  bothPlans: (bad) =>
    policy(x('crop-policy', SWINE), x('crop-policy', bad ? { CROP_COMMODITY_CD: '0815', TYPE_CODE: 997 } : {})),
  effectiveDate: field('lrp-premium', { EFFECTIVE_DT: '07/02/2013' }),
  salesPeriod: (bad, providerYear) => {
    providerYear.today = bad ? '2013-07-03' : '2013-07-02';
    return policy(lgm());
  },
  repeated: async (bad, providerYear) => {
    await providerYear.parameter('lrp.endorsements-per-sale', bad ? '1' : '2');
    return policy(x('crop-policy', {}, x('lrp-premium'), x('lrp-premium', { ENDORSEMENT_NUM: 2 })));
  },
  conservation: async (bad, providerYear) => {
    await providerYear.load('conservation-violations', { 'ID Number': bad ? '900000001' : '900000009' });
    return policy(lrp());
  },
  length: field('lrp-premium', { ENDORSEMENT_LENGTH: 26 }),
  weight: field('lrp-premium', { NUMBER_HEAD: 80, TARGET_WEIGHT: 10 }, {}, (providerYear) =>
    providerYear.parameter('lrp.weight.0801.810', '6.00 9.00'),
  ),
  coverageLevel: async (bad, providerYear) => {
    await providerYear.parameter('lrp.coverage-level', '0.70 0.95');
    await providerYear.load('adm-lrp-rates', { ...RATE, 'Expected Ending Value Amount': bad ? '151' : '158' });
    return policy(lrp());
  },
  rate: async (bad, providerYear) => {
    await providerYear.load('adm-lrp-rates', { ...RATE, 'Deleted Date': bad ? '20130701' : '' });
    return policy(lrp());
  },
  amount: field('lgm-premium', { LIABILITY: 74001 }),
  headPerApproval: field('lrp-premium', lrpHead(1001), lrpHead(1000)),
  headPerYear: (bad) =>
    policy(
      x(
        'crop-policy',
        {},
        ...[1000, 900, bad ? 101 : 100].map((head, at) =>
          x('lrp-premium', { ENDORSEMENT_NUM: at + 1, ...lrpHead(head) }),
        ),
      ),
    ),
  deductible: field(
    'lgm-premium',
    { DEDUCTIBLE: 3 },
    { DEDUCTIBLE: 2, GROSS_MARGIN_GUAR: 19000, TOTAL_PREMIUM: 2060, PRODUCER_PREMIUM: 2060 },
  ),
  feed: (bad) =>
    policy(x('crop-policy', DAIRY, x('lgm-premium', { ...MILK, ...(bad && { CORN_EQUIVALENT_2: '29.121' }) }))),
  capacity: async (bad, providerYear) => {
    // 312 of subsidy, and a quarter of 2,400.
    await providerYear.parameter('capacity.expense-rate', '0.25');
    await providerYear.parameter('capacity.budget', bad ? '911.99' : '912');
    return policy(lrp());
  },
  settled: ended(
    after(update({}, lgm({}, x('lgm-indemnity'))), async (bad, providerYear) =>
      update(
        { change_flag: 3, AUTHORIZATION_NUM: await providerYear.authorize() },
        lgm(bad ? { DEDUCTIBLE: 2 } : { LEGAL: '012-034N-005W' }),
      ),
    ),
  ),
  lockdown: after(policy(lrp()), (bad, providerYear) => {
    providerYear.today = bad ? '2013-07-04' : '2013-07-03';
    return x('flat-fund', { PROCESS_FLAG: 2 });
  }),
  endingValue: after(policy(lrp()), (bad, providerYear) => {
    providerYear.today = bad ? '2013-11-24' : '2013-11-25';
    return update({}, lrp({}, x('lrp-indemnity')));
  }),
  marketings: claim({ ENDING_NUMBER_HEAD: 101 }),
  indemnityAmount: ended((bad) =>
    update(
      {},
      lgm(
        {},
        x('lgm-indemnity', {
          ...months('ACTUAL_MARKET', 2, [0, 0]),
          ADJ_INDEM_FLAG: 'Y',
          INDEMNITY_REDUCT: '0.4',
          INDEMNITY: bad ? 5000 : 3000,
        }),
      ),
    ),
  ),
  prepayment: (bad) => policy(lrp(), x('payment', { PREPAYMENT_FLAG: bad ? 1 : 0 })),
  paymentSum: (bad) =>
    policy(x('payment', { RECORD_NUMBER: 2, PREPAYMENT_FLAG: 0, PAID_AMOUNT: bad ? '-500.01' : -500 }), x('payment')),
  stateSubsidy: (bad) =>
    policy(lrp(), x('payment', { PAYMENT_TYPE: '04', PREPAYMENT_FLAG: 0, PAID_AMOUNT: bad ? '2088.01' : 2088 })),
  notForLivestock: claimed(field('disbursement', { TOTAL_LOSS_CODE: 'E' }, { TOTAL_LOSS_CODE: 'O' })),
  disbursementYear: claimed(
    field('disbursement', { TOTAL_REINSURANCE_YEAR: 2013 }, { TOTAL_REINSURANCE_YEAR: 2013, TOTAL_LOSS_CODE: 'R' }),
  ),
  noClaim: claimed(field('disbursement', { CLAIM_NUMBER: 8 })),
  overDisbursed: claimed(field('disbursement', { TOTAL_AMOUNT: '8000.01' }, { TOTAL_AMOUNT: 8000 })),
  disbursementSum: claimed((bad) =>
    update(
      {},
      x('disbursement'),
      x('disbursement', { RECORD_NUMBER: 2, TOTAL_AMOUNT: -300, TOTAL_LOSS_CODE: bad ? 'O' : 'M' }),
    ),
  ),
};

test('every rule has a case', () => expect(Object.keys(cases).sort()).toEqual(Object.keys(rules).sort()));

describe.each(Object.keys(cases) as RuleName[])('%s', (name) => {
  const send = async (bad: boolean) => {
    const providerYear = await ProviderYear.open();
    await providerYear.accept(agent());
    return (await providerYear.send(await cases[name](bad, providerYear))).findings;
  };
  test('passes', async () => expect(await send(false)).toEqual([]));
  test('fails', async () => expect((await send(true)).map(({ code }) => code)).toContain(rules[name].code));
});

test('an edit whose table is not loaded is skipped, and a premium without rates names its table', async () => {
  const { batches, findings } = await new ProviderYear().send(agent(), policy(lrp()));
  expect(batches[0].skipped.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['edas.provider.unknown', 'edas.ssn.unknown', 'edas.person.ineligible']),
  );
  expect(findings).toMatchObject([{ code: 'edas.premium.no-rate', message: expect.stringContaining('A00630') }]);
  expect((await new ProviderYear().send(element('AGENT', { ...BOOK, REINSURANCE_YEAR: 2016 }))).codes).toContain(
    'year.invalid',
  );
});
