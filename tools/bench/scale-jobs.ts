import { addEstate, eventually, type Site } from '../../test/support';
import { command, medians, type Measure, type Result } from './measure';
import { submitEmbedded } from './pipeline-jobs';
import { timeCommand, withFund, type Workshop } from './workshop';

export async function tenfold(shop: Workshop): Promise<Result[]> {
  const [usual, large] = [await shop.claims(), await shop.claims(shop.records * 10)];
  const [checked, checkedLarge] = [await command(['check', usual]), await command(['check', large])];
  const [submitted, submittedLarge] = [await submitEmbedded(usual), await submitEmbedded(large)];
  return [
    {
      job: '`check`, ten times the records',
      ours: checkedLarge,
      against: 'the usual size',
      baseline: checked,
      target: 12,
    },
    {
      job: '`submit`, ten times the records',
      ours: submittedLarge,
      against: 'the usual size',
      baseline: submitted,
      target: 12,
    },
  ];
}

/** The old entries are on the open claims themselves, which is the harder case. */
export async function aged(shop: Workshop): Promise<Result[]> {
  const parts = Math.ceil(shop.records / 20);
  const claims = await shop.claims(parts);
  const activity = async (rows: number, month: string): Promise<string> =>
    (await shop.generate('activity', rows, '--claims', String(parts), '--month', month))[0];
  const report = (site: Site, through: string): Promise<Measure> =>
    timeCommand(site, 'report', 'c', '--estate', '21040', '--through', through, '--out', site.out);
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
    { job: "that book's first report", ours: old[3], against, baseline: young[3], target: 60 },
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
