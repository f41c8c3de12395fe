import { addDrop, learnHostKeys, testDrop, type DropChange } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, eventually, Site, udsSample } from '../support';
import { installationOf } from '../support/installation';
import { SftpProduct, type Habits } from '../support/sftp-product';

const by = { actor: 'user admin' };
const QUICK = { limitedTo: ['estate:21040'], pollSeconds: 1, settleSeconds: 1 };
const COLUMNS = 'id,estate,claim,claimant,coverage,action,date,check,payee,amount\r\n';

let site: Site, installation: Installation;
const servers: Record<string, SftpProduct> = {};
const reports: { name: string; bytes: Buffer }[] = [];

async function addServer(
  name: string,
  habits: Habits,
  settings: DropChange = { incoming: null, recipients: ['CA01'] },
) {
  const address = await (servers[name] = new SftpProduct(habits)).listen();
  const account = {
    ...address,
    hostKey: (await learnHostKeys(address))[0].fingerprint,
    username: 'fund',
    password: 'synthetic',
  };
  await addDrop(installation, by, { name, kind: 'sftp', ...account, ...QUICK, ...settings });
  return servers[name];
}

const bothDelivered = (drop: string) =>
  eventually(`both reports at ${drop}`, async () => {
    const query =
      'select from deliveries v join drops d on d.id = drop_id where d.name = $1 and delivered_at is not null';
    return (await site.sql(query, [drop])).length === 2;
  });

beforeAll(async () => {
  site = await Site.embedded();
  site.env.CLAIMWIRE_TODAY = '2018-08-10';
  await addEstate(site);
  await site.json('submit', udsSample('21040ACA01NY1000120180507.txt'));
  installation = await installationOf(site);
  await addServer('collects', { collectsUploads: true });
  await addServer('keeps', { denies: ['REMOVE'] });
  await addServer('blind', { denies: ['LSTAT', 'OPENDIR', 'RENAME', 'REMOVE'] });
  for (const through of ['2018-05-31', '2018-06-30']) {
    const { file } = await site.json('report', 'c', '--estate', '21040', '--through', through, '--out', site.out);
    reports.push({ name: `outgoing/${file}`, bytes: readFileSync(join(site.out, file)) });
  }
  await site.start(['serve', '--port', '0']).ready();
});
afterAll(async () => {
  await installation?.close();
  await site.close();
  for (const server of Object.values(servers)) server.close();
});

test.concurrent.each(['collects', 'blind'])(
  'the server "%s" gets one hidden upload, then each report under its name',
  async (drop) => {
    await bothDelivered(drop);
    expect(servers[drop].uploads).toEqual([
      { path: expect.stringMatching(/^outgoing\/\.claimwire-.*\.part$/), bytes: reports[0].bytes },
      ...reports.map(({ name, bytes }) => ({ path: name, bytes })),
    ]);
    expect((await testDrop(installation, by, drop)).steps[1]).toEqual({
      ok: true,
      text: expect.stringContaining('under their own names'),
    });
  },
);

test.concurrent('an account that may not delete gets its reports, and nothing else', async () => {
  await bothDelivered('keeps');
  expect([...servers.keeps.files]).toEqual(reports.map(({ name, bytes }) => [name, bytes]));
  expect((await testDrop(installation, by, 'keeps')).ok).toBe(true);
});

test.concurrent('a server that hangs up between sweeps has its file taken, and is not failing', async () => {
  const server = await addServer('idle', { hangsUpAfterMs: 700 }, { pollSeconds: 2, settleSeconds: 2 });
  server.files.set('incoming/letter.txt', Buffer.from('Dear fund,\n'));
  await eventually('the receipt', () => server.files.has('answers/letter.txt.receipt.json'));
  expect(server.sessions).toBeGreaterThan(1);
  await eventually('the file to be cleared away', () => !server.files.has('incoming/letter.txt'));
});

async function batchOf(drop: string, name: string) {
  const path = join(site.data, 'drops', drop, 'answers', `${name}.receipt.json`);
  await eventually(`the receipt of ${name}`, () => existsSync(path));
  return JSON.parse(readFileSync(path, 'utf8')).batches[0];
}

test.concurrent('a table that stalls within an amount waits for the rest', async () => {
  const path = site.file(
    'data/drops/stalls/incoming/july.csv',
    `${COLUMNS}t1,21040,20871,2,785050,payment,2018-07-15,10100,ARDEN,12`,
  );
  await addDrop(installation, by, { name: 'stalls', kind: 'folder', ...QUICK });
  const seen = `select from drop_sweeps w join drops d on d.id = w.drop_id where d.name = 'stalls' and waiting = 1`;
  await eventually('the file to be seen', async () => (await site.sql(seen))[0]);
  const sweptLater = `${seen} and swept_at > $1::timestamptz + interval '3 seconds'`;
  const since = new Date();
  await eventually('it to outlast the settling time', async () => (await site.sql(sweptLater, [since]))[0]);
  appendFileSync(path, '50.00\r\n');
  expect((await batchOf('stalls', 'july.csv')).findingCounts).not.toHaveProperty(['file.ends-within-line']);
  expect(await site.sql(`select cents from journal where detail like '%10100%'`)).toEqual([{ cents: '125000' }]);
});

test.concurrent('one that never gets its line end is taken in the end, with a warning', async () => {
  site.file(
    'data/drops/unended/incoming/late.csv',
    `${COLUMNS}t2,21040,20871,2,785050,payment,2018-07-16,10200,ARDEN,7.00`,
  );
  await addDrop(installation, by, { name: 'unended', kind: 'folder', ...QUICK });
  expect(await batchOf('unended', 'late.csv')).toMatchObject({
    status: 'accepted',
    findingCounts: { 'file.ends-within-line': 1 },
  });
});
