import { parametersTable, providersTable } from '@claimwire/rma-providers';
import {
  DATES,
  fund,
  inCounty,
  OFFERS,
  other,
  paid,
  pay,
  POLICY,
  summary,
  supplement,
  table,
  type Load,
} from './records';

export interface Scenario {
  lines: string[];
  today?: string;
  tables?: Load[];
  /** Accepted before, on the day given. */
  earlier?: { lines: string[]; on?: string };
  lastBatchNumber?: number;
}

/** The two scenarios are alike but for what the rule is about. `also` lists what else the second must break. */
export interface RuleCase {
  code: string;
  passes: Scenario;
  fails: Scenario;
  also: string[];
}

type Given = string | string[] | Partial<Scenario>;
export const cases: RuleCase[] = [];

function rule(
  code: string,
  passes: Given,
  fails: Given,
  { also = [], ...both }: Partial<Scenario> & { also?: string[] } = {},
) {
  const scenario = (given: Given): Scenario => ({
    lines: [],
    ...both,
    ...(typeof given === 'string' || Array.isArray(given) ? { lines: [given].flat() } : given),
  });
  cases.push({
    code: `das.${code}`,
    passes: scenario(passes),
    fails: scenario(fails),
    also: also.map((each) => `das.${each}`),
  });
}
const using = (...tables: Load[]) => ({ tables });

// The form of files, records and fields
rule('file.form', pay(), pay().trimEnd());
rule('file.batch-limit', { lastBatchNumber: 9998 }, { lastBatchNumber: 9999 }, { lines: [pay()] });
rule('record.type', pay(), [pay(), 'TOTAL'.padEnd(550)]);
rule('record.not-validated', pay(), other());
rule('record.length', pay().padEnd(600), `${pay().padEnd(600)}X`);
rule('record.characters', supplement(), supplement({ 31: '\0' }));
rule('record.accents', supplement(), supplement({ 31: 'É' }));
rule('record.shifted', pay(), `${pay().slice(0, 75)}    ${pay().slice(75, 546)}`, {
  also: ['field.required', 'field.format', 'field.code'],
});
rule('provider.form', pay(), pay({ 3: 'a ' }));
rule('field.required', fund(), fund({ 79: ' ' }));
rule('field.required', fund({ 35: '      ' }), fund({ 148: '       ' }));
rule('field.format', pay({ 81: '000000010005' }), pay({ 81: '000000100.00' }));
rule('field.format', pay({ 94: '02282010' }), pay({ 94: '02292010' }));
rule('field.format', supplement(), supplement({ 112: '000000000J' }));
rule('field.code', paid(1, '05', 10), paid(1, '01', 10));
for (const [position, good, bad] of [
  [79, 'D', 'B'],
  [80, 'A', 'B'],
  [94, ' ', 'N'],
  [95, ' ', 'Y'],
  [138, 'N', 'X'],
] as const) {
  rule('field.code', fund({ [position]: good }), fund({ [position]: bad }));
}
for (const position of [25, 26, 33])
  rule('field.code', supplement({ 26: '1', 33: 'N' }), supplement({ [position]: '2' }));
for (const position of [7, 34, 41, 42, 85, 139, 550]) rule('field.filler', fund(), fund({ [position]: 'X' }));
rule('field.filler', pay(), pay({ 136: 'X' }));
rule('field.filler', supplement(), supplement({ 122: '0' }));
rule('field.reserved', fund(), fund({ 122: '20100414' }));
rule('field.reserved', pay(), pay({ 21: 'X' }));

// What the types share
const PROVIDERS = using([providersTable, [{ Provider: 'AB', Company: '1' }]]);
for (const make of [fund, pay, supplement, summary]) {
  rule('provider.unknown', make(), make({ 3: 'ZZ' }), PROVIDERS);
  rule('state.unknown', make(), make(make === fund ? inCounty('03', '169') : { 5: '03' }));
  rule('policy.zero', make(), make({ 10: '0000000' }));
  rule('crop-year.range', [make({ 17: '2009' }), make({ 17: '2011' })], [make({ 17: '2008' }), make({ 17: '2012' })]);
  rule('record.duplicate', [make(), make(make === summary ? { 10: '9' } : { 76: '002' })], [make(), make()]);
  if (make !== fund) rule('company.unknown', make(), make({ 7: '002' }), PROVIDERS);
  if (make !== summary) rule('record.number', make(), make({ 76: '000' }));
}
rule('county.unknown', fund(), fund(inCounty('19', '170')));
rule('county.unknown', supplement(), supplement({ 27: '170' }));

// Type 09: crops
const crop = (code: string, Category: string, offsets: string) => ({
  'Crop Code': code,
  Category,
  'Crop Year Offsets': offsets,
});
const CROPS = using(table('das-crops', crop('41', 'B', '0 1'), crop('54', 'C', '0')));
const grapes = (type: string, changes = {}) => fund({ ...inCounty('06', '055'), 21: '0053', 35: type, ...changes });
const nursery = (changes = {}) => fund({ 21: '0073', 38: '007', 86: '02152010', 96: '0', ...changes });
const CARRYOVER = { 86: '00000000', 96: '1' };
rule('crop-year.crop', fund({ 17: '2011' }), fund({ 17: '2009' }), CROPS);
rule('offer.crop', fund(), fund({ 25: '25' }), using(OFFERS));
rule('offer.crop', supplement(), supplement({ 21: '0081' }), using(OFFERS));
rule('offer.type', fund({ 35: '016' }), fund({ 35: '017' }), using(OFFERS));
rule('offer.practice', fund({ 38: '003' }), fund({ 38: '002' }), using(OFFERS));
rule('record.duplicate', [grapes('010'), grapes('011')], [fund({ 35: '010' }), fund({ 35: '011' })]);
rule('fund.grape-type', grapes('010'), grapes('000'));
rule('fund.grape-type', grapes('000', inCounty('04', '013')), grapes('000', { ...inCounty('04', '013'), 21: '0052' }));
rule('fund.nursery-practice', nursery(), nursery({ 38: '000' }));
rule('fund.high-risk', fund({ 80: 'A' }), fund({ 80: 'C' }));
rule('fund.contract-flag', nursery(), nursery({ 96: ' ' }));
rule('fund.contract-flag', fund({ ...inCounty('12', '055'), 21: '0207', 96: '1' }), fund({ 96: '1' }));
rule('fund.superseded', [fund(), fund({ 76: '002' })], [fund(), fund({ 76: '002A' })]);
rule('signature.required', nursery(CARRYOVER), nursery({ 86: '00000000' }));
rule('signature.future', nursery({ 86: '03012010' }), nursery({ 86: '03022010' }));
rule('signature.unexpected', fund({ 21: '0116', 86: '02152010' }), fund({ 86: '02152010' }), using(DATES));
rule('signature.unexpected', nursery(), nursery({ 96: '1' }));

// Type 09: written agreements
const agreed = (changes = {}) => fund({ 97: '00412345', 105: '02202010', 113: 'TPR ', ...changes });
rule('agreement.type', agreed({ 94: 'Y' }), agreed({ 113: '  ' }));
rule('agreement.type', fund(), fund({ 94: 'Y' }));
rule('field.code', agreed({ 113: 'XCRC' }), agreed({ 113: 'ZZ R' }));
rule('agreement.number', fund({ 113: '333' }), agreed({ 97: '        ' }));
rule('agreement.number', agreed(), agreed({ 97: 'A' }));
rule(
  'agreement.office',
  agreed(),
  agreed({ 97: '00512345' }),
  using(table('das-regional-offices', { 'State Code': '19', 'Office Code': '4' })),
);
for (const flag of ['W ', 'NC', 'NT'])
  rule('agreement.date-required', agreed({ 105: '00000000' }), agreed({ 105: '00000000', 115: flag }));
rule('agreement.date-future', agreed({ 105: '03012010' }), agreed({ 105: '03022010' }));
rule('agreement.crop', nursery(), nursery({ 113: '33' }));
rule('agreement.flag', agreed({ 21: '0024', 115: 'P' }), agreed({ 115: 'P' }));
rule('agreement.flag', agreed({ 113: '333' }), agreed({ 115: '3' }));
rule('agreement.rate-county', agreed({ 119: '015' }), fund({ 119: '015' }));

// Type 09: cutoffs
const LATE = { ...using(DATES), today: '2010-04-15' };
const lastDay = (day: string, next: string, line: string) =>
  rule('cutoff.late', { today: day }, { today: next }, { ...using(DATES), lines: [line] });
const wheat = (type: string, to: string) => fund({ 21: '0011', 35: type, 79: to });
// Only the row of the record's own commodity year counts, and not one for a sub county or another's written agreement.
const LATER = { ...DATES[1][0], 'Sales Closing Date': '2011-03-15' };
for (const other of [{ 'Commodity Year': '2011' }, { 'WA Number': '12345678' }, { 'Sub County Code': 'AAA' }]) {
  const own = { ...DATES[1][0], 'Commodity Year': '2010' };
  for (const rows of [
    [own, { ...LATER, ...other }],
    [{ ...LATER, ...other, 'Sales Closing Date': '2009-03-15' }, own],
  ])
    rule(
      'cutoff.late',
      { today: '2010-04-14' },
      { today: '2010-04-15' },
      { ...using([DATES[0], rows]), lines: [fund()] },
    );
}
rule('cutoff.unknown', fund({ 35: '016' }), fund({ 35: '017' }), using(DATES));
lastDay('2010-04-14', '2010-04-15', fund());
lastDay('2010-03-30', '2010-03-31', fund(inCounty('19', '153')));
lastDay('2009-10-30', '2009-10-31', wheat('000', 'C'));
lastDay('2010-04-14', '2010-04-15', wheat('012', 'C'));
lastDay('2010-04-30', '2010-05-01', fund({ 21: '0081', 35: '091002' }));
lastDay('2010-03-17', '2010-03-18', nursery());
lastDay('2010-05-10', '2010-05-11', agreed({ 105: '04102010' }));
lastDay('2010-03-22', '2010-03-23', agreed({ 21: '0051', 115: 'W' }));
for (const changes of [
  { 113: 'GP' },
  { 113: 'HR' },
  { 113: 'UA' },
  { 113: 'SP' },
  { 115: '  ' },
  { 105: '00000000' },
]) {
  rule('cutoff.late', agreed({ 105: '04102010' }), agreed({ 105: '04102010', ...changes }), LATE);
}
const DESIGNATED = { ...LATE, earlier: { lines: [fund()] } };
rule('cutoff.changed', { today: '2010-04-14' }, {}, { ...DESIGNATED, lines: [fund({ 79: 'A' })] });
rule('cutoff.changed', fund({ 35: '   ', 76: '002' }), fund({ 80: 'A' }), DESIGNATED);
rule('cutoff.changed', agreed({ 79: 'A', 105: '04102010' }), agreed({ 79: 'A' }), DESIGNATED);
rule('cutoff.changed', fund({ 21: '0081', 76: '002' }), fund({ 21: '0081', 38: '002', 79: 'A' }), {
  ...LATE,
  earlier: { lines: [fund({ 21: '0081' })] },
});
for (const fallType of ['000', '011']) {
  rule('cutoff.changed', wheat('012', 'A'), wheat('011', 'A'), {
    ...using(DATES),
    earlier: { lines: [wheat(fallType, 'C')], on: '2009-10-01' },
  });
}
const acreage = (changes = {}) =>
  table('das-acreage', {
    ...POLICY,
    'Record Type': '11',
    'Crop Code': '11',
    'County Code': '169',
    'Type Code': '11',
    Acres: '0',
    'Producer Premium': '$1,000.00',
    ...changes,
  });
for (const changes of [{ Acres: '80' }, { 'Type Code': '12' }]) {
  rule('cutoff.fall-planted', using(DATES, acreage()), using(DATES, acreage(changes)), {
    lines: [wheat('012', 'A')],
    earlier: { lines: [wheat('011', 'C')], on: '2009-10-01' },
  });
}

// Type 09: alternate crops
const alternate = (changes = {}) => fund({ 79: 'A', 95: 'A', ...changes });
const CONTRACT = { ...POLICY, 'Crop Code': '41', 'County Code': '169' };
const covered = (flag: string) => using(table('das-coverage', { ...CONTRACT, 'Coverage Flag': flag }));
rule('alternate.fund', alternate(), alternate({ 79: 'C' }));
rule('alternate.coverage', covered('C'), covered('A'), { lines: [alternate()] });
rule('alternate.approval', alternate(), alternate({ 21: '0081' }), using(table('das-alternate-approvals', CONTRACT)));
rule('alternate.early', {}, { today: '2010-04-14' }, { ...LATE, lines: [alternate()] });
rule('alternate.changed', alternate({ 76: '002' }), fund(), { earlier: { lines: [alternate()] } });

// Type 09: added counties
const primary = (flag: string, changes = {}) => fund({ 138: flag, ...changes });
const BOONE = inCounty('19', '015');
const NEBRASKA = inCounty('31', '109');
const added = (changes = {}) => fund({ ...BOONE, 138: 'S', 146: '19000012320100041169000', ...changes });
const after = (...lines: string[]) => ({ ...LATE, earlier: { lines } });
rule('added-county.forage', primary('P'), primary('P', { 21: '0033' }));
// The codes of the crops that the exhibit only names can be loaded.
const named = (crop: string, Value: string) =>
  using([parametersTable, [{ Name: `das.crops.${crop}`, 'First Year': '2010', Value }]]);
const inFlorida = (crop: string) => fund({ ...inCounty('12', '055'), 21: crop, 96: '1' });
rule('fund.contract-flag', inFlorida('0999'), inFlorida('0207'), named('fruit-trees', '0998 0999'));
rule('added-county.forage', primary('P', { 21: '0033' }), primary('P'), named('forage', '0041'));
rule('agreement.flag', agreed({ 115: 'P' }), agreed({ 21: '0024', 115: 'P' }), named('macadamia-trees', '0041'));
rule('agreement.crop', agreed({ 21: '0116' }), agreed({}), named('aquaculture', '0041'));
rule('agreement.crop', agreed({}), agreed({ 21: '0116' }));
rule('added-county.category', primary('P'), primary('P', { 21: '0054' }), CROPS);
rule('added-county.reference-required', added(), added({ 146: '00' }), after(primary('P')));
rule('added-county.reference-unexpected', primary('P'), primary('P', { 146: '19' }));
rule('added-county.reference-type', added(), added({ 166: '016' }), after(primary('P')));
const addedGrapes = (type: string) =>
  grapes('010', { ...inCounty('06', '097'), 138: 'S', 146: `06000012320100053055${type}` });
rule('added-county.reference-type', addedGrapes('010'), addedGrapes('000'), {
  earlier: { lines: [grapes('010', { 138: 'P' })] },
});
rule('added-county.second-primary', [primary('P'), primary('P', NEBRASKA)], [primary('P'), primary('P', BOONE)]);
rule('added-county.second-primary', primary('N', { 21: '0081' }), primary('N', NEBRASKA), {
  earlier: { lines: [primary('N')] },
});
rule('added-county.second-primary', [primary('P', BOONE), fund()], primary('P', BOONE), {
  earlier: { lines: [primary('P')] },
});
rule('added-county.primary-changed', { today: '2010-04-14' }, {}, { ...after(primary('P')), lines: [fund()] });
rule('added-county.no-primary', added(), added({ 163: '153' }), after(primary('P')));
rule('added-county.no-primary', added(), added({ 21: '0081' }), after(primary('P')));
rule('added-county.no-primary', after(primary('P')), after(fund()), { lines: [added()] });
rule('added-county.no-primary', after(primary('N')), after(primary('P')), { lines: [added(NEBRASKA)] });
rule('added-county.fund', added(), added({ 79: 'A' }), after(primary('P')));
rule('added-county.insured-before', after(primary('P')), after(primary('P'), fund({ ...BOONE, 21: '0081' })), {
  lines: [added()],
});

// Type 12
const UNDATED = { 94: '00000000' };
const receivable = (changes = {}) =>
  using(
    table('das-receivables', {
      ...POLICY,
      'Receivable Amount': '300',
      'Debt Delinquency Date': '1/31/2010',
      ...changes,
    }),
  );
for (const type of ['00', '02', '05'])
  rule('payment.date-required', [paid(1, type, 0, UNDATED), paid(2, '06', 5, UNDATED)], paid(1, type, 5, UNDATED));
rule('payment.date-future', pay({ 94: '03012010' }), pay({ 94: '03022010' }));
rule('payment.prepayment-amount', paid(1, '00', 1, { 93: '1' }), paid(1, '00', 0, { 93: '1' }));
rule('payment.prepayment-flag', pay(), pay({ 93: '1' }), using(acreage()));
rule('payment.prepayment-flag', pay({ 10: '9', 93: '1' }), pay({ 10: '9' }), using(acreage()));
rule('payment.below-zero', [paid(1, '00', -100), paid(2, '05', 100)], [paid(1, '00', -101), paid(2, '05', 100)]);
rule('payment.below-zero', paid(2, '00', -100), paid(2, '00', -101), { earlier: { lines: [pay()] } });
rule('payment.below-zero', paid(1, '00', 40), paid(1, '00', 39), { earlier: { lines: [pay(), paid(2, '00', -40)] } });
rule('cat-fee.negative', paid(1, '02', 0), paid(1, '02', -1));
rule('cat-fee.receivable', paid(1, '02', 300), paid(1, '02', 301), receivable());
rule('cat-fee.receivable', paid(1, '02', 30), paid(1, '02', 30, { 10: '9' }), receivable());
rule('cat-fee.date', paid(1, '02', 30), paid(1, '02', 30, { 94: '01312010' }), receivable());
rule('cat-fee.date', receivable({ 'Termination Date': '20100131' }), receivable({ 'Termination Date': '20100201' }), {
  lines: [paid(1, '02', 30)],
});
const FEES = { earlier: { lines: [paid(1, '02', 30)] } };
rule('cat-fee.reversal', paid(2, '03', 30), paid(2, '03', 29), FEES);
rule('cat-fee.reversal', paid(2, '03', -30), paid(2, '03', 30, { 94: '02022010' }), FEES);
rule('cat-fee.reversal', [paid(2, '03', 30), paid(3, '02', 25)], [paid(2, '03', 30), paid(3, '03', 30)], FEES);
rule('cat-fee.reversal', [paid(1, '02', 40), paid(2, '03', 40)], paid(1, '02', 40), {
  earlier: { lines: [paid(1, '02', 30), paid(2, '03', 30)] },
});
const subsidy = (state: string, cents: string) => pay({ 5: state, 79: '04', 81: cents.padStart(12, '0') });
const inState = (state: string, changes = {}) => acreage({ 'State Code': state, ...changes });
rule('subsidy.state', subsidy('42', '100'), subsidy('19', '100'));
rule('subsidy.acreage', using(inState('42')), using(inState('42', { 'Record Type': '13' })), {
  lines: [subsidy('42', '100000')],
});
// 1,234.56 x .9032 = 1,115.054592
rule(
  'subsidy.amount',
  subsidy('10', '111505'),
  subsidy('10', '111506'),
  using(inState('10', { 'Producer Premium': '1234.56' })),
);
rule('subsidy.amount', subsidy('42', '100000'), subsidy('42', '90320'), using(inState('42')));
// The policy's subsidy counts as a whole: across record numbers, files and companies.
const part = (number: number, dollars: number, company = '001') => paid(number, '04', dollars, { 5: '42', 7: company });
const BILLED = using(inState('42'));
rule('subsidy.amount', [part(1, 1000), part(3, 0)], part(2, 1000), { ...BILLED, earlier: { lines: [part(1, 1000)] } });
rule('subsidy.amount', [part(1, 1000), part(3, 0)], part(1, 1000, '002'), {
  ...BILLED,
  earlier: { lines: [part(1, 1000)] },
});
rule('subsidy.amount', [part(1, 600), part(2, 400)], [part(1, 1000), part(2, 1000)], BILLED);
rule('subsidy.amount', [part(1, 0), part(2, 1000)], part(2, -1), { ...BILLED, earlier: { lines: [part(1, 1000)] } });
rule('subsidy.amount', subsidy('42', '100000'), subsidy('19', '100001'), {
  ...using(inState('42'), acreage()),
  also: ['subsidy.state'],
});
const AUTHORIZED = {
  'State Code': '19',
  'First Year': '2010',
  'Authorized Amount': '$600,000',
  'Projected Billed Amount': '664,288.92',
};
rule(
  'subsidy.amount',
  subsidy('19', '90320'),
  subsidy('19', '100000'),
  using(acreage(), table('das-state-subsidies', AUTHORIZED)),
);
rule('subsidy.nursery', using(acreage({ 'Record Type': '13' })), using(acreage()), { lines: [paid(1, '06', 5)] });

// Type 50
rule('supplement.code-form', supplement(), supplement({ 32: ' ' }));
rule(
  'supplement.code-unknown',
  supplement(),
  supplement({ 32: '2' }),
  using(table('das-private-policies', { 'Private Policy Code': 'hl1' })),
);
rule('policy.zero', supplement({ 10: '0000000', 33: 'N' }), supplement({ 10: '0000000' }));
for (const position of [84, 92, 102])
  rule('supplement.zero', supplement(), supplement({ [position]: '0'.repeat(position === 84 ? 8 : 10) }));
rule('supplement.over-liability', supplement({ 118: '9000' }), supplement({ 118: '9001' }));
rule('supplement.nothing-to-delete', supplement({ 25: '1', 84: '0'.repeat(38) }), supplement({ 25: '1', 76: '002' }), {
  earlier: { lines: [supplement()] },
});

// Type 70
for (let slot = 0; slot < 10; slot++) {
  const withCrop = (text: string) => summary({ [31 + slot * 14]: text });
  rule(
    'book.plan',
    withCrop(`0081${['12', '73', '25', '42', '45', '44', '99'][slot % 7]}C0000001`),
    withCrop('008190C0000001'),
  );
  rule('book.coverage', withCrop('008199N0000001'), withCrop('008199A0000001'));
  rule('book.crop', withCrop('000000 0000000'), withCrop('000099N0000001'));
}
for (let slot = 0; slot < 7; slot++) {
  rule(
    'book.claim',
    summary({ [171 + slot * 24]: '000000770000001}0000500{' }),
    summary({ [171 + slot * 24]: '000000000000000{0000500{' }),
  );
}
rule('book.crop', summary(), summary({ 45: '008199N' }));
rule('book.paid-differs', [summary({ 25: '01000{' }), pay(), paid(2, '05', 7)], [summary({ 25: '01000A' }), pay()]);
const premium = (amount: string) =>
  using(table('das-premiums', { ...POLICY, 'Crop Code': '41', 'Total Premium': amount }));
rule('book.premium-differs', premium('5000'), premium('5001'), { lines: [summary()] });
const CLAIM = using(
  table('das-claims', { ...POLICY, 'Claim Number': '77', 'Loss Credit': '(10.00)', 'Total Indemnity': '5000' }),
);
rule('book.claim-differs', summary({ 171: '000000770000001}0000500{' }), summary(), CLAIM);
