import { statSync } from 'node:fs';
import { addEstate, eventually, type Site } from '../../test/support';
import { command, medians, type Measure, type Result } from './measure';
import { timeCommand, withFund, type Workshop } from './workshop';

const LOSS_RUN = '`report loss-run`';

const report = (site: Site, through: string): Promise<Measure> =>
  timeCommand(site, 'report', 'c', '--estate', '21040', '--through', through, '--out', site.out);

/** Each job runs once at each size. */
export async function tenfold(shop: Workshop): Promise<Result[]> {
  const atSize = async (records: number): Promise<Measure[]> => {
    const checked = await command(['check', await shop.claims(records)]);
    const parts = Math.ceil(records / 4);
    const [claims, [rows]] = [
      await shop.claims(parts),
      await shop.generate('activity', records, '--claims', String(parts)),
    ];
    return withFund(async (site) => [
      checked,
      await timeCommand(site, 'submit', claims),
      await timeCommand(site, 'submit', rows),
      await report(site, '2018-01-31'),
      await timeCommand(site, 'report', 'loss-run', '--estate', '21040', '--out', site.out),
    ]);
  };
  const [usual, large] = [await atSize(shop.records), await atSize(shop.records * 10)];
  return ['`check`', '`submit`, A records', '`submit`, activity rows', '`report c`', LOSS_RUN].map((job, at) => ({
    job: `${job}, ten times the size`,
    ours: large[at],
    against: 'the usual size',
    baseline: usual[at],
    target: 12,
    mostMb: job === LOSS_RUN ? 250 : 600,
  }));
}

/** What the books take up, once Postgres has cleared away the slices. */
export async function size(shop: Workshop): Promise<Result[]> {
  const parts = Math.ceil(shop.records * 0.4);
  const files = [await shop.claims(parts), ...(await shop.generate('activity', parts * 5, '--claims', String(parts)))];
  const [{ bytes }] = await withFund(async (site) => {
    await site.json('submit', ...files);
    await site.sql('vacuum');
    return site.sql(
      `select sum(pg_total_relation_size(oid))::float as bytes from pg_class
       where relkind = 'r' and relnamespace = current_schema()::regnamespace`,
    );
  });
  const count = (records: number): string => records.toLocaleString('en-US');
  return [
    {
      job: `tables and indexes, for ${count(parts)} A records and ${count(parts * 5)} activity rows`,
      ours: { bytes },
      against: 'the files',
      baseline: { bytes: files.reduce((sum, file) => sum + statSync(file).size, 0) },
      target: 4,
    },
  ];
}

/** The old entries are on the open claims themselves, which is the harder case. */
export async function aged(shop: Workshop): Promise<Result[]> {
  const parts = Math.ceil(shop.records / 20);
  const claims = await shop.claims(parts);
  const activity = async (rows: number, month: string): Promise<string> =>
    (await shop.generate('activity', rows, '--claims', String(parts), '--month', month))[0];
  const february = await activity(Math.min(1000, parts), '2018-02');
  const afterHistory = (january: string): Promise<Measure[]> =>
    withFund(async (site) => {
      const loaded = await timeCommand(site, 'submit', claims, january);
      const first = await report(site, '2018-01-31');
      return [await timeCommand(site, 'submit', february), await report(site, '2018-02-28'), loaded, first];
    });
  const [young, old] = [
    await afterHistory(await activity(parts * 4, '2018-01')),
    await afterHistory(await activity(shop.records * 10, '2018-01')),
  ];
  const [book, against] = [
    `a book of ${(shop.records * 10).toLocaleString('en-US')} entries`,
    `one of ${(parts * 4).toLocaleString('en-US')}`,
  ];
  return [
    { job: `a small batch, on ${book}`, ours: old[0], against, baseline: young[0], target: 1.5 },
    { job: `a month's report, on ${book}`, ours: old[1], against, baseline: young[1], target: 1.5 },
    { job: 'loading that book, 50 times the rows', ours: old[2], against, baseline: young[2], target: 60 },
    { job: "that book's first report", ours: old[3], against, baseline: young[3], target: 60, mostMb: 350 },
  ];
}

/** With two cores the small one does get less of the machine. It must not wait for the huge one to end. */
export async function neighbour(shop: Workshop): Promise<Result[]> {
  const [huge, little] = [await shop.claims(), await shop.claims(10, '--estate', '30001')];
  return withFund(async (site) => {
    await addEstate(site, '30001');
    const small = (): Promise<Measure> => command(['submit', little, '--dry-run'], site.env);
    const [alone] = await medians(shop.runs, small);
    const busy = site.start(['submit', huge]);
    await eventually(
      'the huge file to be taken in',
      async () =>
        !busy.alive ||
        (await site.sql(`select from submissions where books = 'estate:21040' and request is null`)).length,
    );
    const beside = await small();
    await busy.ended;
    return [
      {
        job: 'a small batch, beside a huge one in another book',
        ours: beside,
        against: 'the same, alone',
        baseline: alone,
        target: 3,
      },
    ];
  });
}
