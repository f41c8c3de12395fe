import { eventually, freePort, Site, type Running } from '../support';
import { Caller, keyHolder, PASSWORD, startGateway } from '../support/gateway';

let site: Site, running: Running, stranger: Caller, admin: Caller;

beforeAll(async () => {
  site = await Site.embedded();
  // The tests stand in for a proxy, so that each can come from an address of its own.
  ({ running, stranger } = await startGateway(site, [], { CLAIMWIRE_TRUSTED_PROXIES: '127.0.0.1' }));
});
afterAll(() => site.close());

let tests = 0;
beforeEach(() => void (stranger = stranger.with({ 'x-forwarded-for': `192.0.2.${++tests}` })));

const tokenIn = (text: string) => /\/welcome#([\w-]+)/.exec(text)?.[1];
const signIn = (name: string, password = PASSWORD) => stranger.post('/session', { name, password });
const accept = (link: string, more = {}) =>
  stranger.post('/invitation/accept', { token: tokenIn(link), password: PASSWORD, ...more });

async function newUser(name: string, role = 'viewer') {
  const { link } = (await admin.post('/users', { name, role, limitedTo: null })).json;
  return Caller.of(stranger.url, await accept(link));
}

test('the first start prints a link that makes one administrator, once', async () => {
  const link = await eventually('the link', () => tokenIn(running.stdout) && running.stdout);
  expect(running.stderr).not.toContain(tokenIn(link));
  expect((await accept('/welcome#guess', { name: 'first' })).status).toBe(422);
  expect((await accept(link, { name: 'first', password: 'short' })).json.detail).toMatch(/12 to 256 characters/);

  const replies = await Promise.all([accept(link, { name: 'First' }), accept(link, { name: 'first' })]);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 422]);
  const made = replies.find(({ status }) => status === 200)!;
  expect(made.json).toMatchObject({ name: 'first', role: 'administrator', limitedTo: null });
  expect(made.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
  admin = Caller.of(stranger.url, made);
  expect((await admin.send('PATCH', '/users/first', { role: 'viewer' })).json.detail).toMatch(/only administrator/);
});

test('a change needs the CSRF token of its own session, from a page of our own', async () => {
  const other = await newUser('other');
  const add = (caller: Caller) => caller.post('/keys', { name: 'k', role: 'viewer', limitedTo: null });
  expect((await add(stranger.with({ cookie: admin.headers.cookie }))).status).toBe(403);
  expect((await add(admin.with({ 'x-csrf-token': other.headers['x-csrf-token'] }))).status).toBe(403);
  expect((await add(admin.with({ 'sec-fetch-site': 'cross-site' }))).status).toBe(403);
  expect((await add(admin.with({ 'sec-fetch-site': 'same-origin' }))).status).toBe(200);
  const asForm = Buffer.from(JSON.stringify({ name: 'first', password: PASSWORD }));
  expect((await stranger.with({ 'content-type': 'text/plain' }).post('/session', asForm)).status).toBe(415);
});

test('a session ends on sign-out, a new password, disabling and old age', async () => {
  const first = await newUser('brief');
  const another = async (password?: string) => Caller.of(stranger.url, await signIn('brief', password));
  const isLive = async (caller: Caller) => (await caller.get('/session')).status === 200;
  const [second, third] = [await another(), await another()];
  await first.send('DELETE', '/session');
  expect([await isLive(first), await isLive(second)]).toEqual([false, true]);

  const password = 'some other plain words';
  expect((await second.post('/session/password', { current: 'not the one', password })).status).toBe(422);
  const renewed = Caller.of(stranger.url, await second.post('/session/password', { current: PASSWORD, password }));
  expect([await isLive(third), await isLive(renewed), (await signIn('brief')).status]).toEqual([false, true, 401]);

  await site.sql(`update sessions set expires_at = now() where user_id = (select id from users where name = 'brief')`);
  expect(await isLive(renewed)).toBe(false);
  const last = await another(password);
  await site.json('user', 'set', 'brief', '--role', 'operator', '--estate', '21040');
  expect((await last.get('/session')).json).toMatchObject({ role: 'operator', limitedTo: ['estate:21040'] });
  await admin.send('PATCH', '/users/brief', { disabled: true });
  expect([await isLive(last), (await signIn('brief', password)).status]).toEqual([false, 401]);
});

test('ten wrong passwords lock a name, and the command lets its user back in', async () => {
  await newUser('forgetful');
  const guesses = await Promise.all(Array.from({ length: 12 }, () => signIn('forgetful', 'a wrong guess')));
  expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
  expect((await signIn('forgetful')).status).toBe(429);
  const reset = site.start(['user', 'reset', 'forgetful', '--password-stdin']);
  reset.child.stdin?.end('piped in by a script\n');
  expect(await reset.ended).toBe(0);
  expect((await signIn('forgetful', 'piped in by a script')).status).toBe(200);
});

test('a link runs out, and a new one replaces the old', async () => {
  const { link: old } = await site.json('user', 'add', 'late', '--role', 'viewer');
  const { link } = (await admin.post('/users/late/link')).json;
  expect((await accept(old)).status).toBe(422);
  expect((await stranger.post('/invitation', { token: tokenIn(link) })).json).toEqual({ name: 'late' });
  await site.sql('update invitations set expires_at = now()');
  expect((await accept(link)).status).toBe(422);
});

test('a key works until it is revoked or runs out, and only whole codes can limit it', async () => {
  const make = (limitedTo: unknown) => admin.post('/keys', { name: 'feed', role: 'viewer', limitedTo, days: 1 });
  const [revoked, aged] = [(await make(['Provider:ab'])).json, (await make(null)).json];
  const session = ({ secret }: any) => stranger.with({ authorization: `Bearer ${secret}` }).get('/session');
  expect([(await session(revoked)).json.limitedTo, (await session(aged)).status]).toEqual([['provider:AB'], 200]);
  await site.json('key', 'revoke', String(revoked.key.id));
  await site.sql(`update api_keys set expires_at = expires_at - interval '1 day' where id = $1`, [aged.key.id]);
  expect([(await session(revoked)).status, (await session(aged)).status]).toEqual([401, 401]);
  for (const limits of [[], ['estate:2'], ['estate:'], ['']]) expect((await make(limits)).status).toBe(422);
});

test('no password, key or session is stored or logged as it is, and the audit log can not be changed', async () => {
  const { secret } = (await admin.post('/keys', { name: 'k', role: 'viewer', limitedTo: null })).json;
  await signIn(PASSWORD.replaceAll(' ', '-'), 'typed in the wrong box');
  const tables = ['users', 'sessions', 'api_keys', 'invitations', 'password_tries', 'audit'];
  const everything =
    JSON.stringify(await Promise.all(tables.map((table) => site.sql(`select * from ${table}`)))) + running.stderr;
  for (const kept of [PASSWORD, PASSWORD.replaceAll(' ', '-'), secret, admin.headers.cookie.split('=')[1]])
    expect(everything).not.toContain(kept);
  const actions = (await admin.get('/audit?limit=1000')).json.entries.map(({ action }: any) => action);
  expect(actions).toEqual(
    expect.arrayContaining([
      'user add',
      'user set',
      'user link',
      'password set',
      'sign in',
      'sign out',
      'wrong password',
      'key add',
      'key revoke',
      'access refused',
    ]),
  );
  await expect(site.sql('delete from audit')).rejects.toThrow(/append-only/);
});

test('the console comes with a content security policy, and the API is never cached', async () => {
  const { headers } = await fetch(`${stranger.url}/batches/1`);
  expect(headers.get('content-type')).toMatch(/^text\/html/);
  expect(headers.get('content-security-policy')).toMatch(
    /default-src 'none';script-src 'self';.*frame-ancestors 'none'/,
  );
  expect((await admin.get('/users')).headers.get('cache-control')).toBe('no-store');
});

test('a second gateway, alone, knows the same sessions, hands work to the first and keeps its own limits', async () => {
  const env = {
    DATABASE_URL: site.postgres.url,
    CLAIMWIRE_REQUESTS_PER_MINUTE: '5',
    CLAIMWIRE_PUBLIC_URL: 'https://claims.example.org',
  };
  const second = await startGateway(site, ['--service', 'gateway'], env);
  expect(second.running.stdout).not.toContain('/welcome');
  const there = new Caller(second.url, admin.headers);
  expect((await there.submit({ name: 'empty.txt', content: Buffer.alloc(0) })).json.batches).toMatchObject([
    { status: 'rejected' },
  ]);
  expect((await there.post('/users/late/link')).json.link).toMatch(/^https:\/\/claims\.example\.org\/welcome#/);
  expect(
    (await second.stranger.post('/session', { name: 'first', password: PASSWORD })).headers.get('set-cookie'),
  ).toContain('Secure');

  const replies = [];
  for (let sent = 2; sent < 6; sent++) replies.push(await there.get('/session'));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 429]);
  expect(Number(replies[3].headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await (await keyHolder(site, second.url, 'viewer')).get('/session')).status).toBe(200);
  // It trusts no proxy, so a caller can't get a new allowance by naming a new address.
  const statuses = [];
  for (let sent = 1; sent < 6; sent++)
    statuses.push((await second.stranger.with({ 'x-forwarded-for': `192.0.2.${sent}` }).get('/session')).status);
  expect(statuses).toEqual([401, 401, 401, 401, 429]);
  expect(await second.running.stop()).toBe(0);
});

test('a process that waits for Kafka is alive but not ready, and stops when told', async () => {
  const [port, noBroker] = [await freePort(), await freePort()];
  const waiting = site.start(['serve', '--port', String(port)], {
    DATABASE_URL: site.postgres.url,
    KAFKA_BROKERS: `127.0.0.1:${noBroker}`,
  });
  const statusOf = (path: string) =>
    fetch(`http://127.0.0.1:${port}${path}`).then(
      ({ status }) => status,
      () => 0,
    );
  await eventually('the API to answer', async () => (await statusOf('/api/v1/session')) === 401);
  expect([await statusOf('/healthz'), await statusOf('/readyz')]).toEqual([200, 503]);
  expect(await site.run('serve', '--port', String(port))).toMatchObject({
    status: 2,
    stderr: `Port ${port} is in use. Name another with --port.\n`,
  });
  expect(await waiting.stop()).toBe(0);
});
