import { memorySinks } from '@claimwire/bytes';
import { writeXlsx } from '@claimwire/tables';
import { fundWith, table } from './office';

const HEADER = 'id,estate,claim,claimant,coverage,action,date,amount,check,payee,expense_code';
const CLEAN = `${HEADER}
t1,21040,13456,00001,635005,reserve,2018-06-01,5000.00,,,
t2,21040,13456,00001,635005,dcc-expense,2018-06-15,1234.50,10100,Peña,04
t3,21040,13456,00001,635005,410,2018-06-16,-12.00,10101,Peña,04
t4,21040,13456,,,030,2018-06-20,,,,
`;
const EXPECTED = [
  '410 20180615 123450+ 000000010100 PENA 04',
  '410 20180616 1200- 000000010101 PENA 04',
  '030 20180620 0+ - - -',
  '130 20180630 0+ - - -',
  '230 20180630 0+ - - -',
];
const dated = (write: (day: string) => string) => CLEAN.replace(/2018-06-(\d\d)/g, (_, day) => write(day));

async function workbook() {
  const files = new Map<string, Buffer>();
  const cell = (text: string) =>
    /^2018/.test(text)
      ? { date: text }
      : /\./.test(text)
        ? { cents: Number(text.replace('.', '')) }
        : /^\d+$/.test(text)
          ? Number(text)
          : text;
  const rows = CLEAN.trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(cell));
  await writeXlsx(await memorySinks(files)('a'), [{ name: 'June', headers: HEADER.split(','), rows }]);
  return files.get('a')!;
}

const forms: Record<string, () => string | Buffer | Promise<Buffer>> = {
  clean: () => CLEAN,
  CRLF: () => CLEAN.replaceAll('\n', '\r\n'),
  CR: () => CLEAN.replaceAll('\n', '\r'),
  'no final line end': () => CLEAN.trimEnd(),
  'blank lines, empty rows and a Ctrl-Z': () => `${CLEAN.replace('\nt2', '\n\n,,,,,,,,,,\nt2')}\n\x1a`,
  'trailing spaces': () => CLEAN.replaceAll('\n', '  \n'),
  'a byte-order mark': () => `\ufeff${CLEAN}`,
  'UTF-16': () => Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  'Windows-1252': () => Buffer.from(CLEAN, 'latin1'),
  tabs: () => CLEAN.replaceAll(',', '\t'),
  'semicolons and decimal commas': () => CLEAN.replaceAll(',', ';').replaceAll('.', ','),
  'a title': () => `June activity\nPrepared for the receiver\n\n${CLEAN}`,
  'headers in other case and spacing': () =>
    CLEAN.replace(
      HEADER,
      'ID, Estate ,Claim #,CLAIMANT,Coverage Code,Action,Date,Amount,Check Number,Payee,Expense Code',
    ),
  'columns in another order': () => CLEAN.replace(/^.+$/gm, (line) => line.split(',').reverse().join()),
  'dollar signs and brackets': () => CLEAN.replace('1234.50', '"$1,234.50"').replace('-12.00', '(12.00)'),
  'US dates': () => dated((day) => `6/${Number(day)}/2018`),
  'dates with the day first': () => dated((day) => `${day}/06/2018`),
  'Excel dates': () => dated((day) => String(43251 + Number(day))),
  'codes without their zeros': () =>
    CLEAN.replaceAll(',00001,', ',1,').replaceAll(',04\n', ',4\n').replace(',030,', ',30,'),
  'a workbook': workbook,
};

test.each(Object.keys(forms))('activity with %s gives the same C records', async (form) => {
  const fund = await fundWith();
  expect((await fund.submit('June (1).CSV', await forms[form]())).status).toBe('accepted');
  expect(table(await fund.report('2018-06-30'), 'code', 'date', 'amount', 'check', 'payee1', 'expense')).toEqual(
    EXPECTED,
  );
});

test('a date that could be either order, in a file that shows both, is an error that says so', async () => {
  const fund = await fundWith();
  const { findings } = await fund.submit(
    'a.csv',
    CLEAN.replace('2018-06-01', '06/01/2018').replace('2018-06-15', '15/06/2018').replace('2018-06-16', '06/16/2018'),
  );
  expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([
    { line: 2, field: 'date', message: expect.stringContaining('either order') },
    { line: 3, field: 'date', message: expect.stringContaining('mistyped') },
  ]);
});

test('a row whose id lost or gained its zeros is not paid twice, and another row under that id is paid', async () => {
  const fund = await fundWith();
  const pay = (id: string, check: number) => ({ id, action: 'payment', amount: 100, check });
  await fund.post(pay('000101', 1), pay('102', 2), pay('000103', 3));
  const { findingCounts } = await fund.act(pay('101', 1), pay('0102', 2), pay('103', 4));
  expect(findingCounts).toEqual({ 'activity.id.respelled': 2 });
  const paid = (await fund.report('2018-05-31')).filter(({ code }) => code === '310');
  expect(paid.map(({ check }) => Number(check))).toEqual([1, 2, 3, 4]);
});

test('a check number is restored from 1001.0, and is missing if it is NULL or has lost digits', async () => {
  const fund = await fundWith();
  const checks = ['1001.0', 'NULL', '1.23457E11', '#REF!'];
  const { findings } = await fund.act(...checks.map((check) => ({ action: 'payment', amount: 100, check })));
  expect(findings.filter(({ severity }) => severity === 'error').map(({ line }) => line)).toEqual([3, 4, 5]);
  expect((await fund.report('2018-05-31')).flatMap(({ check }) => check || [])).toEqual(['000000001001']);
});

test('a WCIO code that is well formed and not in the table is reported as it was given', async () => {
  const fund = await fundWith(['1 965005']);
  await fund.act({ action: 'reserve', amount: 100, wcio_cause: 63 });
  expect((await fund.report('2018-05-31'))[0].wcio.slice(9, 12)).toBe('63 ');
});

test("the day's last reserve stands, by the time in its date, though the newest row comes first", async () => {
  const fund = await fundWith();
  await fund.act(
    { action: 'reserve', date: '2018-06-15 16:00:00', amount: 8000 },
    { action: 'reserve', date: '2018-06-15 09:00:00', amount: 5000 },
  );
  expect((await fund.totals()).lossReserve).toBe('8000.00');
});

test('MMDDYY that lost its zero is not posted as a day of 2068', async () => {
  const fund = await fundWith();
  const { findings } = await fund.act(...['61518', '101518'].map((date) => ({ action: 'payment', date, amount: 5 })));
  expect(findings).toContainEqual(expect.objectContaining({ line: 2, message: expect.stringContaining('MMDDYY') }));
  expect((await fund.totals('2099-12-31')).lossPaid).toBe('0.00');
});
