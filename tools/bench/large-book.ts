import type { Site } from '../../test/support';
import { timed, type Measure } from './measure';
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
