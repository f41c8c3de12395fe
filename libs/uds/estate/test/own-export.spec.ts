import { bufferSource } from '@claimwire/bytes';
import { BuiltInReference } from '@claimwire/standard';
import { memoryBook } from '@claimwire/standard/testing';
import { checkActivityMapping, draftActivityMapping, previewActivity } from '@claimwire/uds-activity';
import { fundWith, table, type Office } from './office';

const HEADER = 'Ref,Posted,Claim #,Cov,Type,Out,In,Chk,Paid To,Memo';
const MAPPING = [
  'field,column,when,value',
  ...['id,Ref', 'date,Posted', 'coverage,Cov', 'action,Type', 'debit,Out', 'credit,In', 'check,Chk', 'payee,Paid To'],
  ...['comment,Memo', 'estate,,,21040', 'coverage,,DWELL,635005', 'action,,RSV,reserve', 'action,,PMT,payment'],
  ...['action,,LOSS,310', 'action,,CXL,void', 'action,,SALV,recovery'],
];
const mappingOf = (lines: string[]) => bufferSource('ours.csv', lines.join('\n'));
/** A row from its type onward. */
const exportOf = (rows: string[], header = HEADER) =>
  [header, ...rows.map((row, at) => `${at + 1},5/${at + 10}/2018,13456,dwell,${row}`)].join('\n');

async function send(fund: Office, content: string, mapping = MAPPING) {
  return (await fund.rehearsal.submit('export.csv', content, {}, mappingOf(mapping))).batches[0];
}
const messages = ({ findings }: { findings: { severity: string; message: string }[] }) =>
  findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);

test('words, codes, a constant and two money columns reach the C report', async () => {
  const fund = await fundWith();
  const rows = ['RSV,900,,,,', 'PMT,100,0.00,1,ARDEN,', 'LOSS,200,,2,ARDEN,', 'CXL,0,0,1,,', 'LOSS,,200,2,ARDEN,VOID'];
  const verdict = await send(fund, exportOf([...rows, 'PMT,"$1,000.50",,3,ARDEN,', 'SALV,,40,4,YARD,']));
  expect(verdict.status).toBe('accepted');
  const moved = (await fund.report('2018-05-31')).filter(({ check }) => check);
  expect(table(moved, 'coverage', 'code', 'amount')).toEqual(
    ['310 10000+', '310 20000+', '310 10000-', '310 20000-', '310 100050+', '530 4000-'].map(
      (each) => `635005 ${each}`,
    ),
  );
});

test.each([
  ['PMT,,5,1,A,', /In is a credit, and payment is a debit.*code 310/],
  ['SALV,5,,1,A,', /Out is a debit, and recovery is a credit/],
  ['RSV,,5,,,', /In is a credit, and reserve is a debit\.$/],
  ['PMT,5,5,1,A,', /both have an amount/],
  ['SALV,,(5.00),1,A,', /In is negative/],
  ['PMT,0,0,1,A,', /Out is zero/],
  ['PMT,five,,1,A,', /Out is not an amount/],
  ['CXL,five,,1,A,', /Out is not an amount/],
  ['XYZ,5,,1,A,', /Type is neither.*mapping does not translate/],
])('the row %s is rejected', async (row, message) => {
  expect(messages(await send(await fundWith(), exportOf([row])))).toEqual([expect.stringMatching(message)]);
});

test('one signed column is read as debits, and a void may have either sign', async () => {
  const header = 'Ref,Posted,Claim #,Cov,Type,Sum,Chk,Paid To,Memo';
  const rest = MAPPING.filter((line) => !/^(debit|credit)/.test(line));
  const rows = ['PMT,100,1,A,', 'PMT,50,2,A,', 'CXL,-50,2,,', 'SALV,(30.00),3,B,'];
  const [signed, unsigned] = [await fundWith(), await fundWith()];
  await send(signed, exportOf(rows, header), [...rest, 'debit,Sum']);
  expect(await signed.totals()).toMatchObject({ lossPaid: '100.00', recovered: '30.00' });
  const verdict = await send(unsigned, exportOf(rows, header), [...rest, 'amount,Sum']);
  expect(messages(verdict)).toEqual([expect.stringContaining('Map a signed column as debit')]);
  expect(await unsigned.totals()).toMatchObject({ lossPaid: '100.00', recovered: '0.00' });
});

test('beside an amount, a column called Credit is left out as it always was', async () => {
  const verdict = await (await fundWith()).act({ action: 'payment', amount: 5, Credit: 'Y' });
  expect(verdict).toMatchObject({ status: 'accepted', findingCounts: { 'activity.column.unknown': 1 } });
});

test('a total of credits that does not tie stops the file', async () => {
  const verdict = await send(await fundWith(), `${exportOf(['PMT,100,,1,A,', 'SALV,,40,2,B,'])}\nTotal,,,,,100,41,,,`);
  expect(verdict).toMatchObject({ status: 'rejected', findingCounts: { 'activity.totals.differ': 1 } });
});

test('a mapping that does not fit is named, and a mended one posts only the rest', async () => {
  const fund = await fundWith();
  const file = exportOf(['PMT,100,,1,A,', 'IND,20,,2,A,']);
  expect(messages(await send(fund, 'a,b\n1,2'))).toEqual([expect.stringContaining('columns of the mapping ours.csv')]);
  expect(messages(await send(fund, file.replace('Posted', 'Day')))).toContainEqual(
    expect.stringContaining('names "Posted"'),
  );
  await expect(checkActivityMapping(mappingOf([...MAPPING, 'amont,X']))).rejects.toThrow('Is it amount?');
  expect((await send(fund, file)).status).toBe('partial');
  expect((await send(fund, file, [...MAPPING, 'action,,IND,payment'])).status).toBe('accepted');
  expect((await fund.totals()).lossPaid).toBe('120.00');
});

test('a draft guesses the columns, and lists what is left to do', async () => {
  const file =
    'Trans No,Trans Date,Clm No,Cov,Type,Dr,Cr,Chk No,Adjuster\n1,5/1/18,7,DWELL,PMT,1,,1,KM\n2,5/1/18,7,635005,Void,,1,1,KM';
  const draft = await draftActivityMapping(bufferSource('x.csv', file), new BuiltInReference());
  expect(draft).toMatchObject({ unfilled: ['estate'], untranslated: 2 });
  expect(
    draft.rows.filter(({ column, when }) => column || when).map((row) => `${row.field}:${row.column}${row.when}`),
  ).toEqual([
    ...[
      'id:Trans No',
      'claim:Clm No',
      'coverage:Cov',
      'coverage:DWELL',
      'action:Type',
      'action:PMT',
      'date:Trans Date',
    ],
    ...['debit:Dr', 'credit:Cr', 'check:Chk No', ':Adjuster'],
  ]);
  const everyField = ['field,value', ...draft.rows.filter(({ field }) => field).map(({ field }) => `${field},`)];
  await expect(checkActivityMapping(mappingOf(everyField))).resolves.toBeUndefined();
});

test('a preview has each row as it came and as it is read, with totals and likely duplicates', async () => {
  const fund = await fundWith();
  await send(fund, exportOf(['PMT,100,,1,A,', 'PMT,20,,2,A,']));
  const rows = [
    'PMT,100,,1,A,',
    'PMT,21,,2,A,',
    'PMT,20,,2,A,',
    'PMT,7,,3,Zed,',
    'PMT,7,,3,Zed,',
    'PMT,x,,4,A,',
    'SALV,,4,5,B,',
  ];
  const context = { source: bufferSource('x.csv', exportOf(rows)), mapping: mappingOf(MAPPING), options: {} };
  const preview = (sees: boolean) =>
    previewActivity({ ...context, today: '2018-06-01', time: '', reference: new BuiltInReference() }, async (name) =>
      sees ? memoryBook(name, fund.rehearsal.contents(name), 0) : undefined,
    );
  const shown = await preview(true);
  expect(shown.columns[5]).toEqual({ header: 'Out', fields: ['debit'] });
  expect(shown.rows[3]).toMatchObject({
    cells: ['4', '5/13/2018', '13456', 'dwell', 'PMT', '7', '', '3', 'Zed', ''],
    read: {
      estate: '21040',
      claim: '13456',
      date: '2018-05-13',
      coverage: '635005',
      action: 'payment',
      amount: '7.00',
    },
  });
  expect(shown.rows[5]).toMatchObject({ rejected: true, findings: [{ field: 'Out', line: 7 }] });
  expect(shown.rows.slice(0, 5).map(({ duplicate }) => duplicate)).toEqual([
    { kind: 'row', id: '1' },
    { kind: 'id', id: '2' },
    { kind: 'check', id: '2' },
    undefined,
    { kind: 'check', id: '4', line: 5 },
  ]);
  expect(shown.totals).toEqual({ rows: 7, rejected: 1, duplicates: 4, payments: '155.00', recoveries: '4.00' });
  expect((await preview(false)).totals.duplicates).toBe(1);
});
