import { Refusal } from '@claimwire/findings';
import { draftMapping, type ConvertOptions } from '../src';
import { checked, converted, onBench, recordsOf, said, sourceOf, textFile } from './support';

const batch = { estate: '21040', sender: 'CA01', recipient: 'NY10', batch: '7' };
const HEADER =
  'claimNumber,claimantNumber,coverageCode,insuredState,insuredZip,claimantState,dateOfLoss,transactionAmount';
const ROW = 'C1,1,635005,NY,12207,NY,2017-06-15,1234.50';
const toUds = (lines: string[], options: ConvertOptions = {}) =>
  converted(textFile('in.csv', ...lines), 'uds', { ...batch, type: 'A', ...options });
const mappingOf = (...rows: string[]) => sourceOf(textFile('map.csv', 'field,column,when,value,cut', ...rows));
const LONG = 'LEGACY-2016-GL-0004471-B';

it("fills the manual's defaults, and writes header, trailer and name", async () => {
  const { file } = await toUds([HEADER, ROW]);
  expect(file.name).toBe('21040ACA01NY1000720180101.txt');
  expect(await checked(file)).toMatchObject({ findings: [], figures: [{ value: '1,234.50' }] });
  expect(recordsOf(file)).toMatchObject([
    {
      policyNumber: 'UDSUNKNOWN',
      policyEffectiveDate: '1901-01-01',
      claimantNumber: '00001',
      transactionCode: '100',
      suitIndicator: 'U',
      locationCode: '10',
    },
  ]);
});

it.each([
  ['semicolons', [HEADER.replaceAll(',', ';'), ROW.replaceAll(',', ';').replace('.', ',')]],
  ['tabs', [HEADER, ROW].map((line) => line.replaceAll(',', '\t'))],
  ['a title and empty rows', ['Open claims', '', HEADER, ',,,,,,,', ROW, '']],
  [
    "the manual's names, in any case and order",
    [
      'Transaction  Amount,insolvent company claim number,CLAIMANT_NUMBER,Coverage Code,Insured State,Insured ZIP Code,Claimant State,Date of Loss',
      '1234.5,C1,1,635005,ny,12207,New York,2017-06-15',
    ],
  ],
  ['a dollar sign and a US date', [HEADER, ' C1 ,1.0,635005,NY,12207,NY,6/15/2017,"$1,234.50"']],
  ["Excel's day number", [HEADER, ROW.replace('2017-06-15', '42901')]],
  [
    'JSON Lines',
    [
      '{"claimNumber":"C1","claimantNumber":1,"coverageCode":635005,"insuredState":"NY","insuredZip":12207,"claimantState":"NY","dateOfLoss":"2017-06-15","transactionAmount":1234.5,"policyNumber":null}',
    ],
  ],
])('reads %s', async (_, lines) => expect((await toUds(lines)).files).toEqual((await toUds([HEADER, ROW])).files));

it('restores zeros, reads brackets, and folds accents with a warning', async () => {
  const { file, verdict } = await toUds([
    `${HEADER},insuredName1,claimantIdIndicator,claimantId,Extra`,
    'C1,1,635005,NJ,8608,NJ,,(12.00),Peña,SSN,1-22-3333,x'.replace('1-22', '01-22'),
  ]);
  expect(recordsOf(file)).toMatchObject([
    {
      insuredZip: '08608',
      transactionAmount: -1200,
      insuredName1: 'PENA',
      claimantIdIndicator: 'S',
      claimantId: '001223333',
    },
  ]);
  expect(said(verdict)).toEqual([
    '1 convert.column.unused',
    '2 convert.text.folded INSURED NAME #1',
    '2 uds.reserve.negative TRANSACTION AMOUNT',
  ]);
});

it('rejects a name that plain letters cannot spell', async () => {
  expect(said((await toUds([`${HEADER},insuredName1`, `${ROW},Ваги`])).verdict)).toEqual([
    '2 convert.cell.invalid INSURED NAME #1',
  ]);
});

it("ignores a mapping's extra column, but not a misspelt one", async () => {
  const withColumn = (name: string) =>
    toUds([HEADER, ROW], { mapping: sourceOf(textFile('m.csv', `field,column,${name}`, 'wcabNumber,,x')) });
  expect((await withColumn('remarks')).verdict.status).toBe('accepted');
  await expect(withColumn('valeu')).rejects.toThrow(/"valeu" is repeated or misspelt/);
});

it('puts failed rows in a file of their own with every reason, which converts once it is corrected', async () => {
  const rows = [ROW, ROW.replace('C1', '1.23E+11'), 'C3,1,555120,NY,12207,NY,,', 'C4,1', ROW];
  const { verdict, files } = await toUds([HEADER, ...rows]);
  expect(verdict.records).toEqual({ total: 5, accepted: 1, rejected: 4, held: 0 });
  const rejects = files
    .find(({ name }) => name === 'in.A.rejected.csv')!
    .content.toString()
    .split('\r\n');
  expect(rejects[1]).toMatch(/^1.23E\+11,.*,3,.*scientific notation by Excel/);
  expect(rejects[2]).toMatch(/AMOUNT is empty.*not a UDS coverage code/);
  expect(rejects[3]).toMatch(/2 cells where the header has 8/);
  expect(rejects[4]).toMatch(/Line 2 has the same claim/);
  expect((await toUds([rejects[0], rejects[1].replace('1.23E+11', '123456789012')])).verdict).toMatchObject({
    status: 'accepted',
    findings: [],
  });
});

it('rejects a date that could be either order in a file that shows both', async () => {
  const rows = ['6/15/2017', '15/6/2017', '3/4/2017'].map((date, n) =>
    ROW.replace('C1', `C${n}`).replace('2017-06-15', date),
  );
  expect((await toUds([HEADER, ...rows])).verdict.findings).toMatchObject([
    { line: 3, message: expect.stringContaining('has the day first, or is mistyped') },
    { line: 4, message: expect.stringContaining('could be in either order') },
  ]);
});

it('writes no NULL into a record, and says so', async () => {
  const { file, verdict } = await toUds([`${HEADER},tpaClaimNumber,insuredAddress2`, `${ROW},NULL,NULL`]);
  expect(file.content.toString()).not.toContain('NULL');
  expect(verdict.findingCounts).toEqual({ 'convert.table.assumed': 2 });
});

it('converts under a total that ties, and nothing under one that does not', async () => {
  expect((await toUds([HEADER, ROW, 'Total,,,,,,,1234.50'])).files).toEqual((await toUds([HEADER, ROW])).files);
  await expect(toUds([HEADER, ROW, 'Total,,,,,,,2000.00'])).rejects.toThrow(/Line 3: .* add up to 1,234.50/);
});

it("keeps a day-first date's meaning in the file of rejects", async () => {
  const { files } = await toUds([HEADER, ROW.replace('2017-06-15', '15.6.2017'), 'C2,1,555120,NY,12207,NY,3.4.2017,1']);
  expect(files[1].content.toString()).toContain(',2017-04-03,');
});

it('gives a long claim number the same short one in every type', async () => {
  const [a] = recordsOf((await toUds([HEADER, ROW.replace('C1', LONG)])).file);
  const [m] = recordsOf((await toUds(['claimNumber,claimantNumber', `${LONG},1`], { type: 'M' })).file);
  expect(a).toMatchObject({ claimNumber: expect.stringMatching(/^L[0-9A-F]{17}$/), longClaimNumber: LONG });
  expect(m.claimNumber).toBe(a.claimNumber);
  expect(said((await toUds([HEADER, ROW.replace('C1', 'X'.repeat(31))])).verdict)).toEqual([
    '2 convert.cell.invalid INSOLVENT COMPANY CLAIM NUMBER',
  ]);
});

it('splits notes at line breaks and at 1,000 characters, and numbers them', async () => {
  const { file } = await toUds(
    [
      'claimNumber,claimantNumber,entryDate,entryText',
      `${LONG},0,2017-07-01,"${'a'.repeat(1031)}\n\nEnd"`,
      `${LONG},0,2017-07-01,Next`,
    ],
    { type: 'F' },
  );
  expect(
    recordsOf(file).map(({ claimNumber, noteId, noteLine, entryText }) => [claimNumber, noteId, noteLine, entryText]),
  ).toEqual([
    [LONG, 1, 1, 'A'.repeat(1000)],
    [LONG, 1, 2, 'A'.repeat(31)],
    [LONG, 1, 3, ''],
    [LONG, 1, 4, 'END'],
    [LONG, 2, 1, 'NEXT'],
  ]);
});

it('continues a long payee name, and keeps the end of a long trace number', async () => {
  const header =
    'claimNumber,claimantNumber,coverageCode,claimantName1,transactionCode,checkAmount,checkNumber,payeeName1';
  const { file } = await toUds([header, 'C1,1,635005,X,310,1,091000019876543,"Townsend, Martin, and Jefferson, LLC"'], {
    type: 'G',
  });
  expect(recordsOf(file)).toMatchObject([
    { payeeName1: 'TOWNSEND, MARTIN, AND JEFFERSO', payeeName2: 'N, LLC', checkNumber: '000019876543' },
  ]);
});

it("routes by the insured's state, or the injured worker's, to one batch for each fund", async () => {
  const rows = [
    ROW,
    'C2,1,965005,NY,12207,PA,,1',
    'C3,1,635005,PA,19107,NY,,1',
    'C4,1,635005,FC,,NY,,1',
    'C5,1,635005,NY,12207,NJ,,1',
  ];
  const { files, verdict } = await toUds([HEADER, ...rows], {
    recipient: undefined,
    batch: '998',
    compensationFunds: ['PA11'],
  });
  expect(
    files.slice(0, 3).map((file) => [file.name.slice(10, 17), ...recordsOf(file).map((record) => record.claimNumber)]),
  ).toEqual([
    ['NY10998', 'C1', 'C5'],
    ['PA11999', 'C2'],
    ['PA10001', 'C3'],
  ]);
  expect(said(verdict)).toContain('5 convert.row.no-fund');
});

it('never writes 800 and 815 in one file', async () => {
  const rows = ['800', '815', '815'].map(
    (code, n) => `P${n},1,635000,2018-01-01,${code},5,2017-03-01,2018-03-01,2018-01-31`,
  );
  const header =
    'policyNumber,claimantNumber,coverageCode,dateOfLoss,transactionCode,returnPremiumAmount,policyEffectiveDate,policyExpirationDate,cancellationDate';
  expect((await checked((await toUds([header, ...rows], { type: 'B' })).file)).records).toMatchObject({
    total: 1,
    accepted: 1,
  });
});

describe('a mapping', () => {
  const source = [
    'Claim #,Cov,St,Reserve,Insured,Adjuster',
    `C1,dw ,NY,5,${'N'.repeat(31)},QP`,
    'C2,7,NY,5,,QP',
    'C3,ZZ,NY,5,,QP',
  ];

  it('renames, sets constants, translates and cuts', async () => {
    const mapping = mappingOf(
      'claimNumber,claim',
      'COVERAGE CODE,Cov,DW,635005,',
      'coverageCode,,007,635010,',
      'insuredState,St,,,',
      'claimantState,St,,,',
      'claimantNumber,,,1,',
      'insuredZip,,,12207,',
      'transactionAmount,Reserve,,,',
      'insuredName1,Insured,,NOBODY,yes',
      ',Adjuster,,,',
    );
    const { file, verdict } = await toUds(source, { mapping });
    expect(recordsOf(file)).toMatchObject([
      { coverageCode: '635005', insuredName1: 'N'.repeat(30) },
      { coverageCode: '635010', insuredName1: 'NOBODY' },
    ]);
    expect(said(verdict)).toEqual(['2 convert.text.cut INSURED NAME #1', '4 convert.cell.invalid COVERAGE CODE']);
  });

  it('is drafted from the header and the codes', async () => {
    const { result, files } = await onBench((bench) =>
      draftMapping(sourceOf(textFile('in.csv', 'Title', ...source)), { type: 'A' }, bench),
    );
    expect(result).toEqual({
      name: 'in.A.mapping.csv',
      unfilled: ['insuredState', 'claimantNumber', 'claimantState'],
      untranslated: 3,
    });
    for (const row of ['claimNumber,Claim #,', 'transactionAmount,Reserve,', 'coverageCode,,dw,', '\n,Adjuster,'])
      expect(files[0].content.toString()).toContain(row);
  });
});

it.each([
  [
    'a missing column',
    ['claimNumber,coverageCode', 'C1,635005'],
    {},
    /need insuredState, claimantNumber, claimantState, transactionAmount/,
  ],
  ['no known column', ['a,b', '1,2'], {}, /--draft-mapping/],
  [
    'a column twice',
    [`${HEADER},Claim Number`, `${ROW},C1`],
    {},
    /"claimNumber" and "Claim Number" both give claimNumber/,
  ],
  ['no rows', [HEADER], {}, /no rows/],
  ['missing options', [HEADER, ROW], { sender: 'XX01', batch: undefined }, /--sender .*; --batch/],
  [
    'a misspelt field',
    [HEADER, ROW],
    { mapping: mappingOf('claimNumbr,x,,,') },
    /line 2: there is no field "claimNumbr". Is it claimNumber\?/,
  ],
  ['a mapped column that is absent', [HEADER, ROW], { mapping: mappingOf('policyNumber,Pol,,,') }, /names "Pol"/],
  [
    'two translations of one code',
    [HEADER, ROW],
    { mapping: mappingOf('coverageCode,,A,1,', 'coverageCode,,a,2,') },
    /line 3: "a" is already/,
  ],
])('refuses %s', async (_, lines, options, message) => {
  await expect(toUds(lines, options)).rejects.toThrow(message);
  await expect(toUds(lines, options)).rejects.toBeInstanceOf(Refusal);
});
