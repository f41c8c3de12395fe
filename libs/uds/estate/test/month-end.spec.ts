import { fundWith, Office } from './office';

test.each([
  [
    { action: 'payment', amount: '150.00', claimant: '1', coverage: '635005' },
    { lossReserve: '450.00', lossPaid: '550.00' },
  ],
  [
    { action: 'reserve', amount: '80.00', claimant: '1', coverage: '635005' },
    { lossReserve: '80.00', lossPaid: '400.00' },
  ],
  [{ action: 'close' }, { status: 'closed', lossReserve: '0.00' }],
  [
    { action: 'void', id: 'paid' },
    { lossReserve: '1000.00', lossPaid: '0.00' },
  ],
  [
    { action: 'undo', id: 'paid' },
    { lossReserve: '1000.00', lossPaid: '0.00' },
  ],
])('what-if gives the figures after %j, and keeps nothing', async (asked, after) => {
  const fund = await fundWith();
  await fund.post(
    { action: 'reserve', amount: 1000 },
    { id: 'paid', action: 'payment', amount: 400, date: '2018-05-11' },
  );
  const before = { lossReserve: '600.00', lossPaid: '400.00' };
  expect((await fund.run('claim what-if', { claim: '13456', ...asked })).data).toMatchObject({ before, after });
  expect(await fund.totals()).toMatchObject(before);
});

test('held details name the claimant, and give a void no amount that it lacks', async () => {
  const fund = await fundWith(undefined, { cap: '1000' });
  await fund.act({ action: 'payment', amount: 1500, check: 7, payee: 'EXAMPLE ROOFING' }, { action: 'void', check: 7 });
  expect((await fund.run('held details')).data.records).toMatchObject([
    { claim: '13456', claimant: 'ARDEN LEE', payee: 'EXAMPLE ROOFING', amount: '1500.00' },
    { claim: '13456', amount: null },
  ]);
});

test('a month has come only once a report reaches its end', async () => {
  const receiver = await Office.receiver({ liquidated: '2019-09-01' });
  await receiver.send('A');
  const snapshots = [{ transactionCode: '130' }, { transactionCode: '230' }];
  await receiver.send('C', snapshots, {
    fromDate: '2019-09-01',
    throughDate: '2019-11-15',
    preparedDate: '2019-11-20',
  });
  expect((await receiver.run('report arrivals')).data).toMatchObject({
    months: ['2019-09', '2019-10', '2019-11'],
    funds: [{ fund: 'NY10', months: [{ state: 'came' }, { state: 'came' }, { state: 'missing' }] }],
  });
});
