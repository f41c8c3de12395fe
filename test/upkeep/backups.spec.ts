import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import pg from 'pg';
import { addEstate, eventually, ROOT, Site, udsSample } from '../support';

const CLAIMS = '21040ACA01NY1000120180507.txt';

let site: Site, recipient: string, identity: string, claims: string;
const others: Site[] = [];

const folder = (name: string) => join(site.directory, name);
const inArchive = (root: string) => join(root, 'archive', claims.slice(0, 2), claims);

/** The library is an ES module, which Jest can't load. */
function newKeys(name: string) {
  const script = `import * as age from 'age-encryption'; const key = await age.generateX25519Identity(); console.log(key, await age.identityToRecipient(key))`;
  const [secret, open] = String(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }))
    .trim()
    .split(' ');
  return [site.file(name, `# public key: ${open}\n${secret}\n`), open];
}

async function emptySite() {
  others.push(await Site.embedded());
  return others.at(-1)!;
}

beforeAll(async () => {
  site = await Site.embedded();
  await addEstate(site);
  await site.json('submit', udsSample(CLAIMS));
  [{ sha256: claims }] = await site.sql('select sha256 from submissions where name = $1', [CLAIMS]);
  [identity, recipient] = newKeys('identity.txt');
  await site.json('drop', 'add', 'ca', '--estate', '21040');
  const adding = site.start([
    'notify',
    'add',
    'hook',
    '--url',
    'http://127.0.0.1/unused',
    '--secret-stdin',
    '--events',
    'backup.failed',
    '--pause',
  ]);
  adding.child.stdin?.end('a-synthetic-secret');
  await adding.ended;
});
afterAll(() => Promise.all([site, ...others].map((each) => each.close())));

test('there is no backup of a data directory that is not there', async () => {
  expect((await site.run('backup', folder('none'), '--data', folder('nowhere'))).status).toBe(2);
  expect([fs.existsSync(folder('none')), fs.existsSync(folder('nowhere'))]).toEqual([false, false]);
});

test('an encrypted backup shows nothing, and opens only with its identity', async () => {
  const backup = folder('encrypted');
  expect((await site.run('backup', backup, '--encrypt-to', 'age1nonsense')).stderr).toContain('age recipient');
  await site.json('backup', backup, '--encrypt-to', recipient);
  const files = fs.readdirSync(backup, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const plain = files.filter(
    ({ parentPath, name }) => !fs.readFileSync(join(parentPath, name), 'latin1').startsWith('age-encryption.org/v1\n'),
  );
  expect(plain.map(({ name }) => name)).toEqual(['claimwire-backup.json']);
  expect(await site.run('backup-check', backup)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('--identity'),
  });
  expect((await site.run('backup-check', backup, '--identity', newKeys('other.txt')[0])).stdout).toContain(
    'not encrypted to that identity',
  );
  expect(await site.json('backup-check', backup, '--identity', identity)).toMatchObject({
    sound: true,
    batches: 2,
    files: 2,
  });
});

test("a rehearsal is paused, and an administrator's own table and column don't keep it from being restored", async () => {
  await site.sql(
    'create table "my/extract" (id serial, name text); insert into "my/extract" (name) select name from submissions',
  );
  await site.sql(`alter table submissions add remark text default 'seen'`);
  await site.json('backup', folder('foreign'), '--encrypt-to', recipient);
  await site.sql('drop table "my/extract"; alter table submissions drop remark');
  const copy = await emptySite();
  const restored = await copy.json('restore', folder('foreign'), '--identity', identity, '--rehearsal');
  expect(restored.leftOut.sort()).toEqual(['my/extract', 'submissions.remark']);
  expect((await copy.json('drop', 'list')).drops.map(({ name, paused }: any) => [name, paused])).toEqual([
    ['inbox', false],
    ['ca', true],
  ]);
  expect(fs.readFileSync(join(copy.data, 'secret.key'))).toEqual(fs.readFileSync(join(site.data, 'secret.key')));
  expect((await copy.json('verify')).sound).toBe(true);
});

test('a series copies only what is new or damaged, and keeps the last good ones', async () => {
  const add = () => site.json('backup', folder('series'), '--keep', '2');
  const first = await add();
  await site.json('submit', site.file('letter.txt', 'Dear fund,\n'));
  const second = await add();
  // The letter, and its findings as CSV and HTML.
  expect([first.copiedFiles, second.copiedFiles]).toEqual([2, 3]);
  expect(fs.statSync(inArchive(second.backup)).ino).toBe(fs.statSync(inArchive(first.backup)).ino);
  fs.appendFileSync(inArchive(second.backup), 'x');
  expect(await site.run('backup-check', folder('series'))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`${claims} is damaged`),
  });
  const third = await add();
  expect([third.copiedFiles, fs.readdirSync(folder('series'))]).toEqual([
    1,
    [second, third].map(({ backup }) => basename(backup)),
  ]);

  const emptied = await emptySite();
  expect(await emptied.run('backup', folder('series'), '--keep', '1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('This installation has fewer files and requests (0) than'),
  });
  expect(fs.existsSync(second.backup)).toBe(true);
  expect((await site.json('backup-check', folder('series'))).backup).toBe(third.backup);
});

test('a restore that was killed does not pass for empty books, and the next one names the drops that it will take from', async () => {
  await site.json('backup', folder('whole'));
  const copy = await emptySite();
  await copy.json('migrate');
  // The restore stands still at a table that is being read.
  const reader = new pg.Client({ connectionString: copy.postgres.url });
  await reader.connect();
  await reader.query('begin; select from journal');
  const restoring = copy.start(['restore', folder('whole')]);
  await eventually(
    'the restore to wait',
    async () => (await copy.sql('select from pg_locks where not granted')).length,
  );
  await restoring.stop('SIGKILL');
  await copy.sql(`select pg_terminate_backend(pid) from pg_locks where not granted`);
  await reader.end();
  expect(await copy.run('verify')).toMatchObject({ status: 2, stderr: expect.stringContaining('has not finished') });

  expect((await copy.run('restore', folder('whole'))).stdout).toContain('watching them: ca. For a trial');
  expect((await copy.run('verify')).status).toBe(0);
});

test('serve makes and checks a backup, and tells of one that fails', async () => {
  const serveUntil = async (directory: string) => {
    const server = site.start(['serve', '--port', '0'], { CLAIMWIRE_BACKUP_DIR: directory });
    const tried = await eventually(
      'a backup',
      async () => (await site.sql('select error from backups where path = $1', [directory]))[0],
    );
    return { server, ...tried };
  };
  fs.mkdirSync(folder('nightly'));
  const good = await serveUntil(folder('nightly'));
  expect([good.error, fs.readdirSync(folder('nightly'))]).toEqual([null, [expect.stringMatching(/Z$/)]]);
  await good.server.stop();

  const listener = await hookThatRefuses();
  const bad = await serveUntil(folder('unmounted'));
  expect(bad.error).toContain('is not there');
  const { notice } = await eventually(
    'the notice',
    async () => (await site.sql('select notice from notifications'))[0],
  );
  expect(notice).toMatchObject({ type: 'backup.failed', summary: 'There is no good backup' });
  await bad.server.stop();
  listener.close();
});

async function hookThatRefuses() {
  const listener = createServer((_, response) => response.writeHead(503).end());
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const adding = site.start([
    'notify',
    'set',
    'hook',
    '--url',
    `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`,
    '--resume',
  ]);
  await adding.ended;
  return listener;
}

test('a backup of an archive that has lost a file fails, names it, and saves the rest', async () => {
  fs.rmSync(inArchive(site.data));
  expect(await site.run('backup', folder('lacking'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${CLAIMS} is missing`),
  });
  expect(await site.json('backup-check', folder('lacking'))).toMatchObject({
    sound: false,
    batches: 3,
    problems: [expect.stringContaining(CLAIMS)],
  });
});
