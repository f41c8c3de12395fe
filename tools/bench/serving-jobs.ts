import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Site } from '../../test/support';
import { keyHolder, startGateway, type Caller, type Reply } from '../../test/support/gateway';
import { medians, peakMbOf, timed, type Measure, type Result } from './measure';
import { withFund, type Workshop } from './workshop';

const ROWS_PER_FILE = 10;

/** Gives `work` a caller of a new `serve`, and adds the server's peak memory to its measure. */
async function served(site: Site, work: (caller: Caller) => Promise<Measure>): Promise<Measure> {
  const { running, url } = await startGateway(site, [], { CLAIMWIRE_REQUESTS_PER_MINUTE: '1000000' });
  return { ...(await work(await keyHolder(site, url, 'operator'))), peakMb: peakMbOf(running) };
}

const send = (caller: Caller, name: string, content: Buffer): Promise<Reply> =>
  caller.post(`/batches?name=${encodeURIComponent(name)}&wait=0`, content);

/** Waits for the verdict on a file that was sent, which must be that it is accepted. */
async function accepted(caller: Caller, sent: Reply): Promise<void> {
  let reply = sent;
  while (reply.status === 202) reply = await caller.get(`/submissions/${sent.json.submissions[0].id}?wait=60`);
  if (reply.json.batches?.[0].status !== 'accepted') throw new Error(`A file was not accepted: ${reply.bytes}`);
}

/** Small files of activity for one estate, sent to `serve`. Both times run to the last verdict. */
export async function backlog(shop: Workshop): Promise<Result[]> {
  const count = Math.ceil(shop.records / 1250);
  const claims = await shop.claims(count * ROWS_PER_FILE);
  const [path] = await shop.generate('activity', count * ROWS_PER_FILE, '--claims', String(count * ROWS_PER_FILE));
  const [header, ...rows] = readFileSync(path, 'utf8').trimEnd().split(/\r?\n/);
  const files = Array.from({ length: count }, (_, at) =>
    Buffer.from([header, ...rows.slice(at * ROWS_PER_FILE, (at + 1) * ROWS_PER_FILE), ''].join('\n')),
  );
  const sendAll = (isPaced: boolean) => (): Promise<Measure> =>
    withFund(async (site) => {
      await site.json('submit', claims);
      return served(site, (caller) =>
        timed(async () => {
          const sent: Reply[] = [];
          for (const [at, file] of files.entries()) {
            const reply = await send(caller, `${at}.csv`, file);
            if (isPaced) await accepted(caller, reply);
            else sent.push(reply);
          }
          for (const reply of sent) await accepted(caller, reply);
        }),
      );
    });
  const [ours, paced] = await medians(shop.runs, sendAll(false), sendAll(true));
  return [
    { job: `${count} small files at once`, ours, against: 'each after the last verdict', baseline: paced, target: 1 },
  ];
}

/** The console's overview is asked for ten times a second, while `serve` takes in claims, activity and eDAS policies. */
export async function stall(shop: Workshop): Promise<Result[]> {
  const parts = Math.ceil(shop.records / 4);
  const [rates, policies] = await shop.generate('edas', shop.records / 50);
  const files = [
    await shop.claims(parts),
    ...(await shop.generate('activity', shop.records, '--claims', String(parts))),
    policies,
  ];
  const slowest = async (caller: Caller): Promise<Measure> => {
    let [seconds, isDone] = [0, false];
    const ask = async (): Promise<void> => {
      const { status } = await caller.get('/overview');
      if (status !== 200) throw new Error(`The overview gave ${status}.`);
    };
    await ask();
    const takeIn = async (): Promise<void> => {
      for (const file of files) await accepted(caller, await send(caller, basename(file), readFileSync(file)));
    };
    const watch = async (): Promise<void> => {
      for (; !isDone; await sleep(100)) seconds = Math.max(seconds, (await timed(ask)).seconds);
    };
    await Promise.all([takeIn().finally(() => (isDone = true)), watch()]);
    return { seconds };
  };
  const ours = await withFund(async (site) => {
    site.env.CLAIMWIRE_TODAY = '2018-07-02';
    await site.json('reference', 'load', rates);
    return served(site, slowest);
  });
  return [
    {
      job: 'the slowest request while `serve` takes in large files',
      ours,
      against: 'a second',
      baseline: { seconds: 1 },
      target: 1,
    },
  ];
}
