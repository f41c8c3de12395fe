import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { locks } from '../locks';
import type { ServerFiles } from './server-files';
import { requestStop } from './server-process';

const STOP_TIMEOUT_MS = 120_000;

/** The server that a lock file names is that of another folder, as when this one was copied while it ran. */
export class ServesAnother extends Error {}

/** A copy has the same password and all the same rows, so the proof is a new file, which only our own server can see. */
async function requireOwn(files: ServerFiles, client: pg.Client): Promise<void> {
  const name = `claimwire-proof-${randomUUID()}`;
  writeFileSync(join(files.cluster, name), '');
  try {
    const { rows } = await client.query<{ size: unknown }>('select (pg_stat_file($1, true)).size', [name]);
    if (rows[0].size === null) throw new ServesAnother();
  } finally {
    rmSync(join(files.cluster, name), { force: true });
  }
}

/**
 * Each process that uses the server holds a shared lock in it, which Postgres drops when the process dies.
 * Whoever can take that lock alone is the last user, and stops the server.
 */
export async function takeLease(files: ServerFiles, port: number): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: files.url(port), connectionTimeoutMillis: 10_000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
    await requireOwn(files, client);
    await client.query('select pg_advisory_lock_shared($1, 0)', [locks.lease]);
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}

/** Gives up a lease, and returns true if that stopped the server. */
export async function endLease(files: ServerFiles, lease: pg.Client): Promise<boolean> {
  try {
    await lease.query('select pg_advisory_unlock_all()');
    const { rows } = await lease.query<{ last: boolean }>('select pg_try_advisory_lock($1, 0) as last', [locks.lease]);
    const server = files.running();
    if (!rows[0].last || !server) return false;
    requestStop(files, server.pid);
    const deadline = Date.now() + STOP_TIMEOUT_MS;
    while (files.running()?.pid === server.pid && Date.now() < deadline) await sleep(5);
    return true;
  } finally {
    await lease.end();
  }
}
