import { Refusal } from '@claimwire/findings';
import { renameFile } from '@claimwire/settings';
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { isOpenToAll, isRoot, postgresHome } from './binaries';
import type { ServerFiles } from './server-files';
import { windowsRefusal } from './windows';

const MAJOR_VERSION = '18';
const NOBODY = 65534;

// prettier-ignore
const SERVER_SETTINGS = [
  'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'shared_buffers=256MB', 'max_connections=200',
  'wal_level=minimal', 'max_wal_senders=0', 'max_wal_size=4GB', 'wal_init_zero=off', 'io_method=sync',
  // The details of an error quote the row, which may hold personal numbers.
  'log_error_verbosity=terse', 'log_min_error_statement=panic', 'log_checkpoints=off', 'log_min_messages=error',
];

/** Runs one of Postgres's programs, with `folder` standing for the server's folder in its arguments. */
function run(files: ServerFiles, program: string, args: (folder: string) => string[]): ChildProcess {
  if (process.platform === 'win32') return runOnWindows(files, program, args(files.directory));
  const log = fs.openSync(files.log, 'a', 0o600);
  const stdio: (number | 'ignore')[] = ['ignore', log, log];
  const options: SpawnOptions = { stdio, detached: true, cwd: '/' };
  let folder = files.directory;
  if (isRoot()) {
    Object.assign(options, { uid: NOBODY, gid: NOBODY });
    if (!isOpenToAll(files.dataDirectory)) {
      if (process.platform !== 'linux')
        throw new Refusal(`Postgres can't reach ${folder} when Claimwire runs as root. Run it as another user.`);
      // Handed the folder already open, Postgres needs no way through the private folders above it.
      folder = `/proc/self/fd/${stdio.push(fs.openSync(folder, 'r')) - 1}`;
    }
  }
  const child = spawn(join(postgresHome(), 'bin', program), args(folder), options);
  for (const descriptor of new Set(stdio)) if (descriptor !== 'ignore') fs.closeSync(descriptor);
  return child;
}

/**
 * A detached program has no console, so each that it starts opens a window. One that is handed a file shares ours, and its
 * Ctrl-C. With neither, it gets a hidden console of its own.
 */
function runOnWindows(files: ServerFiles, program: string, args: string[]): ChildProcess {
  fs.closeSync(fs.openSync(files.log, 'a'));
  // The server would inherit a pipe from pg_ctl, and keep it open.
  const stdio: SpawnOptions['stdio'] = ['ignore', 'ignore', program === 'initdb' ? 'pipe' : 'ignore'];
  const child = spawn(join(postgresHome(), 'bin', program), args, { stdio, windowsHide: true });
  child.stderr?.on('data', (text: Buffer) => fs.appendFileSync(files.log, text));
  return child;
}

export function failure(files: ServerFiles, what: string, status: number | null = null): Error {
  const refusal = process.platform === 'win32' && windowsRefusal(status, [files.dataDirectory, postgresHome()]);
  if (refusal) return refusal;
  const lastLines = fs.readFileSync(files.log, 'utf8').trim().split('\n').slice(-3).join(' ');
  return new Error(`The embedded Postgres ${what}. Its log, ${files.log}, ends: ${lastLines}`);
}

/** A folder that root made, or copied, must belong to the user that Postgres runs as. */
function handOver(path: string): void {
  if (!isRoot() || fs.statSync(path).uid === NOBODY) return;
  if (fs.statSync(path).isDirectory()) for (const name of fs.readdirSync(path)) handOver(join(path, name));
  fs.chownSync(path, NOBODY, NOBODY);
}

/** Made under another name and then renamed, so that a crash or a second process never meets half a database. */
async function initialise(files: ServerFiles): Promise<void> {
  const name = `new-${randomBytes(6).toString('hex')}`;
  const passwordFile = join(files.directory, `${name}.password`);
  fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  handOver(passwordFile);
  try {
    const initdb = run(files, 'initdb', (folder) => [
      ...['-D', join(folder, name), '-U', 'claimwire', `--pwfile=${join(folder, `${name}.password`)}`],
      ...['-A', 'scram-sha-256', '-E', 'UTF8', '--locale=C'],
    ]);
    const [status] = (await once(initdb, 'close')) as [number];
    if (status !== 0) throw failure(files, 'could not make its database', status);
    await renameFile(passwordFile, join(files.directory, name, 'claimwire-password'));
    await renameFile(join(files.directory, name), files.cluster);
  } catch (error) {
    if (!fs.existsSync(files.cluster)) throw error;
  } finally {
    for (const leftover of [passwordFile, join(files.directory, name)])
      fs.rmSync(leftover, { recursive: true, force: true });
  }
}

export async function prepare(files: ServerFiles): Promise<void> {
  fs.mkdirSync(files.directory, { recursive: true, mode: 0o700 });
  handOver(files.directory);
  if (!fs.existsSync(files.cluster)) await initialise(files);
  const version = fs.readFileSync(join(files.cluster, 'PG_VERSION'), 'utf8').trim();
  if (version !== MAJOR_VERSION) {
    throw new Refusal(
      `${files.dataDirectory} was written by Postgres ${version}, and this Claimwire has Postgres ${MAJOR_VERSION}. ` +
        'Run "claimwire backup" with the Claimwire that wrote it, then "claimwire restore" with this one.',
    );
  }
  // Postgres refuses a folder that others can read, as a copied one often is.
  fs.chmodSync(files.cluster, 0o700);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts a server that outlives this process. If one is running already, the new one sees its lock file and ends. */
export async function launch(files: ServerFiles, port?: number): Promise<ChildProcess> {
  const settings = [`port=${port ?? (await freePort())}`, ...SERVER_SETTINGS].flatMap((setting) => ['-c', setting]);
  // On Windows only pg_ctl can shed an administrator's rights.
  const child =
    process.platform === 'win32'
      ? run(files, 'pg_ctl', (folder) => [
          'start',
          '-w',
          '-l',
          files.log,
          '-D',
          join(folder, 'data'),
          '-o',
          settings.join(' '),
        ])
      : run(files, 'postgres', (folder) => ['-D', join(folder, 'data'), ...settings]);
  await once(child, 'spawn');
  child.unref();
  return child;
}

export function requestStop(files: ServerFiles, pid: number): void {
  if (process.platform === 'win32')
    run(files, 'pg_ctl', (folder) => ['stop', '-m', 'fast', '-D', join(folder, 'data')]);
  else process.kill(pid, 'SIGINT');
}
