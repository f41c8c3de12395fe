import {
  addTarget,
  changeTarget,
  listTargets,
  queueNotice,
  storedTargets,
  testTarget,
  type TargetChange,
} from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, Site } from '../support';
import { installationOf } from '../support/installation';

const by = { actor: 'user admin' };
const SCAN_MS = 12_000;

/** The recipients of each message that it has taken. It refuses `nobody@`, and is slow over mail for `slow@`. */
const taken: string[][] = [];
const smtp = createServer(async (socket) => {
  const say = (line: string) => socket.write(`${line}\r\n`);
  socket.on('error', () => undefined);
  say('220 ready');
  const recipients: string[] = [];
  let inData = false;
  for await (const line of createInterface({ input: socket, crlfDelay: Infinity })) {
    const to = /^RCPT TO:<(\w+)@/.exec(line)?.[1];
    if (inData && line === '.') {
      inData = false;
      taken.push(recipients);
      if (recipients.includes('slow')) await sleep(SCAN_MS);
      say('250 queued');
    } else if (inData) continue;
    else if (line.startsWith('EHLO')) say('250-hello\r\n250 AUTH XOAUTH2');
    else if (line.startsWith('AUTH'))
      say(
        line === `AUTH XOAUTH2 ${btoa('user=cw@fund.test\x01auth=Bearer synthetic-token\x01\x01')}`
          ? '235 ok'
          : '535 no',
      );
    else if (to === 'nobody') say('550 5.1.1 No such mailbox');
    else {
      if (to) recipients.push(to);
      inData = line === 'DATA';
      say(inData ? '354 go' : '250 ok');
    }
  }
});

const tokenRequests: Record<string, string>[] = [];
const tokens = createHttpServer(async (request, response) => {
  const form = Object.fromEntries(new URLSearchParams(await text(request)));
  tokenRequests.push(form);
  const known = form.client_secret === 'synthetic';
  response
    .writeHead(known ? 200 : 401)
    .end(JSON.stringify(known ? { access_token: 'synthetic-token' } : { error: 'invalid_client' }));
});

const portOf = (server: Server) => (server.address() as AddressInfo).port;
const copiesFor = (name: string) => taken.filter((recipients) => recipients.includes(name)).length;
const addresses = (...names: string[]) => names.map((name) => `${name}@fund.test`);

let site: Site, installation: Installation;
beforeAll(async () => {
  await Promise.all([smtp, tokens].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  site = await Site.embedded();
  installation = await installationOf(site);
  await site.start(['serve', '--port', '0']).ready();
});
afterAll(async () => {
  await installation?.close();
  await site.close();
  smtp.close();
  tokens.close();
});

function add(name: string, to: string[], more: TargetChange = {}) {
  const server = { host: '127.0.0.1', port: portOf(smtp), security: 'none', from: 'cw@fund.test' } as const;
  return addTarget(installation, by, { name, kind: 'email', to, ...server, ...more });
}

async function queueFor(name: string) {
  const targets = (await storedTargets(installation.database)).filter((target) => target.name === name);
  await queueNotice(
    installation.database,
    targets,
    { key: name, books: [] },
    { type: 'batch.held', summary: 'Held', text: '', data: {} },
  );
}

const targetWhen = (name: string, condition: (target: any) => unknown) =>
  eventually(name, async () => (await listTargets(installation)).find((each) => each.name === name && condition(each)));

test.concurrent('a server that scans a message for longer than ten seconds gets one copy', async () => {
  await add('slow', addresses('slow'));
  await queueFor('slow');
  await targetWhen('slow', ({ lastSentAt }) => lastSentAt);
  expect(copiesFor('slow')).toBe(1);
});

test.concurrent(
  'a refused recipient is named, and once corrected gets the message that the other already has',
  async () => {
    await add('desk', addresses('claims', 'nobody'));
    await queueFor('desk');
    expect((await targetWhen('desk', ({ state }) => state === 'failing')).status).toContain(
      'refused nobody@fund.test with the code 550',
    );
    await changeTarget(installation, by, 'desk', { to: addresses('claims', 'somebody') });
    await targetWhen('desk', ({ lastSentAt }) => lastSentAt);
    expect([copiesFor('claims'), copiesFor('somebody')]).toEqual([1, 1]);

    await add('typo', addresses('other', 'nobody'));
    expect(await testTarget(installation, by, 'typo')).toMatchObject({
      ok: false,
      steps: [{ text: expect.stringContaining('nobody@') }],
    });
  },
);

test.concurrent('OAuth2 signs in by client credentials or a refresh token, and a wrong secret is named', async () => {
  const options = `--to oauth@fund.test --from cw@fund.test --host 127.0.0.1 --port ${portOf(smtp)} --security none --username cw@fund.test`;
  const client = `--token-url http://127.0.0.1:${portOf(tokens)}/token --client-id claimwire --client-secret-file ${site.file('secret', 'synthetic')}`;
  await site.json(...`notify add oauth ${options} ${client}`.split(' '));
  expect((await testTarget(installation, by, 'oauth')).ok).toBe(true);
  await changeTarget(installation, by, 'oauth', { refreshToken: 'lasting' });
  expect((await testTarget(installation, by, 'oauth')).ok).toBe(true);
  const credentials = { client_id: 'claimwire', client_secret: 'synthetic' };
  expect(tokenRequests).toEqual([
    { ...credentials, grant_type: 'client_credentials', scope: 'https://outlook.office365.com/.default' },
    { ...credentials, grant_type: 'refresh_token', refresh_token: 'lasting' },
  ]);
  await changeTarget(installation, by, 'oauth', { clientSecret: 'wrong' });
  expect((await testTarget(installation, by, 'oauth')).steps[0].text).toContain(
    'gave no OAuth2 token (invalid_client)',
  );
  await expect(changeTarget(installation, by, 'oauth', { tokenUrl: 'https://other.test/token' })).rejects.toThrow(
    'again',
  );
});
