import { bufferSource, memorySinks } from '@claimwire/bytes';
import { edas, generateEdas } from '../src';
import {
  agent,
  BOOK,
  element,
  file,
  lgm,
  lrp,
  lrpHead,
  ProviderYear,
  policy,
  update,
  x,
  type Fields,
} from './builders';

const AB = { provider: 'AB', year: '2014' };
const CD = { INSURANCE_PROVIDER: 'CD' };
const PAID = x('payment', { PREPAYMENT_FLAG: 0 });
let providerYear: ProviderYear;
const show = async (name = '31-1', book: Fields = AB) =>
  (await providerYear.run('policy show', { ...book, policy: name })).data as any;
const rma = async (more: Fields = {}) => ({ change_flag: 3, AUTHORIZATION_NUM: await providerYear.authorize(more) });
const entity = (fields: Fields, ...inner: string[]) =>
  element('ENTITY', { ...BOOK, ENTITY_KEY_ID: 1, ...fields }, ...inner);

beforeEach(async () => {
  providerYear = await ProviderYear.open();
  await providerYear.accept(agent());
});

describe('the ledger', () => {
  test('a modify posts the difference and keeps each version; a delete reverses all and frees capacity', async () => {
    await providerYear.accept(policy(lrp(), PAID));
    const paid = (PAID_AMOUNT: number) => update({}, element('PAYMENT', { RECORD_NUMBER: 1, PAID_AMOUNT }));
    await providerYear.accept(paid(600), paid(450), update(await rma(), lrp(lrpHead(50))));
    const { entries, history } = await show();
    expect(entries.map((entry: any) => `${entry.kind} ${entry.amount}`)).toEqual(
      expect.arrayContaining(['payment 100.00', 'payment -150.00', 'premium -1200.00', 'subsidy -156.00']),
    );
    expect(
      history.filter((each: any) => each.section === 'PAYMENT').map((each: any) => each.fields.PAID_AMOUNT),
    ).toEqual(['500.00', '600.00']);
    expect(await providerYear.totals()).toMatchObject({
      premium: '1200.00',
      subsidy: '156.00',
      payment: '450.00',
    });
    expect((await providerYear.run('capacity', {})).data).toMatchObject({ fiscalYear: 2013, used: '156.00' });

    expect((await providerYear.send(entity({ process_flag: 3 }))).codes).toEqual(['authorization.required']);
    await providerYear.accept(entity({ process_flag: 3, ...(await rma()) }));
    expect(new Set(Object.values(await providerYear.totals()))).toEqual(new Set(['0.00']));
    expect((await providerYear.run('capacity', {})).data.used).toBe('0.00');
    await providerYear.accept(policy(lrp()));
  });

  test('a wrong amount is told the right one, and its parents and siblings stand', async () => {
    const { batches, findings, values } = await providerYear.send(
      policy(lrp({ TOTAL_PREMIUM: 2401 }, x('fund')), lgm()),
    );
    expect(findings[0]).toMatchObject({
      field: 'TOTAL_PREMIUM',
      value: '2401',
      message: 'TOTAL_PREMIUM must be 2400.',
      source: 'RMA Exhibit 135, field 31',
    });
    expect(batches[0].records).toEqual({ total: 8, accepted: 6, rejected: 2, held: 0 });
    expect([values('APPROVAL_NUMBER'), values('FUND_LOCKDOWN_DT'), values('SIMULATED_LOSSES')]).toEqual([
      ['00000001', '00000001'],
      ['07/03/2013'],
      ['5000.00'],
    ]);
  });
});

describe('authorizations', () => {
  beforeEach(() => providerYear.accept(policy(lrp(), PAID)));

  test('one is used once, not by a validate or a rejected change, and only on its policy', async () => {
    const flags = await rma();
    await providerYear.accept(update({ ...flags, process_flag: 5 }, lrp(lrpHead(50))));
    expect((await providerYear.send(update(flags, lrp({ NUMBER_HEAD: 50 })))).codes).toContain('premium.amount');
    await providerYear.accept(update(flags, lrp(lrpHead(50))));
    expect((await providerYear.send(update(flags, lrp(lrpHead(25))))).codes).toContain('authorization.invalid');
    expect((await providerYear.send(update(await rma({ policy: '31-2' }), lrp(lrpHead(25))))).codes).toEqual([
      'authorization.invalid',
    ]);
  });

  test('a file can not go on guessing', async () => {
    const guesses = Array.from({ length: 10 }, (_, at) => update({ change_flag: 3, AUTHORIZATION_NUM: at + 1 }));
    expect((await providerYear.send(...guesses, update(await rma()))).batches[0].records.accepted).toBe(0);
  });

  test('new keys carry to everything beneath', async () => {
    const keyed = async (key: string, from: string, to: string) => ({
      process_flag: 2,
      AUTHORIZATION_NUM: await providerYear.authorize({ key, from, to }),
    });
    await providerYear.accept(update({ ...(await keyed('POLICY_NUMBER', '1', '2')), POLICY_NUMBER: 2 }));
    await providerYear.accept(entity(await keyed('ENTITY_KEY_ID', '1', '5')));
    await providerYear.accept(x('agent', await keyed('AGENT_SSN', '900000100', '900000177')));
    await providerYear.accept(
      update({ POLICY_NUMBER: 2 }, x('crop-policy', await keyed('LOCATION_COUNTY', '109', '1'))),
    );
    const { values } = await providerYear.accept(entity({ ENTITY_KEY_ID: 5, process_flag: 7 }));
    expect(['POLICY_NUMBER', 'LOCATION_COUNTY', 'AGENT_SSN'].map((tag) => [...new Set(values(tag))])).toEqual([
      ['0000002'],
      ['001'],
      ['900000177'],
    ]);
    expect((await providerYear.run('balances', AB)).data.policies).toMatchObject([
      { premium: '0.00' },
      { policy: '31-0000002', premium: '2400.00', payment: '500.00' },
    ]);
  });

  test('a change of provider moves policies and money, and the coverage counts all the while', async () => {
    await providerYear.accept(
      entity({ process_flag: 2, ...(await rma({ key: 'INSURANCE_PROVIDER', from: 'AB', to: 'CD' })) }),
    );
    expect((await providerYear.send(policy(x('crop-policy')))).codes).toEqual(['coverage.duplicate']);
    expect((await providerYear.run('transfer receive', { ...AB, provider: 'CD' })).data).toEqual({
      received: 1,
      waiting: [],
    });
    expect([(await providerYear.totals()).premium, (await providerYear.totals('CD')).premium]).toEqual([
      '0.00',
      '2400.00',
    ]);
    expect((await providerYear.accept(entity({ ...CD, process_flag: 7 }))).values('APPROVAL_NUMBER')).toContain(
      '00000001',
    );
    expect((await providerYear.run('capacity', {})).data.used).toBe('312.00');
  });
});

test('both dialects are one model, and a cancelled producer shows on its premium', async () => {
  await providerYear.accept(
    x('flat-producer'),
    x('flat-lrp-premium'),
    update({}, PAID),
    x('flat-producer', { POLICY_NUMBER: 2, ADDRESS_LINE_1: '9 Elm St' }),
  );
  expect((await show()).sections.map((each: any) => each.section)).toEqual([
    'ENTITY',
    'ENTITY_DETAIL',
    'ENTITY_DETAIL',
    'POLICY',
    'PRODUCER',
    'CROP_POLICY',
    'PREMIUM',
    'FUND',
    'PAYMENT',
  ]);
  expect((await providerYear.send(x('flat-lrp-premium', { POLICY_NUMBER: 2 }))).codes).toEqual(['coverage.duplicate']);
  const { values } = await providerYear.accept(
    x('flat-producer', { PROCESS_FLAG: 8 }),
    x('flat-lrp-premium', { PROCESS_FLAG: 7 }),
  );
  expect(values('TRANSACTION_FLAG')).toEqual(['C', 'C', 'C']);
  await providerYear.accept(x('flat-lrp-premium', { POLICY_NUMBER: 2 }));
  const found = async (text: string) =>
    ((await providerYear.run('policy search', { ...AB, text })).data.policies as any[]).map((each) => each.policy);
  expect([await found('ada ALDER'), await found('31-2'), await found('900000001')]).toEqual([
    ['31-0000001', '31-0000002'],
    ['31-0000002'],
    [],
  ]);
});

test('a file of two providers has two batches, and one response in its own order', async () => {
  const { batches, values } = await providerYear.send(
    x('reviewer', CD),
    x('reviewer'),
    x('adjuster', CD),
    x('entity', { REINSURANCE_YEAR: 'x' }),
  );
  expect(batches.map(({ book, status }) => `${book} ${status}`)).toEqual([
    'provider:CD:2014 accepted',
    'provider:AB:2014 accepted',
    ' rejected',
  ]);
  expect(values('TRANS_RECORD_NUM')).toEqual(['000001', '000002', '000003', '000004']);
});

test('no password is stored or repeated, and no personal number is in a finding, a screen or an excerpt', async () => {
  const AGENT_PASSWORD = '0123456789ABCDEF0123456789ABCDEF';
  const good = [x('agent', { process_flag: 2, AGENT_PASSWORD }), policy(lrp())];
  const bad = x('agent', {
    AGENT_SSN: '\n900-00-0555',
    LAST_NAME: '900000555',
    AGENT_PASSWORD: 'hunter2',
    AGENT_PASWORD: 'hunter2',
  });
  const { findings, response } = await providerYear.send(...good, bad);
  expect(findings.find(({ code }) => code === 'edas.tag.unknown')?.message).toContain('Did you mean AGENT_PASSWORD?');
  expect(response + JSON.stringify([...providerYear.contents('provider:AB:2014').records.current])).not.toMatch(
    /0123456789AB|hunter2/,
  );
  const lines = await edas.excerpt!(
    bufferSource('in.xml', file(...good, bad)),
    Array.from({ length: 99 }, (_, at) => at + 1),
  );
  expect(lines.get(1)).toBe('<EDAS>');
  expect(JSON.stringify([findings, await show(), [...lines]])).not.toMatch(/900-?00-?0|hunter2|0123456789AB/);
});

describe('XML', () => {
  test.each([
    ['<!DOCTYPE a [<!ENTITY b "c">]>\n<EDAS/>', /DOCTYPE.*line 1/],
    [`<EDAS>\n${x('reviewer')}<A></B></EDAS>`, /not well formed.*line 9, column 7/],
    [`<EDAS>\n${x('reviewer')}`, /unclosed tag/],
    ['<a>'.repeat(40), /32 deep/],
    [`<a><b>${'x'.repeat(1_200_000)}`, /1,000,000 characters/],
    ['<EDAS/>', /no records/],
  ])('refusal %#, with a response', async (xml, message) => {
    const { batches, outputs } = await providerYear.submit('in.xml', xml);
    expect(batches).toMatchObject([
      { status: 'rejected', findings: [{ code: 'file.unreadable', message: expect.stringMatching(message) }] },
    ]);
    expect(String(outputs.get('in.response.xml'))).toMatch(/<ERROR code="file.unreadable"(?!.*>Y<)/s);
  });

  test('an accent counts as part of its letter', async () => {
    const { values } = await providerYear.accept(x('reviewer', { FIRST_NAME: 'José-María'.normalize('NFD') }));
    expect(values('FIRST_NAME')).toEqual(['José-María']);
  });

  test('any root, any letter case, and the declared encoding', async () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><Batch>${x('reviewer', { LAST_NAME: 'Muñoz' }).replace(/<\/?\w+/g, (tag) => tag.toLowerCase())}</Batch>`;
    const { batches, outputs } = await providerYear.submit('in.xml', Buffer.from(xml, 'latin1'));
    expect([batches[0].status, String(outputs.get('in.response.xml'))]).toEqual([
      'accepted',
      expect.stringContaining('>Muñoz<'),
    ]);
  });
});

test('a generated file of several slices has exactly its planted faults', async () => {
  const files = new Map<string, Buffer>();
  const made = await generateEdas({ records: 2200, seed: 1, faultShare: 0.1 }, memorySinks(files));
  const [headers, ...rows] = String(files.get(made.rates.name))
    .trim()
    .split('\n')
    .map((line) => line.split('|'));
  await providerYear.load(
    'adm-lrp-rates',
    ...rows.map((row) => Object.fromEntries(headers.map((header, at) => [header, row[at]]))),
  );
  providerYear.today = made.today;
  const { batches } = await providerYear.submit('in.xml', files.get(made.file.name) as Buffer);
  expect(made.faults).toBeGreaterThan(150);
  expect(batches[0].records).toMatchObject({ total: 80 + 2200 * 5, rejected: made.faults });
});
