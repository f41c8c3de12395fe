import {
  addDrop,
  addTarget,
  changeDrop,
  changeTarget,
  listDeliveries,
  listDrops,
  listTargets,
  removeDrop,
  removeTarget,
  testDrop,
  type NewDrop,
} from '@claimwire/drops';
import { metricsText, type Installation } from '@claimwire/installation';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Site } from '../support';
import { installationOf } from '../support/installation';

const terminal = { actor: 'command line', local: true };
const api = { actor: 'user admin' };
const limitedTo = ['estate:21040'];
const hostKey = `SHA256:${'A'.repeat(43)}`;
const server = { kind: 'sftp' as const, host: '127.0.0.1', username: 'fund', hostKey, limitedTo };

let site: Site, installation: Installation;
beforeAll(async () => (installation = await installationOf((site = await Site.embedded()))));
afterAll(async () => {
  await installation?.close();
  await site.close();
});
afterEach(async () => {
  for (const { name } of (await listDrops(installation)).slice(1)) await removeDrop(installation, terminal, name);
  for (const { name } of await listTargets(installation)) await removeTarget(installation, terminal, name);
});

test('the inbox is built in, and only its timing, marker and year can be changed', async () => {
  expect(await listDrops(installation)).toMatchObject([{ name: 'inbox', builtIn: true, state: 'unwatched' }]);
  expect(await changeDrop(installation, api, 'inbox', { year: 2010 })).toMatchObject({ year: 2010 });
  await expect(changeDrop(installation, api, 'inbox', { incoming: 'archive' })).rejects.toThrow('is built in');
  await expect(changeDrop(installation, api, 'inbox', { paused: true })).rejects.toThrow('is built in');
  await expect(removeDrop(installation, terminal, 'inbox')).rejects.toThrow('is built in');
  expect(await listDeliveries(installation)).toEqual([]);
  expect(await metricsText(installation)).toContain('claimwire_database_up 1');
});

test('the SUDS presets have its folder names, and leave its files alone', async () => {
  const account = { ...server, password: 'synthetic' };
  expect(await addDrop(installation, api, { ...account, name: 'fund', preset: 'suds-fund' })).toMatchObject({
    incoming: '/UDSdownload',
    outgoing: '/UDSupload',
    rejects: '/REJECT',
    answers: null,
    leave: true,
  });
  expect(await addDrop(installation, api, { ...account, name: 'receiver', preset: 'suds-receiver' })).toMatchObject({
    incoming: '/FromGF',
  });
});

test.each<[object, RegExp]>([
  [{ limitedTo: undefined }, /at least one estate or provider/],
  [{ limitedTo: ['estate:21'] }, /neither an estate/],
  [{ name: 'A B', pollSeconds: 0 }, /pollSeconds must be a whole number from 1 to 86400\. name must be lower-case/],
  [{ name: 'inbox' }, /a drop named inbox already/],
  [{ colour: 'red' }, /no setting colour/],
  [{ answers: './incoming/' }, /incoming folder must differ/],
  [{ incoming: '../other' }, /must lie within its path/],
  [{ leave: true, taken: 'done' }, /Choose one/],
  [{ incoming: null }, /an incoming folder or a recipient/],
  [{ recipients: ['California'] }, /UDS locations/],
  [{ password: 'synthetic' }, /A folder drop has no/],
  [{ ...server, hostKey: undefined }, /password or a private key\. .* claimwire drop host-key 127.0.0.1 --port 22/],
])('%j is refused', async (given, message) => {
  const drop = { name: 'one', kind: 'folder', limitedTo, ...given } as NewDrop;
  await expect(addDrop(installation, api, drop)).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(message),
  });
});

test('two drops never share an incoming folder, and none watches the answers of another', async () => {
  await addDrop(installation, api, { name: 'one', kind: 'folder', limitedTo });
  const other = { name: 'two', kind: 'folder' as const, path: 'one', limitedTo };
  await expect(addDrop(installation, api, other)).rejects.toThrow('The drop one uses');
  await expect(addDrop(installation, api, { ...other, incoming: 'rejects', rejects: null })).rejects.toThrow(
    'The drop one uses',
  );
  expect(await testDrop(installation, api, 'one')).toMatchObject({ ok: true });
  expect(readdirSync(join(site.data, 'drops', 'one'), { recursive: true }).sort()).toEqual([
    'answers',
    'incoming',
    'rejects',
  ]);
});

test('only the command line puts a folder drop outside the root, and never in the data', async () => {
  const drop = { name: 'one', kind: 'folder' as const, path: join(site.directory, 'share'), limitedTo };
  await expect(addDrop(installation, api, drop)).rejects.toThrow('Only the command line');
  await expect(addDrop(installation, api, { ...drop, path: '../archive' })).rejects.toThrow('Only the command line');
  await expect(addDrop(installation, terminal, { ...drop, path: site.data })).rejects.toThrow("Claimwire's own data");
  await addDrop(installation, terminal, drop);
  await expect(changeDrop(installation, api, 'one', { incoming: 'payroll' })).rejects.toThrow('Only the command line');
  expect(await changeDrop(installation, api, 'one', { paused: true })).toMatchObject({ state: 'paused' });
  expect((await testDrop(installation, api, 'one')).steps).toEqual([
    { ok: false, text: `Claimwire can't open ${drop.path}: it is not there.` },
  ]);
});

test('no secret is shown, or is in the database in the clear', async () => {
  const secret = 'a-synthetic-secret-of-some-length';
  const shown = [
    await addDrop(installation, api, { ...server, name: 'one', password: secret }),
    await changeDrop(installation, api, 'one', { privateKey: secret }),
    await addTarget(installation, api, { name: 'hook', kind: 'webhook', url: 'http://127.0.0.1/hook', secret }),
  ];
  expect(shown[1].secrets).toEqual({ password: 'stored encrypted', privateKey: 'stored encrypted' });
  const stored = await Promise.all(['drops', 'notification_targets', 'audit'].map((each) => site.sql(`table ${each}`)));
  expect(JSON.stringify([shown, stored])).not.toContain(secret);
  expect(stored[2].map(({ action }) => action).slice(-3)).toEqual(['drop add', 'drop set', 'notify add']);
  expect(statSync(join(site.data, 'secret.key')).mode & 0o777).toBe(0o600);
});

test('an API user can neither name a file or variable, nor have a kept secret sent elsewhere', async () => {
  const file = site.file('password', 'a-synthetic-secret-of-some-length\n');
  const drop = { ...server, name: 'one' };
  const hook = { name: 'hook', kind: 'webhook', url: 'http://127.0.0.1/hook' } as const;
  for (const secret of [{ file }, { env: 'TEST_PASSWORD' }]) {
    await expect(addDrop(installation, api, { ...drop, password: secret })).rejects.toThrow('Only the command line');
    await expect(addTarget(installation, api, { ...hook, secret })).rejects.toThrow('Only the command line');
  }
  await addDrop(installation, terminal, { ...drop, password: { file } });
  await addTarget(installation, terminal, { ...hook, secret: { file } });
  for (const change of [
    { host: 'localhost' },
    { port: 23 },
    { username: 'x' },
    { hostKey: hostKey.replace(/A$/, 'B') },
  ])
    await expect(changeDrop(installation, api, 'one', change)).rejects.toThrow('give password again');
  await expect(changeTarget(installation, api, 'hook', { url: 'http://localhost/' })).rejects.toThrow('secret again');
  expect((await changeDrop(installation, api, 'one', { port: 22, year: 2010 })).secrets.password).toBe(`file ${file}`);
});

test("one estate's administrator neither sees nor makes what serves another", async () => {
  const theirs = { ...api, books: ['estate:33333'] };
  await addDrop(installation, api, { name: 'one', kind: 'folder', limitedTo: [...limitedTo, 'estate:33333'] });
  await addDrop(installation, theirs, { name: 'two', kind: 'folder', limitedTo: ['estate:33333'] });
  expect((await listDrops(installation, theirs.books)).map(({ name }) => name)).toEqual(['two']);
  await expect(removeDrop(installation, theirs, 'one')).rejects.toThrow('There is no drop named "one".');
  await expect(changeDrop(installation, theirs, 'two', { limitedTo })).rejects.toThrow('to which you have access');
  await expect(
    addTarget(installation, theirs, { name: 'all', kind: 'email', to: ['a@b.test'], from: 'a@b.test', host: '::1' }),
  ).rejects.toThrow('to which you have access');
});
