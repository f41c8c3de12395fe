import { bufferSource, collect, memorySinks } from '@claimwire/bytes';
import { parametersTable } from '@claimwire/rma-providers';
import type { Rehearsal } from '@claimwire/standard/testing';
import { openTable } from '@claimwire/tables';
import { generateDas } from '../src';
import {
  BOOK,
  DATES,
  file,
  fund,
  inCounty,
  other,
  paid,
  pay,
  POLICY,
  rehearse,
  send,
  summary,
  supplement,
  table,
  TODAY,
} from './records';

const entries = (rehearsal: Rehearsal) =>
  rehearsal.contents(BOOK).entries.map(({ kind, part, cents }) => `${kind} ${part} ${cents}`);

describe('the answers', () => {
  it('have the control fields, numbered after sorting', async () => {
    const rehearsal = await rehearse(DATES);
    rehearsal.time = '14:05:59';
    const lines = [
      summary({ 10: '0000200' }),
      pay({ 76: '002', 79: '01' }),
      pay() + '9'.repeat(28),
      fund({ 80: 'A' }),
      other(),
    ];
    const { acp, rej, fun, records, report } = await send(rehearsal, ...lines);
    const designated = `${fund({ 80: 'A', 122: '2010041420100414' })}1405030120102010000100000001NI030120100001`;
    expect(acp).toEqual(
      [
        designated,
        `${other()}1405030120102010000100000002NI`,
        `${pay()}1405030120102010000100000003NI`,
        `${lines[0]}1405201003012010000100000005NI`,
      ].map((line) => line.padEnd(600)),
    );
    expect(rej).toEqual([`${lines[1]}1405030120102010000100000004YI`.padEnd(600)]);
    expect(fun).toEqual([designated.padEnd(600)]);
    expect(records).toEqual({ total: 5, accepted: 4, rejected: 1, held: 0 });
    expect(report).toMatch(
      /Type 10, not validated +1 +0 +0 +1\nType 12 +2 +1 +1 +0\nType 70 +1 +1 +0 +0\nAll +5 +3 +1 +1/,
    );
    expect(report).toMatch(/2 +Payment Type +79 +error +das.field.code/);
  });

  it("keep a designation's first acceptance when it changes", async () => {
    const rehearsal = await rehearse(DATES);
    await send(rehearsal, pay());
    await send(rehearsal, fund());
    rehearsal.today = '2010-04-02';
    const [changed] = (await send(rehearsal, fund({ 79: 'D' }))).fun;
    expect([changed.slice(121, 137), changed.slice(554, 570), changed.slice(580, 592)]).toEqual([
      '2010041400000000',
      '0402201020100003',
      '030120100002',
    ]);
  });

  it('cover each provider, and the lines that name none', async () => {
    const { batches, acp, rej } = await send(await rehearse(), pay(), pay({ 3: 'CD' }), pay({ 3: '  ' }));
    expect(batches.map(({ book, status }) => [book, status])).toEqual([
      [BOOK, 'accepted'],
      ['provider:CD:2010', 'accepted'],
      ['', 'rejected'],
    ]);
    expect([...acp, ...rej].map((line) => line.slice(2, 4) + line.slice(566, 579))).toEqual([
      'AB000100000001N',
      'CD000100000001N',
      '  000000000001Y',
    ]);
  });
});

describe('a batch', () => {
  it('is for the year given, or else that of its arrival', async () => {
    const rehearsal = await rehearse();
    rehearsal.today = '2010-07-01';
    expect((await rehearsal.check('a', file(pay())))[0].book).toBe('provider:AB:2011');
    expect((await rehearsal.check('a', file(pay()), { year: 2009 }))[0].book).toBe('provider:AB:2009');
  });

  it("has all of a record's findings, and none that follow from a faulty field", async () => {
    const { findings } = await send(await rehearse(), pay({ 5: '03', 17: '20X0', 94: '03022010' }));
    expect(findings.map(({ line, field, position, value }) => [line, field, position, value])).toEqual([
      [1, 'Crop Year', 17, '20X0'],
      [1, 'Location State', 5, '03'],
      [1, 'Paid Date', 94, '03022010'],
    ]);
  });

  it('lists what could not run', async () => {
    const rehearsal = await rehearse();
    const [checked] = await rehearsal.check('a', file(pay()));
    expect(checked.skipped).toContainEqual({ code: 'das.payment.below-zero', reason: expect.stringMatching(/submit/) });
    expect((await send(rehearsal, fund(), paid(1, '02', 5), summary())).skipped).toEqual(
      expect.arrayContaining([
        { code: 'das.cutoff.late', reason: 'The table adm-dates is not loaded.' },
        { code: 'das.cat-fee.receivable', reason: 'The table das-receivables is not loaded.' },
        { code: 'das.book.claim-differs', reason: 'The table das-claims is not loaded.' },
      ]),
    );
  });

  it("takes the days of a cutoff from the year's parameters", async () => {
    const days = (Name: string, Value: string) => ({ Name, Value, 'First Year': '2010' });
    const rehearsal = await rehearse(DATES, [
      parametersTable,
      [days('das.cutoff-days', '10'), days('das.written-agreement-days', '60')],
    ]);
    const { fun } = await send(rehearsal, fund(), fund({ 10: '9', 97: '0041234503012010TPR' }));
    expect(fun.map((line) => line.slice(121, 129))).toEqual(['20100325', '20100430']);
  });
});

describe('the ledger', () => {
  it('gets the difference when a payment is replaced', async () => {
    const rehearsal = await rehearse();
    await send(rehearsal, pay());
    await send(rehearsal, paid(1, '00', 80));
    await send(rehearsal, paid(1, '05', 80));
    await send(rehearsal, paid(1, '05', 80), fund());
    expect(entries(rehearsal)).toEqual(
      ['00 10000', '00 -2000', '00 -8000', '05 8000'].map((each) => `crop-payment ${each}`),
    );
    expect(rehearsal.contents(BOOK).entries[0]).toMatchObject({
      account: 'crop-19-001-0000123-2010',
      date: TODAY,
      originalDate: '2010-02-01',
      line: 1,
    });
  });

  it('counts CAT fees as a running total, and takes a reversal off', async () => {
    const rehearsal = await rehearse();
    for (const line of [paid(1, '02', 30), paid(2, '02', 100), paid(3, '03', 100), paid(4, '02', 25)])
      await send(rehearsal, line);
    expect(entries(rehearsal)).toEqual(
      ['02 3000', '02 7000', '03 -10000', '02 2500'].map((each) => `crop-payment ${each}`),
    );
  });

  it('keeps the payments that can stand when one cannot', async () => {
    const rehearsal = await rehearse();
    const { findings } = await send(rehearsal, paid(1, '00', -60), paid(2, '00', -60), paid(3, '00', 100));
    expect(findings).toMatchObject([{ line: 2, message: expect.stringContaining('-20.00') }]);
    expect(entries(rehearsal)).toEqual(['crop-payment 00 10000', 'crop-payment 00 -6000']);
  });

  it('follows a supplemental policy as it is added, replaced and deleted', async () => {
    const rehearsal = await rehearse();
    const posted = async (line: string) =>
      (await send(rehearsal, line)).figures.slice(1).map(({ label, value }) => `${label.split(' ')[1]} ${value}`);
    expect(await posted(supplement())).toEqual(['liability 9,000.00', 'premium 400.00']);
    expect(await posted(supplement({ 109: '450', 118: '1200' }))).toEqual(['premium 50.00', 'indemnity 1,200.00']);
    expect(await posted(supplement({ 25: '1' }))).toEqual([
      'liability -9,000.00',
      'premium -450.00',
      'indemnity -1,200.00',
    ]);
    expect(entries(rehearsal).at(-1)).toBe('crop-indemnity 0041-169-001 -120000');
    expect((await send(rehearsal, supplement({ 25: '11' }))).status).toBe('rejected');
  });
});

describe('report book-of-business', () => {
  const report = (rehearsal: Rehearsal) => rehearsal.run('report book-of-business', { provider: 'ab', year: '2010' });

  it('lists each difference as CSV and as a workbook', async () => {
    const rehearsal = await rehearse(table('das-premiums', { ...POLICY, 'Crop Code': '41', 'Total Premium': '4,900' }));
    await send(rehearsal, summary());
    await send(rehearsal, summary({ 25: '01250{' }), pay(), paid(2, '02', 30), pay({ 10: '0000124' }));
    const { data, text, outputs } = await report(rehearsal);
    expect(outputs.get('book-of-business-AB-2010.csv')?.toString().split('\r\n').slice(1, -1)).toEqual([
      '19,001,0000123,2010,Paid amount,125.00,100.00,25.00',
      '19,001,0000123,2010,Premium of crop 0041,5000.00,4900.00,100.00',
      '19,001,0000124,2010,Paid amount (no type 70 record),,100.00,-100.00',
    ]);
    const workbook = await openTable(bufferSource('a', outputs.get('book-of-business-AB-2010.xlsx') as Buffer), {
      isHeader: () => true,
    });
    const amounts: string[] = [];
    for await (const page of workbook?.pages() ?? []) amounts.push(...page.map(({ cells }) => cells[7]));
    expect(amounts).toEqual(['25', '100', '-100']);
    expect(data).toMatchObject({
      policies: 1,
      differenceCount: 3,
      totals: { reportedPaid: '125.00', ledgerPaid: '200.00' },
      skipped: [{ code: 'das.book.claim-differs' }],
    });
    expect(text).toMatch(/1 type 70 record, 3 differences/);
  });

  it('refuses a book with no type 70 record', async () => {
    await expect(report(await rehearse())).rejects.toThrow(/No type 70 record .* AB .* 2010/);
  });
});

describe('a generated file', () => {
  const generate = async (records: number, seed: number, faultShare = 0) =>
    (
      await collect((await generateDas({ records, seed, faultShare, today: TODAY }, memorySinks(new Map()))).chunks())
    ).toString();

  it('is clean, has every type and depends only on its seed', async () => {
    const text = await generate(300, 1);
    expect(await generate(300, 1)).toBe(text);
    expect(await generate(300, 2)).not.toBe(text);
    const [batch] = (await (await rehearse()).submit('a', text)).batches;
    expect(batch).toMatchObject({ records: { accepted: 300 }, findings: [] });
    expect(batch.figures.slice(0, 4).map(({ label }) => label)).toEqual(['Type 09', 'Type 12', 'Type 50', 'Type 70']);
  });

  it('is sorted as a whole when large, and a county finds its primary at the far end', async () => {
    const lines = (await generate(13_000, 3, 0.1)).split('\n').slice(0, -1);
    const added = fund({ ...inCounty('01', '001'), 138: 'S', 146: '56000012320100041001000' });
    const primaries = [fund({ ...inCounty('56', '001'), 138: 'N' }), fund({ ...inCounty('56', '003'), 138: 'N' })];
    const { records, acp, rej } = await send(await rehearse(), added, ...lines, ...primaries);
    expect(records).toEqual({ total: 13_003, accepted: 11_702, rejected: 1301, held: 0 });
    const policies = acp.map((line) => line.slice(4, 6) + line.slice(9, 16));
    expect(policies).toEqual(policies.toSorted());
    expect(acp.at(-1)?.slice(580, 592)).toBe('030120100001');
    const numbers = [...acp, ...rej].map((line) => Number(line.slice(570, 578))).sort((a, b) => a - b);
    expect(numbers.every((number, at) => number === at + 1)).toBe(true);
  });
});
