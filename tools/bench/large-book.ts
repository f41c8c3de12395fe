import type { Running, Site } from '../../test/support';
import type { keyHolder } from '../../test/support/gateway';
import { medians, peakMbOf, timed, type Measure, type Result } from './measure';
import type { Workshop } from './workshop';

const MONTHS = ['2018-01', '2018-02'];

export const GROUP_BY = 'GROUP BY account and kind over the entries';

const partsOf = (shop: Workshop): number => Math.ceil(shop.records / 4);

/** A month's rows on the large book's claims. */
export const activityOf = (shop: Workshop, rows: number, month: string): Promise<string[]> =>
  shop.generate('activity', rows, '--claims', String(partsOf(shop)), '--month', month);

/** A book of twice as many entries as `--records`, over two months, on about a tenth as many claims. A run fills it once. */
export function largeBook(shop: Workshop): Promise<Site> {
  return shop.sharedFund(async (site) => {
    await site.json('submit', await shop.claims(partsOf(shop)));
    for (const month of MONTHS) await site.json('submit', ...(await activityOf(shop, shop.records, month)));
    const [{ entries }] = await site.sql('select count(*)::int as entries from journal');
    if (entries !== shop.records * MONTHS.length) throw new Error(`Only ${entries} of the book's rows were posted.`);
    await site.sql('vacuum analyze');
  });
}

/** What a database does with no balances kept. */
export const timeGroupBy = (site: Site): Promise<Measure> =>
  timed(() =>
    site.sql(
      'select count(*), sum(cents) from (select sum(cents) as cents from journal group by account, kind) as sums',
    ),
  );

export interface Served {
  site: Site;
  running: Running;
  caller: Awaited<ReturnType<typeof keyHolder>>;
}

/** Requests to the gateway, one after another, beside the GROUP BY. A first round warms it up, and is not timed. */
export async function timeRequests(
  shop: Workshop,
  { site, running, caller }: Served,
  job: string,
  paths: readonly string[],
): Promise<Result> {
  const ask = async (): Promise<void> => {
    for (const path of paths) {
      const { status, bytes } = await caller.get(path);
      if (status !== 200) throw new Error(`${path} gave ${status}: ${bytes}`);
    }
  };
  await ask();
  const [ours, baseline] = await medians(
    shop.runs,
    () => timed(ask),
    () => timeGroupBy(site),
  );
  return { job, ours: { ...ours, peakMb: peakMbOf(running) }, against: GROUP_BY, baseline, target: 1, mostMb: 250 };
}
