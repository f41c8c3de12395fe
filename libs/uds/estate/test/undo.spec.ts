import { fundWith, table, type Office, type Row } from './office';

const pay = { id: 'p', action: 'payment', amount: 400, check: 7 };
const reserve = { id: 'r', action: 'reserve', amount: 1000, date: '2018-05-01' };
const later = { id: 'd', date: '2018-05-20' };
const undo = (fund: Office, id: string) => fund.run('undo', { id, reason: 'Typed in error.' });
const lines = async (fund: Office, through: string) => table(await fund.report(through), 'code', 'amount');

test('what was never reported never appears, and the mended row is taken under the same id', async () => {
  const fund = await fundWith();
  await fund.post(reserve, pay);
  await undo(fund, 'p');
  await fund.post({ ...pay, amount: 40 });
  expect(await lines(fund, '2018-05-31')).toEqual(['310 4000+', '130 96000+', '230 0+']);
  const { ledger } = (await fund.run('claim show', { claim: '13456' })).data;
  expect(ledger.filter(({ kind }: Row) => kind === 'reversal')).toMatchObject([
    { by: 'a test', comment: 'Typed in error.' },
  ]);
});

test.each([
  ['a payment', [pay], 'p', ['310 40000-', '130 100000+', '230 0+']],
  ['a void', [pay, { ...later, action: 'void', check: 7 }], 'd', ['310 40000+', '130 60000+', '230 0+']],
  ['a reserve', [{ ...reserve, ...later, amount: 5 }], 'd', ['130 100000+', '230 0+']],
  ['a close', [{ ...later, action: 'close' }], 'd', ['050 0+', '130 100000+', '230 0+']],
])('%s that was reported is corrected in the next report', async (_, rows, id, expected) => {
  const fund = await fundWith();
  await fund.post(reserve, ...rows);
  await fund.report('2018-05-31');
  await undo(fund, id);
  expect(await lines(fund, '2018-06-30')).toEqual(expected);
  expect([
    await fund.verify(),
    (await fund.run('report reconciliation', { through: '2018-06-30' })).data.difference,
  ]).toEqual([[], '0.00']);
});

test.each([
  ['its void', [pay, { ...later, action: 'void', check: 7 }]],
  ['its reissue', [pay, { ...later, action: 'reissue', check: 7, new_check: 8 }]],
  ['its recode', [pay, { ...later, action: 'recode', coverage: '635010' }]],
  ['a recovery that it covers', [pay, { ...later, action: 'recovery', amount: 1, recovery_code: 2 }]],
  [
    'a reopening',
    [
      { id: 'p', action: 'close' },
      { ...later, action: 'reopen' },
    ],
  ],
])('a row is not undone before %s', async (_, rows) => {
  const fund = await fundWith();
  await fund.post(...rows);
  await expect(undo(fund, 'p')).rejects.toThrow('depend on it: row d ');
  await undo(fund, 'd');
  await undo(fund, 'p');
  expect(await lines(fund, '2018-05-31')).toEqual(['130 0+', '230 0+']);
});

test('a batch goes whole, with its held rows, and its file can be sent again', async () => {
  const fund = await fundWith(undefined, { cap: '500' });
  const rows = [
    pay,
    { ...later, action: 'recovery', amount: 1, recovery_code: 2, check: 8 },
    { ...pay, id: 'h', check: 9 },
  ];
  const { id } = await fund.act(...rows);
  expect((await fund.run('undo', { batch: id, reason: 'The wrong file.' })).data).toMatchObject({ rows: 2, held: 1 });
  expect(await fund.totals()).toMatchObject({ lossPaid: '0.00', recovered: '0.00' });
  await expect(fund.run('undo', { batch: id, reason: 'Again.' })).rejects.toThrow('undone already');
  expect((await fund.act(...rows)).records).toMatchObject({ accepted: 2, held: 1 });
});
