import { addDrop, addTarget, listTargets, testTarget } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpServer, type IncomingHttpHeaders } from 'node:http';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { addEstate, eventually, Site, udsSample } from '../support';
import { installationOf } from '../support/installation';

const by = { actor: 'user admin' };
const KEY = Buffer.from('twenty-four synthetic by');
const SECRET = `whsec_${KEY.toString('base64')}`;

const posts: { path: string; headers: IncomingHttpHeaders; body: string; status: number }[] = [];
const web = createHttpServer(async (request, response) => {
  const path = request.url as string;
  const firstTry = !posts.some((post) => post.path === path);
  const status = path === '/moved' ? 307 : path === '/flaky' && firstTry ? 503 : 204;
  posts.push({ path, headers: request.headers, body: await text(request), status });
  response.writeHead(status, { location: '/elsewhere' }).end();
});

/** Just enough of SMTP, with a password and no encryption. */
const mails: string[] = [];
const smtpCommands: string[] = [];
const smtp = createServer(async (socket) => {
  const say = (line: string) => socket.write(`${line}\r\n`);
  socket.on('error', () => undefined);
  say('220 ready');
  let mail: string | undefined;
  for await (const line of createInterface({ input: socket, crlfDelay: Infinity })) {
    if (mail !== undefined && line !== '.') {
      mail += `${line}\n`;
      continue;
    }
    if (mail !== undefined) mails.push(mail.replaceAll('=\n', ''));
    mail = line === 'DATA' ? '' : undefined;
    smtpCommands.push(line);
    const signedIn = line === `AUTH PLAIN ${btoa('\0mailer\0synthetic')}`;
    const replies = {
      EHLO: '250-hello\r\n250 AUTH PLAIN',
      AUTH: signedIn ? '235 ok' : '535 no',
      DATA: '354 go',
      STAR: '502 no',
    };
    say(replies[line.slice(0, 4) as keyof typeof replies] ?? '250 ok');
  }
});

const portOf = (server: Server) => (server.address() as AddressInfo).port;
const urlOf = (path: string) => `http://127.0.0.1:${portOf(web)}${path}`;
const told = (path: string, type: string) =>
  posts
    .filter((post) => post.path === path && post.status === 204)
    .map(({ body }) => JSON.parse(body))
    .filter((notice) => notice.type === type);
const firstTold = (path: string, type: string) => eventually(`${type} at ${path}`, () => told(path, type)[0]);

let site: Site, installation: Installation;
beforeAll(async () => {
  await Promise.all([web, smtp].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  site = await Site.embedded();
  site.env = { ...site.env, CLAIMWIRE_TODAY: '2018-06-04', HOOK_SECRET: SECRET };
  await addEstate(site, '21040', 'fund', '2018-05-01');
  await site.json('submit', site.file('before.txt', 'Rejected before anyone listened.'));
  installation = await installationOf(site);

  await site.json('notify', 'add', 'hook', '--url', urlOf('/all'), '--secret-env', 'HOOK_SECRET');
  const server = `--host 127.0.0.1 --port ${portOf(smtp)} --security none --username mailer --password-stdin`;
  const adding = site.start(`notify add mail --to a@fund.test,b@fund.test --from cw@fund.test ${server}`.split(' '));
  adding.child.stdin?.end('synthetic\n');
  expect(await adding.ended).toBe(0);
  const hook = { kind: 'webhook', secret: SECRET } as const;
  await addTarget(installation, by, { ...hook, name: 'flaky', url: urlOf('/flaky'), events: ['report.due'] });
  await addTarget(installation, by, { ...hook, name: 'other', url: urlOf('/other'), limitedTo: ['estate:33333'] });

  const bad = site.file('Robin Ellery.txt', readFileSync(udsSample('21040ACA01NY1000520180604.txt')));
  await site.json('submit', bad, '--dry-run');
  await site.json('submit', bad);
  site.file('data/drops/blocked/incoming/Alex Fenwick.txt', 'A letter.\n');
  site.file('data/drops/blocked/rejects', 'A file where the folder should be.');
  const drop = { kind: 'folder' as const, limitedTo: ['estate:33333'], pollSeconds: 1, settleSeconds: 1 };
  await addDrop(installation, by, { ...drop, name: 'blocked' });
  await addDrop(
    installation,
    { ...by, local: true },
    { ...drop, name: 'unmounted', path: join(site.directory, 'share') },
  );
  await Promise.all([1, 2].map(() => site.start(['serve', '--port', '0']).ready()));
});
afterAll(async () => {
  await installation?.close();
  await site.close();
  web.close();
  smtp.close();
});

test('a batch with rejected records is told with its counts and totals', async () => {
  expect(await firstTold('/all', 'batch.rejected')).toMatchObject({
    summary: expect.stringMatching(/^Batch \d+ of estate 21040 had 1 record rejected$/),
    text: expect.stringContaining('estate 21040'),
    data: {
      book: 'estate:21040',
      records: { total: 2, accepted: 1, rejected: 1, held: 0 },
      totals: [{ value: '3,650.00' }],
      findingCounts: { 'uds.coverage.unknown': 1 },
    },
  });
  const mail = await eventually('the email', () => mails.find((each) => each.includes('had 1 record rejected')));
  expect(mail).toContain('2 records: 1 accepted, 1 rejected, 0 held.');
  expect(smtpCommands).toEqual(expect.arrayContaining(['RCPT TO:<a@fund.test>', 'RCPT TO:<b@fund.test>']));
});

test('a report that is due is told, and a failed post is made again under the same id', async () => {
  const due = { estate: '21040', from: '2018-05-01', through: '2018-05-31', dueBy: '2018-06-15', status: 'due' };
  expect((await firstTold('/flaky', 'report.due')).data).toEqual(due);
  const tries = posts.filter(({ path }) => path === '/flaky');
  expect(tries.map(({ status }) => status)).toEqual([503, 204]);
  expect(tries[1].headers['webhook-id']).toBe(tries[0].headers['webhook-id']);
});

test("failed deliveries and a failing drop are told to their estate's target", async () => {
  expect((await firstTold('/other', 'delivery.failed')).data).toMatchObject({ drop: 'blocked', files: 3 });
  for (const type of ['batch.rejected', 'delivery.failed', 'drop.failed'])
    expect((await firstTold('/other', type)).text).toContain('estate 33333');
  expect((await firstTold('/other', 'drop.failed')).data).toMatchObject({ drop: 'unmounted' });
});

test('each thing is told once, whatever the number of processes, and only to those whom it concerns', async () => {
  await eventually(
    'all to be sent',
    async () => !(await site.sql('select from notifications where sent_at is null'))[0],
  );
  const typesAt = (path: string) => posts.filter((post) => post.path === path).map(({ body }) => JSON.parse(body).type);
  const all = ['batch.rejected', 'batch.rejected', 'delivery.failed', 'drop.failed', 'report.due'];
  expect([typesAt('/all').sort(), mails.length]).toEqual([all, all.length]);
  expect(typesAt('/other').sort()).toEqual(['batch.rejected', 'delivery.failed', 'drop.failed']);
  expect((await listTargets(installation)).map(({ state }) => state)).toEqual(Array(4).fill('working'));
});

test("every post is signed, and nothing told holds a name or a finding's value", () => {
  expect(posts).toHaveLength(10);
  for (const { headers, body } of posts) {
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
    expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', KEY).update(signed).digest('base64')}`);
  }
  expect([...posts.map(({ body }) => body), ...mails].join()).not.toMatch(/ellery|fenwick|\b555120\b|HO-22/i);
});

test('a test says what is wrong, follows no redirect, and sends no password where encryption is missing', async () => {
  const failureOf = async (name: string) =>
    (await testTarget(installation, by, name)).steps.find(({ ok }) => !ok)?.text;
  await addTarget(installation, by, { name: 'moved', kind: 'webhook', url: urlOf('/moved'), secret: SECRET });
  expect(await failureOf('moved')).toContain('answered with the status 307');
  expect(posts.filter(({ path }) => path === '/elsewhere')).toEqual([]);

  const mail = { to: ['a@fund.test'], from: 'cw@fund.test', host: '127.0.0.1', port: portOf(smtp), username: 'mailer' };
  await addTarget(installation, by, { ...mail, kind: 'email', name: 'plain', password: 'wrong', security: 'none' });
  await addTarget(installation, by, { ...mail, kind: 'email', name: 'strict', password: 'synthetic' });
  expect(await failureOf('plain')).toContain('did not accept the user name and password');
  smtpCommands.length = 0;
  expect(await failureOf('strict')).toContain('no encrypted connection');
  expect(smtpCommands.join()).not.toContain('AUTH');
  expect(await failureOf('hook')).toContain('The variable HOOK_SECRET is not set');
  expect((await site.run('notify', 'test', 'hook')).status).toBe(0);
});
