import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { addEstate, eventually, ROOT, Running, Site, udsSample } from '../support';
import { Caller, keyHolder, PASSWORD, startGateway } from '../support/gateway';

const CONSOLE = 'https://claims.fund.test';

let site: Site, provider: Running, stranger: Caller, env: Record<string, string>;

/** Goes to the provider and back as a browser would, and gives what the sign-in page then posts, with its cookie. */
async function visitProvider(account: string) {
  const begun = await stranger.post('/session/provider');
  const cookies = new Map<string, string>();
  let url = new URL(`${begun.json.url}&account=${account}`);
  while (url.origin !== CONSOLE) {
    const reply = await fetch(url, { redirect: 'manual', headers: { cookie: [...cookies.values()].join('; ') } });
    for (const line of reply.headers.getSetCookie()) cookies.set(line.split('=')[0], line.split(';')[0]);
    url = new URL(reply.headers.get('location') as string, url);
  }
  return {
    browser: stranger.with({ cookie: String(begun.headers.get('set-cookie')).split(';')[0] }),
    query: url.search,
  };
}

const finish = ({ browser, query }: { browser: Caller; query: string }) =>
  browser.post('/session/provider/answer', { query });
const signIn = async (account: string) => finish(await visitProvider(account));

beforeAll(async () => {
  provider = new Running(spawn(process.execPath, [join(ROOT, 'test/support/oidc-provider.mjs'), `${CONSOLE}/sign-in`]));
  site = await Site.embedded();
  env = {
    CLAIMWIRE_PUBLIC_URL: CONSOLE,
    CLAIMWIRE_OIDC_ISSUER: await eventually('the provider', () => /^issuer (.*)/m.exec(provider.stdout)?.[1]),
    CLAIMWIRE_OIDC_CLIENT_ID: 'claimwire',
    CLAIMWIRE_OIDC_CLIENT_SECRET: 'synthetic',
  };
  for (const name of ['clerk', 'other']) await site.json('user', 'add', `${name}@fund.test`, '--role', 'viewer');
  await addEstate(site);
  await site.json('submit', udsSample('21040ACA01NY1000120180507.txt'));
  ({ stranger } = await startGateway(site, [], env));
});
afterAll(() => Promise.all([provider.stop(), site.close()]));

test('a user signs in through the provider, and the audit log says which claim they opened', async () => {
  expect((await stranger.get('/session/ways')).json).toEqual({ provider: true, password: true });
  const reply = await signIn('1:Clerk@fund.test');
  expect(reply.json).toMatchObject({ kind: 'user', name: 'clerk@fund.test', role: 'viewer' });
  const cookie = reply.headers
    .getSetCookie()
    .find((line) => line.startsWith('claimwire_session='))!
    .split(';')[0];
  const clerk = stranger.with({ cookie });
  expect([
    (await clerk.get('/claim/show?estate=21040&claim=20871')).status,
    (await clerk.get('/balances?estate=21040')).status,
  ]).toEqual([200, 200]);
  const { entries } = (await (await keyHolder(site, stranger.url, 'administrator')).get('/audit?search=clerk')).json;
  expect(entries).toMatchObject([
    { actor: 'user clerk@fund.test', action: 'claim show', book: 'estate:21040', detail: { claim: '20871' } },
    { action: 'sign in' },
  ]);
});

test("an account stays its user's when its address changes, and nobody else's who gets that address", async () => {
  expect((await signIn('1:renamed@fund.test')).json.name).toBe('clerk@fund.test');
  expect((await signIn('2:clerk@fund.test')).status).toBe(422);
});

test('an unknown name, an unconfirmed address and a disabled user are refused', async () => {
  expect((await signIn('3:nobody@fund.test')).json.detail).toContain('no Claimwire user');
  expect((await signIn('4:other@fund.test:unconfirmed')).json.detail).toContain('no confirmed name');
  await site.json('user', 'set', 'clerk@fund.test', '--disable');
  expect((await signIn('1:clerk@fund.test')).status).toBe(422);
});

test('an answer works once, and only in the browser that asked', async () => {
  const [mine, theirs] = [await visitProvider('5:other@fund.test'), await visitProvider('5:other@fund.test')];
  const statuses = [];
  for (const browser of [stranger, theirs.browser, mine.browser, mine.browser])
    statuses.push((await finish({ ...mine, browser })).status);
  expect(statuses).toEqual([401, 401, 200, 401]);
});

test('with the provider as the only way in, no password and no link signs anyone in', async () => {
  const only = await startGateway(site, [], { ...env, CLAIMWIRE_OIDC_ONLY: 'true' });
  const replies = [
    await only.stranger.post('/session', { name: 'other@fund.test', password: PASSWORD }),
    await only.stranger.post('/invitation/accept', { token: 'any', password: PASSWORD }),
  ];
  expect(replies.map(({ json }) => json.detail)).toEqual(
    Array(2).fill(expect.stringContaining('Passwords are turned off')),
  );
});
