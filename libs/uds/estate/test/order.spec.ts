import { fundWith, table, type Office, type Row } from './office';

const on = (day: string, action: string, amount: number | '' = '', more: Row = {}) => ({
  date: `2018-${day}`,
  action,
  amount,
  ...more,
});
const reserveOf = async (fund: Office) => (await fund.totals()).lossReserve;

function permutations<T>(items: T[]): T[][] {
  return items.length < 2
    ? [items]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

describe('a late row takes its place by its own date', () => {
  test('a payment that is older than the reserve does not draw on it again', async () => {
    const fund = await fundWith();
    await fund.post(on('05-01', 'reserve', 1000), on('05-20', 'reserve', 600));
    await fund.report('2018-05-31');
    await fund.act(on('05-10', 'payment', 400));
    expect(table(await fund.report('2018-06-30'), 'code', 'date', 'amount')).toEqual([
      '310 20180601 40000+',
      '130 20180630 60000+',
      '230 20180630 0+',
    ]);
  });

  test('a reserve that is older than a close changes nothing', async () => {
    const fund = await fundWith();
    await fund.post(on('05-15', 'close'), on('05-25', 'reopen'));
    await fund.report('2018-05-31');
    await fund.act(on('05-10', 'reserve', 9000));
    expect(await reserveOf(fund)).toBe('0.00');
  });
});

describe.each([
  [
    'a check and its void',
    [on('05-20', 'payment', 400, { check: 8 }), on('05-20', 'void', 400, { check: 8 })],
    { lossPaid: '500.00' },
  ],
  [
    'a void and the check that replaces it',
    [on('05-20', 'payment', 500, { check: 8 }), on('05-20', 'void', 500, { check: 7 })],
    { lossPaid: '500.00', lossReserve: '0.00' },
  ],
  [
    // Q.41: 30,000.00 of 100,000.00 was paid before the liquidation, so the receiver gets 12,000.00 of 40,000.00.
    'a payment and a recovery that is shared',
    [
      on('05-20', 'payment', 69500),
      on('05-20', 'recovery', 40000, { recovery_code: 2, pre_liquidation: 30000, receiver_check: 9 }),
    ],
    { recovered: '28000.00' },
  ],
  [
    'a reserve and a payment that give their times',
    [on('05-20', 'reserve', 900, { time: '09:00' }), on('05-20', 'payment', 200, { time: '14:30' })],
    { lossReserve: '700.00' },
  ],
])('%s on one day', (_, rows, expected) => {
  test('come to the same in any order', async () => {
    for (const order of permutations<Row>(rows)) {
      const fund = await fundWith();
      await fund.post(on('05-01', 'reserve', 500), on('05-02', 'payment', 500, { check: 7 }), ...order);
      expect(await fund.totals()).toMatchObject(expected);
    }
  });
});

test('a reissue voids one check and pays another, and moves no reserve', async () => {
  const fund = await fundWith();
  await fund.post(on('05-01', 'reserve', 500), on('05-02', 'payment', 300, { check: 7 }), on('05-10', 'reserve', 50));
  await fund.post(on('05-20', 'reissue', '', { check: 7, new_check: 8 }));
  expect(table(await fund.report('2018-05-31'), 'code', 'amount', 'check', 'payee1')).toEqual([
    '310 30000+ 000000000007 ARDEN',
    '310 30000- 000000000007 ARDEN',
    '310 30000+ 000000000008 ARDEN',
    '130 5000+ - -',
    '230 0+ - -',
  ]);
});
