import type { Site } from '../../test/support';
import { keyHolder, startGateway } from '../../test/support/gateway';
import { medians, peakMbOf, timed, type Measure, type Result } from './measure';
import { timeCommand, withFund, type Workshop } from './workshop';

const MONTHS = ['2018-01', '2018-02'];
const ESTATE = 'estate=21040';

const QUESTIONS = {
  totals: `/balances?${ESTATE}&totalsOnly=true`,
  "totals at a month's end": `/balances?${ESTATE}&totalsOnly=true&asOf=2018-01-31`,
  'totals by month': `/balances?${ESTATE}&totalsOnly=true&by=month`,
  'a page of search, by a figure': `/claim/search?${ESTATE}&sort=lossPaid`,
  'a page of search, by a name': `/claim/search?${ESTATE}&sort=insured`,
  'a search for what no claim has': `/claim/search?${ESTATE}&text=NOWHERE&sort=recovered`,
};

/** A book of twice as many entries as `--records`, over two months, on about a tenth as many claims. */
async function fill(shop: Workshop, site: Site): Promise<void> {
  const parts = Math.ceil(shop.records / 4);
  await site.json('submit', await shop.claims(parts));
  for (const month of MONTHS)
    await site.json(
      'submit',
      ...(await shop.generate('activity', shop.records, '--claims', String(parts), '--month', month)),
    );
  await site.sql('vacuum analyze');
}

/** Questions through the API, beside what a database does with no balances kept. */
export function asking(shop: Workshop): Promise<Result[]> {
  return withFund(async (site) => {
    await fill(shop, site);
    const groupBy = (): Promise<Measure> =>
      timed(() =>
        site.sql(
          'select count(*), sum(cents) from (select sum(cents) as cents from journal group by account, kind) as sums',
        ),
      );
    const { running, url } = await startGateway(site);
    const caller = await keyHolder(site, url, 'viewer');
    const against = 'GROUP BY account and kind over the entries';
    const results: Result[] = [];
    for (const [job, path] of Object.entries(QUESTIONS)) {
      const ask = async (): Promise<void> => {
        const { status, bytes } = await caller.get(path);
        if (status !== 200) throw new Error(`${path} gave ${status}: ${bytes}`);
      };
      await ask();
      const [ours, baseline] = await medians(shop.runs, () => timed(ask), groupBy);
      results.push({ job, ours: { ...ours, peakMb: peakMbOf(running) }, against, baseline, target: 1 });
    }
    await running.stop();
    const lossRun = (): Promise<Measure> =>
      timeCommand(site, 'report', 'loss-run', '--estate', '21040', '--out', site.out);
    const [ours, baseline] = await medians(shop.runs, lossRun, groupBy);
    return [...results, { job: '`report loss-run`', ours, against, baseline, target: 7 }];
  });
}
