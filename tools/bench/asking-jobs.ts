import { keyHolder, startGateway } from '../../test/support/gateway';
import { GROUP_BY, largeBook, timeGroupBy, timeRequests } from './large-book';
import { medians, type Measure, type Result } from './measure';
import { timeCommand, type Workshop } from './workshop';

const ESTATE = 'estate=21040';

/** A third of the 13 times the GROUP BY that release 0.1.0 took. */
const LOSS_RUN_TARGET = 4.4;

const QUESTIONS = {
  totals: `/balances?${ESTATE}&totalsOnly=true`,
  "totals at a month's end": `/balances?${ESTATE}&totalsOnly=true&asOf=2018-01-31`,
  'totals by month': `/balances?${ESTATE}&totalsOnly=true&by=month`,
  'a page of search, by a figure': `/claim/search?${ESTATE}&sort=lossPaid`,
  'a page of search, by a name': `/claim/search?${ESTATE}&sort=insured`,
  'a search for what no claim has': `/claim/search?${ESTATE}&text=NOWHERE&sort=recovered`,
};

/** Questions through the API, beside what a database does with no balances kept. */
export async function asking(shop: Workshop): Promise<Result[]> {
  const site = await largeBook(shop);
  const groupBy = (): Promise<Measure> => timeGroupBy(site);
  const { running, url } = await startGateway(site);
  const caller = await keyHolder(site, url, 'viewer');
  const results: Result[] = [];
  for (const [job, path] of Object.entries(QUESTIONS))
    results.push(await timeRequests(shop, { site, running, caller }, job, [path]));
  await running.stop();
  const lossRun = (): Promise<Measure> =>
    timeCommand(site, 'report', 'loss-run', '--estate', '21040', '--out', site.out);
  const [ours, baseline] = await medians(shop.runs, lossRun, groupBy);
  return [
    ...results,
    { job: '`report loss-run`', ours, against: GROUP_BY, baseline, target: LOSS_RUN_TARGET, mostMb: 250 },
  ];
}
