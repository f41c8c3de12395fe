import { spawn } from 'node:child_process';
import { chownSync, statSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import {
  claimwire,
  eventually,
  freePort,
  isListening,
  scratchDirectory,
  startClaimwire,
  type Running,
} from '../support';

const directory = scratchDirectory();
const data = join(directory, 'data');
const env = { CLAIMWIRE_DATA: data };
const lockFile = join(data, 'postgres', 'data', 'postmaster.pid');
const server = () => {
  const lines = readFileSync(lockFile, 'utf8').split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3]), address: lines[5] };
};
const started: Running[] = [];
async function serve() {
  started.push(startClaimwire(['serve', '--port', '0'], env));
  await started.at(-1)!.ready();
  return started.at(-1)!;
}
const stray = join(directory, 'stray.txt');
writeFileSync(stray, 'not a data file');

afterEach(async () => {
  await Promise.all(started.splice(0).map((running) => running.stop('SIGKILL')));
  await eventually('Postgres to stop', () => !existsSync(lockFile));
});
afterAll(() => rmSync(directory, { recursive: true, force: true }));

test('three first commands at once share one new database, and the last one stops it', async () => {
  const results = await Promise.all([1, 2, 3].map(() => claimwire(['submit', stray, '--json'], env)));
  expect(results.map(({ stdout }) => JSON.parse(stdout).batches[0].id).sort()).toEqual([1, 2, 3]);
  expect(existsSync(lockFile)).toBe(false);
});

test('the server outlives the process that started it, on loopback and behind a password', async () => {
  const first = await serve();
  const { pid, port, address } = server();
  const second = await serve();
  expect(await first.stop()).toBe(0);
  expect((await claimwire(['submit', stray], env)).status).toBe(1);
  expect([server().pid, address]).toEqual([pid, '127.0.0.1']);
  const stranger = new pg.Client({
    host: '127.0.0.1',
    port,
    user: 'claimwire',
    password: 'guess',
    database: 'postgres',
  });
  await expect(stranger.connect()).rejects.toThrow('password authentication failed');
  await second.stop();
  expect(await isListening(port)).toBe(false);
});

test('killing Claimwire leaves no Postgres behind', async () => {
  const running = await serve();
  const { port } = server();
  await running.stop('SIGKILL');
  await eventually('Postgres to stop', () => !existsSync(lockFile));
  expect(await isListening(port)).toBe(false);
});

test('a server that dies under a running Claimwire is started again', async () => {
  await serve();
  const { pid, port } = server();
  process.kill(pid, 'SIGQUIT');
  await eventually('a new server', () => existsSync(lockFile) && server().pid !== pid && isListening(port));
  expect((await claimwire(['submit', stray], env)).status).toBe(1);
});

test.each(['ready', 'starting'])(
  "a lock file left %s by a power cut is cleared, and its id's new process left alone",
  async (state) => {
    const cluster = join(data, 'postgres', 'data');
    const { uid, gid } = statSync(cluster);
    const other = spawn('sleep', ['200'], { uid });
    writeFileSync(lockFile, [other.pid, cluster, 1, await freePort(), '', '127.0.0.1', '1 1', state, ''].join('\n'));
    chownSync(lockFile, uid, gid);
    const { status } = await claimwire(['held', 'list'], env);
    expect([status, other.exitCode, other.signalCode]).toEqual([0, null, null]);
    other.kill();
  },
);

test('a copy of the data directory opens on its own', async () => {
  cpSync(data, join(directory, 'copy'), { recursive: true });
  const [copy, original] = [
    await claimwire(['submit', stray, '--json', '--data', join(directory, 'copy')]),
    await claimwire(['submit', stray, '--json'], env),
  ];
  expect(JSON.parse(copy.stdout).batches[0].id).toBe(JSON.parse(original.stdout).batches[0].id);
});

test("another Postgres version's files are refused, with the way out", async () => {
  writeFileSync(join(directory, 'copy', 'postgres', 'data', 'PG_VERSION'), '17\n');
  const { status, stderr } = await claimwire(['held', 'list', '--data', join(directory, 'copy')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/written by Postgres 17.*claimwire backup/)]);
});

test('check starts no database', async () => {
  await claimwire(['check', stray, '--data', join(directory, 'never')]);
  expect(existsSync(join(directory, 'never'))).toBe(false);
});
