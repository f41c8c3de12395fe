import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site, TOUR_TOTALS } from '../support';

let site: Site;
beforeEach(async () => {
  site = await Site.embedded();
  cpSync(join(ROOT, 'samples'), join(site.directory, 'samples'), { recursive: true });
});
afterEach(() => site.close());

async function follow(page: string) {
  for (const line of readFileSync(join(ROOT, 'docs', 'using', page), 'utf8').match(/^claimwire .*/gm)!) {
    const words = line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));
    expect({ line, ...(await site.run(...words.slice(1))) }).toMatchObject({ line, status: 0 });
  }
}
const written = (path: string) => readFileSync(join(site.directory, path), 'utf8');

test('the page on refunds runs as typed', async () => {
  await follow('refunds.md');
  expect((await site.json('balances', '--estate', '21040')).totals.returnPremiumPaid).toBe('11052.00');
});

test('the page on payees and checks runs as typed, and only tax numbers that are given out are audited', async () => {
  await follow('payments.md');
  expect(written('reports/21040-NY10-payees-2018.csv')).toContain('CORWIN JESSE,,,2480.00,');
  expect(written('reports/21040-NY10-positive-pay-2018-05-31.csv')).toMatch(
    /^I,000123456,10001,051118,1240.00,CORWIN JESSE\r\n/,
  );
  expect(await site.json('report', 'payees', '--estate', '21040', '--year', '2018')).toMatchObject({
    paid: '11480.00',
    outputs: [],
  });
  expect(await site.sql(`select book from audit where action = 'unmask'`)).toEqual([{ book: 'estate:21040' }]);
});

test("the page on a fund's own export runs as typed", async () => {
  await follow('exports.md');
  expect(written('drafts/export-may.mapping.csv')).toContain('action,,LOSS PMT,,');
  const { totals } = await site.json('balances', '--estate', '21040');
  expect(totals).toMatchObject({ lossPaid: '8350.00', recovered: '600.00', lossReserve: '850.00' });
  expect((await site.run('mapping', 'remove', 'claims-system')).stderr).toContain('The drop exports reads');
});

test('the page on moving in runs as typed, and ends where the tour does but for its last reserve', async () => {
  await follow('moving-in.md');
  expect(readdirSync(join(site.directory, 'reports'))).toEqual([expect.stringMatching(/^21040CNY10CA01002/)]);
  expect((await site.json('balances', '--estate', '21040')).totals).toEqual({
    ...TOUR_TOTALS,
    lossReserve: '71630.00',
  });
  expect(await site.json('verify')).toMatchObject({ sound: true });
});
