import { agent, BOOK, element, lgm, lrp, policy, ProviderYear, update, x, type Fields } from './builders';

const SECOND = { AGENT_SSN: '900000101' };
const CROP = { CROP_COMMODITY_CD: '0801', INSURANCE_PLAN_CD: 81, LOCATION_COUNTY: 109, TYPE_CODE: 810 };
let providerYear: ProviderYear;
const codesOf = async (...sections: string[]) => (await providerYear.send(...sections)).codes;
const premium = (fields: Fields, ...inner: string[]) =>
  element('CROP_POLICY', CROP, element('PREMIUM', { ENDORSEMENT_NUM: 1, ...fields }, ...inner));
const detail = (fields: Fields) =>
  element(
    'AGENT',
    { ...BOOK, AGENT_SSN: '900000100', process_flag: 2 },
    element('AGENT_DETAIL', { DETAIL_NUM: 1, ...fields }),
  );
const LEGAL = { LEGAL: '012-034N-005W' };

beforeEach(async () => {
  providerYear = await ProviderYear.open();
  await providerYear.accept(agent(), agent(SECOND, { AGENT_ID_CODE: 'AG2' }));
});

describe('a modify passes the edits of an original', () => {
  beforeEach(() => providerYear.accept(policy(x('payment'), lrp())));

  test.each([
    ['900000101', update({}, premium(SECOND))],
    ['900000100', update({}, premium(LEGAL))],
    ['900000001', update({}, premium(LEGAL))],
    ['900000001', element('ENTITY', { ...BOOK, ENTITY_KEY_ID: 1, process_flag: 2, MIDDLE_NAME: 'B' })],
  ])('with %s ineligible (%#)', async (number, change) => {
    await providerYear.load('ineligible', { 'ID Number': number });
    expect(await codesOf(change)).toEqual(['person.ineligible']);
  });

  test('when a policy with a premium goes to an ineligible entity', async () => {
    await providerYear.accept(x('entity', { ENTITY_KEY_ID: 2, ID_NUMBER: '900000009' }));
    await providerYear.load('ineligible', { 'ID Number': '900000009' });
    expect(await codesOf(update({ ENTITY_KEY_ID: 2 }))).toEqual(['person.ineligible']);
  });

  test('but a section that only leads to an indemnity is left alone', async () => {
    await providerYear.accept(detail({ ACTIVE_FLAG: 'N', INACTIVE_DT: '07/01/2013' }));
    await providerYear.load('ineligible', { 'ID Number': '900000100' });
    providerYear.today = '2013-11-26';
    expect(await codesOf(update({}, premium(LEGAL)))).toEqual(['agent.inactive', 'person.ineligible']);
    await providerYear.accept(update({}, lrp({}, x('lrp-indemnity'))));
  });

  test.each([
    [{ PAID_AMOUNT: 0 }, ['payment.prepayment-flag']],
    [{ PAID_AMOUNT: 0, PREPAYMENT_FLAG: 0 }, []],
    [{ PAID_AMOUNT: 600 }, []],
    [{ PAYMENT_TYPE: '04', PAID_AMOUNT: 2089 }, ['payment.state-subsidy']],
  ])('a prepayment changed to %j', async (fields, codes) => {
    expect(await codesOf(update({}, element('PAYMENT', { RECORD_NUMBER: 1, ...fields })))).toEqual(codes);
  });
});

test("a state subsidy counts over all of a policy's records", async () => {
  const subsidy = (RECORD_NUMBER: number, PAID_AMOUNT: number) =>
    x('payment', { RECORD_NUMBER, PAID_AMOUNT, PAYMENT_TYPE: '04', PREPAYMENT_FLAG: 0 });
  await providerYear.accept(policy(lrp(), subsidy(1, 2000)));
  expect([await codesOf(update({}, subsidy(2, 89))), await codesOf(update({}, subsidy(2, 88)))]).toEqual([
    ['payment.state-subsidy'],
    [],
  ]);
});

describe('people', () => {
  test('an agent is inactive from an inactive date, and active again when the flag returns', async () => {
    await providerYear.accept(detail({ INACTIVE_DT: '07/02/2013' }), policy(x('crop-policy')));
    providerYear.today = '2013-07-02';
    expect(await codesOf(update({}, lgm()))).toContain('agent.inactive');
    await providerYear.accept(detail({ ACTIVE_FLAG: 'N' }), detail({ ACTIVE_FLAG: 'Y' }), update({}, lgm()));
  });

  test('a detail that a policy names, or the last one, is not deleted', async () => {
    expect(await codesOf(detail({ process_flag: 3 }))).toEqual(['section.no-detail']);
    await providerYear.accept(
      x('agent', { process_flag: 2 }, x('agent-detail', { DETAIL_NUM: 2, AGENT_ID_CODE: 'AG3' })),
      policy(lgm()),
    );
    expect(await codesOf(detail({ process_flag: 3 }))).toEqual(['person.in-use']);
    await providerYear.accept(detail({ DETAIL_NUM: 2, process_flag: 3 }), x('agent', { ...SECOND, process_flag: 3 }));
  });

  test('policies follow an agent to a new ID code', async () => {
    await providerYear.accept(policy(lgm()), detail({ AGENT_ID_CODE: 'NEW' }));
    expect((await providerYear.accept(update({ process_flag: 7 }))).values('AGENT_ID_CODE')).toEqual(['NEW', 'NEW']);
  });

  test('a reviewer of a premium is not deleted', async () => {
    await providerYear.accept(
      x('reviewer'),
      policy(lrp({ REVIEWER_SSN: '900000300', REVIEWER_DT: '07/01/2013', ERROR_DETECTED: 'N' })),
    );
    expect(await codesOf(x('reviewer', { process_flag: 3 }))).toEqual(['person.in-use']);
  });
});

describe('a disbursement', () => {
  beforeEach(async () => {
    await providerYear.accept(policy(lrp()));
    providerYear.today = '2013-11-26';
    await providerYear.accept(update({}, x('disbursement'), premium({}, x('lrp-indemnity'))));
  });

  test('may come before its indemnity in the file, and as a credit memo lowers the premium due', async () => {
    expect(await providerYear.totals()).toMatchObject({ producerPremium: '2088.00', premiumDue: '1788.00' });
  });

  test('follows its claim to a new number', async () => {
    await providerYear.accept(update({}, premium({}, element('INDEMNITY', { CLAIM_NUMBER: 9 }))));
    expect((await providerYear.accept(update({ process_flag: 7 }))).values('CLAIM_NUMBER')).toEqual([
      '00000009',
      '00000009',
    ]);
  });

  test('is not left without its indemnity', async () => {
    const deletion = async () =>
      premium(
        {},
        element('INDEMNITY', { process_flag: 3, change_flag: 3, AUTHORIZATION_NUM: await providerYear.authorize() }),
      );
    expect(await codesOf(update({}, await deletion()))).toEqual(['disbursement.no-claim']);
    await providerYear.accept(
      update({}, await deletion(), element('DISBURSEMENT', { RECORD_NUMBER: 1, process_flag: 3 })),
    );
    expect(await providerYear.totals()).toMatchObject({ premiumDue: '2088.00', indemnity: '0.00' });
  });
});
