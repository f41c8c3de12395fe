import { join } from 'node:path';
import { addEstate, findKafka, findRedis, startCluster } from '../../test/support';
import { baseline, medians, peakMbOf, type Measure, type Result } from './measure';
import { textColumns, timeCommand, timeCopy, withFund, type Workshop } from './workshop';

const submitEmbedded = (file: string): Promise<Measure> => withFund((site) => timeCommand(site, 'submit', file));

export async function submit(shop: Workshop): Promise<Result[]> {
  const [file, rows] = [await shop.claims(), await shop.claimsAsRows()];
  const copy = (): Promise<Measure> =>
    withFund(async (site) => {
      await site.sql(`create table plain (${textColumns(56)}, primary key (c7, c19, c5))`);
      return timeCopy(site, 'copy plain from stdin', rows);
    });
  const [ours, copied] = await medians(shop.runs, () => submitEmbedded(file), copy);
  return [
    {
      job: '`submit`, A records, embedded',
      ours,
      against: 'COPY into one table with a primary key',
      baseline: copied,
      target: 2,
    },
  ];
}

export async function kafka(shop: Workshop): Promise<Result[]> {
  const file = await shop.claims();
  const servers = { kafka: await findKafka(), redis: await findRedis() };
  const onKafka = async (): Promise<Measure> => {
    const { site, processes } = await startCluster(servers);
    try {
      await addEstate(site);
      const { seconds, peakMb = 0 } = await timeCommand(site, 'submit', file);
      return { seconds, peakMb: Math.max(peakMb, ...processes.map(peakMbOf)) };
    } finally {
      await site.close();
    }
  };
  try {
    const [ours, embedded] = await medians(shop.runs, onKafka, () => submitEmbedded(file));
    return [{ job: '`submit`, A records, on Kafka', ours, against: 'embedded', baseline: embedded, target: 1.3 }];
  } finally {
    await Promise.all([servers.kafka.close(), servers.redis.close()]);
  }
}

export async function activity(shop: Workshop): Promise<Result[]> {
  const claims = await shop.claims(shop.records / 4);
  const [file] = await shop.generate('activity', shop.records, '--claims', String(Math.ceil(shop.records / 4)));
  const post = (): Promise<Measure> =>
    withFund((site) => site.json('submit', claims).then(() => timeCommand(site, 'submit', file)));
  const copy = (): Promise<Measure> =>
    withFund(async (site) => {
      await site.sql(`create table plain (${textColumns(14)}, primary key (c1))`);
      return timeCopy(site, 'copy plain from stdin (format csv, header)', file);
    });
  const [ours, copied] = await medians(shop.runs, post, copy);
  return [{ job: '`submit`, activity rows', ours, against: 'COPY of the same rows', baseline: copied, target: 5 }];
}

/** Half of its records are snapshots, and half are payments. */
export async function report(shop: Workshop): Promise<Result[]> {
  const parts = Math.ceil(shop.records / 4.46);
  const [claims, [rows]] = [
    await shop.claims(parts),
    await shop.generate('activity', parts * 4, '--claims', String(parts)),
  ];
  const copies: Measure[] = [];
  let records = 0;
  const issue = (): Promise<Measure> =>
    withFund(async (site) => {
      await site.json('submit', claims, rows);
      const ours = await timeCommand(
        site,
        'report',
        'c',
        '--estate',
        '21040',
        '--through',
        '2018-01-31',
        '--out',
        site.out,
        '--json',
      );
      records = JSON.parse(ours.stdout as string).records;
      // 49 columns that come to a C record's 602 bytes.
      const columns = Array.from({ length: 49 }, (_, at) => `rpad(n::text, ${at < 14 ? 13 : 12}) as c${at}`);
      await site.sql(`create table plain as select ${columns.join()} from generate_series(1, ${records}) as n`);
      copies.push(await timeCopy(site, 'copy plain to stdout', join(site.directory, 'plain.txt')));
      return ours;
    });
  const [ours, copied] = await medians(shop.runs, issue, async () => copies.pop() as Measure);
  return [
    {
      job: `\`report c\`, ${records.toLocaleString('en-US')} records`,
      ours,
      against: 'COPY TO of as many rows as wide',
      baseline: copied,
      target: 2.5,
    },
  ];
}

export async function edas(shop: Workshop): Promise<Result[]> {
  const policies = Math.ceil(shop.records / 10);
  const [rates, file] = await shop.generate('edas', policies);
  const price = (): Promise<Measure> =>
    withFund((site) =>
      site
        .json('reference', 'load', rates)
        .then(() => timeCommand(site, 'submit', file, '--today', '2018-07-02', '--out', site.out)),
    );
  const [ours, parsed] = await medians(shop.runs, price, () => baseline('saxes', file));
  return [
    {
      job: `\`submit\`, ${policies.toLocaleString('en-US')} eDAS policies`,
      ours,
      against: 'saxes, parsing only',
      baseline: parsed,
      target: 8,
    },
  ];
}
