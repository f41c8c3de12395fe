import { bufferSource, collect } from '@claimwire/bytes';
import { openZip } from '@claimwire/zip';
import { fundWith, Office, recordsIn, table, zipOf, type Row } from './office';

const shown = async (office: Office, claim = '13456') => (await office.run('claim show', { claim })).data;
const claimNumbers = async (office: Office) =>
  (await office.run('balances')).data.claims.map(({ claim }: Row) => claim);

test('a batch waits for its estate, and is then judged by itself', async () => {
  const fund = new Office();
  const { status, findings } = await fund.send('A');
  expect([status, findings[0].message]).toEqual([
    'held',
    expect.stringContaining('claimwire estate add 21040 --name NAME --liquidated YYYY-MM-DD --role fund --us NY10'),
  ]);
  await fund.addEstate({ role: 'fund' });
  expect(await claimNumbers(fund)).toEqual(['13456']);
});

test('F, G and M records that come first are held, and released by their claim, open or closed', async () => {
  const fund = await Office.fund();
  for (const type of ['F', 'G', 'M'] as const) expect((await fund.send(type)).status).toBe('held');
  await fund.send('G', [{ transactionCode: '820', claimNumber: '', coverageCode: '635000' }]);
  expect((await fund.send('E')).figures).toContainEqual({
    label: 'Held earlier',
    value: '3 records now released, 0 rejected',
  });
  expect(await shown(fund)).toMatchObject({
    status: 'closed',
    notes: [{ text: 'CALLED THE INSURED.' }],
    history: [{ amount: '250.00' }],
    medicareRecords: 1,
  });
  await fund.send('B');
  expect((await shown(fund, 'HO-1001')).history).toMatchObject([{ code: '820' }]);
});

test('a B file with the discontinued 810 is rejected', async () => {
  expect((await (await Office.fund()).send('B', [{ transactionCode: '810' }])).status).toBe('rejected');
});

test('a later batch can not give a long number to another claim, or a claim another long number', async () => {
  const [first, second] = ['LONG-CLAIM-NUMBER-0000000001', 'LONG-CLAIM-NUMBER-0000000002'];
  const fund = await fundWith(undefined, {}, { longClaimNumber: first });
  const { findingCounts } = await fund.send('A', [
    { claimNumber: '2', longClaimNumber: first },
    { coverageCode: '635010', longClaimNumber: second },
  ]);
  expect(findingCounts).toEqual({ 'uds.claim.long-conflict': 2 });
});

describe('a replacement', () => {
  const replacement = { batchNumber: 1, replacement: true, preparedDate: '2018-01-05' };

  test('of an A file drops its claims and their adopted reserves', async () => {
    const fund = await Office.fund({ adoptReserves: 'true' });
    await fund.send('A', [
      { claimNumber: '1', transactionAmount: 100 },
      { claimNumber: '2', transactionAmount: 200 },
    ]);
    await fund.send(
      'A',
      [
        { claimNumber: '2', transactionAmount: 250, policyNumber: 'FIXED' },
        { claimNumber: '3', transactionAmount: 300 },
      ],
      replacement,
    );
    expect([await claimNumbers(fund), (await fund.totals()).lossReserve]).toEqual([['2', '3'], '5.50']);
    await fund.send('A', [{ claimNumber: '1', transactionAmount: 0 }], { batchNumber: 2 });
    expect((await fund.totals()).lossReserve).toBe('5.50');
  });

  test('brings back the record that the replaced batch had itself replaced', async () => {
    const fund = await fundWith();
    await fund.send('A', [{ insuredName1: 'WRONG' }]);
    await fund.send('A', [{ claimNumber: '2' }], { ...replacement, batchNumber: 2 });
    expect((await shown(fund)).insured).toBe('ARDEN LEE');
  });

  test('of a G file drops its payments and its held records', async () => {
    const fund = await fundWith();
    await fund.send('G', [{}, { claimNumber: '9' }]);
    await fund.send('G', [{ checkAmount: 1 }], { ...replacement, batchNumber: 2 });
    expect([(await shown(fund)).history.length, fund.holds[0].outcome]).toEqual([1, 'rejected']);
    expect((await fund.run('estate batches')).data.log.map(({ replacedBy }: Row) => Boolean(replacedBy))).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe('an I index and its ZIP', () => {
  const index = [{}, { documentId: 'D-2' }, { documentId: 'D-3', documentPath: '\\Images\\other\\' }];
  const name = '21040ICA01NY1000220180101.zip';
  const images = { 'Images/13456/report.pdf': 'first', 'images\\OTHER\\Report.pdf': 'second' };

  test.each(['index', 'zip'])('are joined when the %s comes first, whatever the slash or case', async (first) => {
    const fund = await fundWith();
    const steps = [
      () => fund.send('I', index),
      async () => fund.submit(name, await zipOf({ ...images, 'extra.txt': 'x' })),
    ];
    const [early, late] = first === 'index' ? steps : steps.reverse();
    expect((await early()).status).toBe(first === 'index' ? 'held' : 'accepted');
    expect(await late()).toMatchObject({
      status: 'accepted',
      findings: [{ code: 'uds.image.unlisted', value: 'extra.txt' }],
    });
    const { outputs } = await fund.run('claim documents', { claim: '13456' });
    expect([...outputs].map(([file, bytes]) => `${file} ${bytes}`)).toEqual([
      'report.pdf first',
      '2-report.pdf first',
      '3-report.pdf second',
    ]);
  });

  test('hold only the record whose image is missing, until a whole ZIP comes', async () => {
    const fund = await fundWith();
    await fund.submit(name, await zipOf({ 'Images/13456/report.pdf': 'first' }));
    expect(await fund.send('I', index)).toMatchObject({
      records: { accepted: 2, held: 1 },
      findings: [{ code: 'uds.image.missing', line: 4 }],
    });
    await fund.submit(name, await zipOf(images));
    expect((await shown(fund)).documents).toHaveLength(3);
  });

  test('wait for both the claim and the ZIP', async () => {
    const fund = await Office.fund();
    await fund.send('I', [{}], { batchNumber: 2 });
    await fund.send('A', [{}], { batchNumber: 1 });
    expect(fund.holds).toMatchObject([{ code: 'uds.image.missing' }]);
    await fund.submit(name, await zipOf(images));
    expect(fund.holds).toMatchObject([{ outcome: 'released' }]);
  });

  test('reject a ZIP that is cut short', async () => {
    const fund = await fundWith();
    expect(await fund.submit(name, (await zipOf(images)).subarray(0, 120))).toMatchObject({
      status: 'rejected',
      findings: [{ code: 'uds.image.zip-damaged' }],
    });
  });

  test('go back to the receiver with notes and Medicare records, and the receiver accepts them', async () => {
    const [fund, receiver] = [await fundWith(), await Office.receiver()];
    await receiver.send('A');
    await fund.send('I', index);
    await fund.submit(name, await zipOf(images));
    await fund.send('M');
    await fund.run('note add', { claim: '13456', text: 'Spoke with the insured.' });
    await expect(fund.run('report m')).rejects.toThrow('no Medicare records to send');
    const files = [];
    for (const [command, all] of [
      ['report f', false],
      ['report i', true],
      ['report m', true],
    ] as const)
      files.push(...(await fund.run(command, { all })).outputs);
    await expect(fund.run('report f')).rejects.toThrow('no notes to send');
    expect(files.map(([file]) => file.slice(5, 17) + file.slice(-4))).toEqual([
      'FNY10CA01001.txt',
      'INY10CA01002.txt',
      'INY10CA01002.zip',
      'MNY10CA01003.txt',
    ]);
    expect(
      await Promise.all(
        (await openZip(bufferSource('z', files[2][1]))).entries.map(async (entry) =>
          String(await collect(entry.chunks())),
        ),
      ),
    ).toEqual(['first', 'second']);
    for (const at of [0, 2, 1, 3]) expect((await receiver.submit(...files[at])).findings).toEqual([]);
    expect(await shown(receiver)).toMatchObject({
      notes: [{ from: 'NY10', text: 'SPOKE WITH THE INSURED.' }],
      documents: [{}, {}, {}],
      medicareRecords: 1,
    });
  });
});

describe('a claim that reaches the fund first', () => {
  const own = { number: 'NY-1', coverage: '635005', policy: 'HO-1001', lossDate: '2017-06-15', insured: 'Arden <l>' };
  async function setUpAndPay(changes: Row = {}) {
    const fund = await Office.fund({ receiver: 'CA01' });
    await fund.run('claim setup', { ...own, ...changes });
    await fund.post(
      { claim: 'NY-1', action: 'reserve', amount: 500 },
      { claim: 'NY-1', action: 'payment', amount: 100, check: 7 },
    );
    return fund;
  }

  test("is reported under the fund's number, then under the receiver's, and neither side has it twice", async () => {
    const [fund, receiver] = [await setUpAndPay(), await Office.receiver()];
    const may = await fund.reportFile('2018-05-31');
    expect((await receiver.submit(may.name, may.content)).records.held).toBe(3);
    await receiver.send('A');
    await fund.send('A');
    await fund.post(
      { action: 'void', check: 7, date: '2018-06-01' },
      { claim: 'NY-1', action: 'payment', amount: 30, date: '2018-06-02' },
    );
    const june = await fund.reportFile('2018-06-30');
    expect(recordsIn(june.content).map((line) => line.slice(36, 96).replace(/ +/g, ' '))).toEqual(
      Array(4).fill('13456 NY-1 '),
    );
    await receiver.submit(june.name, june.content);
    for (const office of [fund, receiver]) {
      expect((await office.run('balances')).data.claims).toMatchObject([
        { claim: '13456', lossReserve: '470.00', lossPaid: '30.00' },
      ]);
    }
  });

  test.each(['before', 'after'])('is merged by hand %s its A record comes', async (when) => {
    const fund = await setUpAndPay({ policy: undefined });
    const merge = () => fund.run('claim merge', { number: 'NY-1', claim: '13456' });
    if (when === 'before') await merge();
    await fund.send('A');
    await fund.send('F');
    if (when === 'after') await merge();
    expect([await claimNumbers(fund), (await shown(fund)).notes.length]).toEqual([['13456'], 1]);
    expect(table(await fund.report('2018-05-31'), 'claim', 'fundClaim', 'insured', 'code')).toEqual(
      ['310', '130', '230'].map((code) => `13456 NY-1 ARDEN ${code}`),
    );
  });

  test('is not confused with a claim that the book had already', async () => {
    const fund = await fundWith();
    await fund.run('claim setup', own);
    await fund.send('A', [{ coverageCode: '635010' }]);
    expect(await claimNumbers(fund)).toEqual(['13456', 'NY-1']);
  });

  test("is one with the receiver's claim of the same number", async () => {
    const fund = await Office.fund();
    await fund.run('claim setup', { ...own, number: '13456', policy: undefined });
    await fund.send('A');
    expect(table(await fund.report('2018-05-31'), 'claim', 'policy')).toEqual(['13456 HO-1001', '13456 HO-1001']);
  });

  test('still merges after a second claimant is added', async () => {
    const fund = await setUpAndPay();
    await fund.run('claim setup', { number: 'NY-1', claimant: 2, coverage: '635015' });
    await fund.send('A');
    expect(await claimNumbers(fund)).toEqual(['13456']);
  });

  test('has a coding sheet with what is known, as text', async () => {
    const fund = await setUpAndPay();
    const [page] = (await fund.run('claim sheet', { claim: 'NY-1', fundContact: 'Claims desk' })).outputs.values();
    for (const text of [
      '<dd>New</dd>',
      '<dd>NY-1</dd>',
      '<dd>HO-1001</dd>',
      '<dd>635005</dd>',
      'Claims desk',
      'ARDEN &#60;L&#62;',
    ])
      expect(String(page)).toContain(text);
  });

  test('may be a new claimant, whose held rows are then posted', async () => {
    const fund = await fundWith();
    await fund.act({ claimant: 2, coverage: '635015', action: 'payment', amount: 9 });
    await fund.run('claim setup', { number: '13456', claimant: 2, claimantName: 'Belmont', coverage: '635015' });
    expect(
      table((await fund.report('2018-05-31')).slice(0, 1), 'claim', 'policy', 'claimant', 'name1', 'amount'),
    ).toEqual(['13456 HO-1001 00002 BELMONT 900+']);
  });
});

test('a search finds names and numbers, and never a tax number', async () => {
  const fund = await fundWith(undefined, {}, { claimantIdIndicator: 'S', claimantId: '900110001' });
  await fund.send('F', [{ entryText: 'SSN IS 900-11-0001.' }]);
  const found = async (text: string) => (await fund.run('claim search', { text })).data.claims.length;
  expect([await found('lee arden'), await found('ho-10'), await found('900110001')]).toEqual([1, 1, 0]);
  expect(JSON.stringify(await shown(fund))).not.toMatch(/900-?11|1970/);
});
