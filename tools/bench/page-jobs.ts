import type { Site } from '../../test/support';
import { keyHolder, startGateway } from '../../test/support/gateway';
import { activityOf, largeBook, timeRequests } from './large-book';
import type { Result } from './measure';
import { pageRequests, type Subjects } from './page-requests';
import type { Workshop } from './workshop';

const [ESTATE, THROUGH, TODAY] = ['21040', '2018-02-28', '2018-03-31'];

/**
 * Gives the book what a month's end has and generated rows lack: held rows, closed claims, and entries of the next month.
 * At the full size those are 200, 200 and 1,000.
 */
async function reachMonthEnd(shop: Workshop, site: Site): Promise<Subjects> {
  const few = Math.ceil(shop.records / 2500);
  const claims: { claim: string }[] = await site.sql('select claim from claims order by account desc limit $1', [few]);
  const rows = claims.flatMap(({ claim }, at) => [
    `close-${at},${ESTATE},${claim},close,${THROUGH},,,`,
    `held-${at},${ESTATE},UNKNOWN-${at},payment,${THROUGH},100.00,${at + 1},EXAMPLE ROOFING`,
  ]);
  const file = site.file('month-end.csv', ['id,estate,claim,action,date,amount,check,payee', ...rows].join('\n'));
  const [{ id: batch, records }] = (await site.json('submit', file)).batches;
  if (records.accepted !== few || records.held !== few)
    throw new Error(`The month's last rows came to ${JSON.stringify(records)}.`);
  await site.json('submit', ...(await activityOf(shop, few * 5, '2018-03')));
  return { estate: ESTATE, claim: claims[0].claim, batch, through: THROUGH };
}

/** Each page's requests, one after another, which is slower than a browser sends them. */
export async function pages(shop: Workshop): Promise<Result[]> {
  const site = await largeBook(shop);
  const requests = pageRequests(await reachMonthEnd(shop, site));
  const { running, url } = await startGateway(site, ['--today', TODAY], { CLAIMWIRE_REQUESTS_PER_MINUTE: '100000' });
  const caller = await keyHolder(site, url, 'administrator');
  const measure = (job: string, paths: readonly string[]): Promise<Result> =>
    timeRequests(shop, { site, running, caller }, job, paths);
  const results = [await measure('Reports, with both months still to report', requests.Reports)];
  await site.json('report', 'c', '--estate', ESTATE, '--through', '2018-01-31', '--out', site.out);
  await site.sql('vacuum analyze');
  for (const [page, paths] of Object.entries(requests)) results.push(await measure(page, paths));
  await running.stop();
  return results;
}
