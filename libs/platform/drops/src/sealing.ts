import { Refusal } from '@claimwire/findings';
import type { Settings } from '@claimwire/settings';
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

type KeyPlace = Pick<Settings, 'dataDirectory' | 'kafka'>;

const SHORTEST_KEY = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

async function keyText({ dataDirectory, kafka }: KeyPlace): Promise<string> {
  const given = process.env.CLAIMWIRE_SECRET_KEY?.trim();
  if (given && given.length < SHORTEST_KEY)
    throw new Refusal(`CLAIMWIRE_SECRET_KEY must be at least ${SHORTEST_KEY} random characters.`);
  if (given) return given;
  if (kafka) {
    throw new Refusal(
      'In a cluster, a stored password or key needs the same CLAIMWIRE_SECRET_KEY in the gateway, ingest and the command.',
    );
  }
  const path = join(dataDirectory, 'secret.key');
  if (!existsSync(path)) {
    await mkdir(dataDirectory, { recursive: true, mode: 0o700 });
    const draft = `${path}.${randomBytes(6).toString('hex')}`;
    await writeFile(draft, randomBytes(32).toString('hex'), { mode: 0o600, flush: true });
    // A link never replaces, so of two processes that make a key at once, both use the first.
    await link(draft, path)
      .catch((error: NodeJS.ErrnoException) => (error.code === 'EEXIST' ? undefined : Promise.reject(error)))
      .finally(() => rm(draft));
  }
  return (await readFile(path, 'utf8')).trim();
}

const keyOf = async (place: KeyPlace): Promise<Buffer> =>
  Buffer.from(hkdfSync('sha256', await keyText(place), '', 'claimwire secrets', 32));

/** Encrypts a secret under a key that is never in the database. */
export async function seal(place: KeyPlace, secret: string): Promise<string> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', await keyOf(place), nonce);
  return Buffer.concat([nonce, cipher.update(secret), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

export async function unseal(place: KeyPlace, sealed: string): Promise<string> {
  const bytes = Buffer.from(sealed, 'base64');
  const cipher = createDecipheriv('aes-256-gcm', await keyOf(place), bytes.subarray(0, NONCE_BYTES));
  try {
    cipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([cipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()]).toString();
  } catch {
    throw new Refusal(
      'A stored password or key was encrypted under another secret.key or CLAIMWIRE_SECRET_KEY. Put that back, or give it again.',
    );
  }
}
