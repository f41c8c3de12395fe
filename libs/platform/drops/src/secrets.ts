import { Refusal } from '@claimwire/findings';
import type { Settings } from '@claimwire/settings';
import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { z } from 'zod';
import type { Caller } from './caller';
import { seal, unseal } from './sealing';

const LONGEST_SECRET = 32_768;

/** The secret itself, which is stored encrypted, or from the command line only, where to read it. Null removes it. */
export const secretInput = z
  .union(
    [
      z.string().min(1, 'must not be empty').max(LONGEST_SECRET, 'is too long'),
      z.strictObject({ env: z.string().regex(/^[A-Za-z_]\w{0,200}$/, 'must name a variable, such as SUDS_PASSWORD') }),
      z.strictObject({ file: z.string().min(1).max(4096) }),
    ],
    'must be text',
  )
  .nullable();

export type SecretInput = z.infer<typeof secretInput>;
export type StoredSecret = { sealed: string } | { env: string } | { file: string };
export type StoredSecrets<Name extends string> = Partial<Record<Name, StoredSecret>>;

/**
 * The secrets that stand after a change. `redirected` says that they would now go to another server or account:
 * an API user must then give them again, or could have one that they never knew sent to a server of their own.
 */
export async function changeSecrets<Name extends string>(
  settings: Settings,
  by: Caller,
  before: StoredSecrets<Name>,
  given: Record<Name, SecretInput | undefined>,
  redirected: boolean,
): Promise<StoredSecrets<Name>> {
  const after: StoredSecrets<Name> = {};
  for (const name of Object.keys(given) as Name[]) {
    const secret: SecretInput | undefined = given[name];
    if (secret === null) continue;
    if (typeof secret === 'string') {
      after[name] = { sealed: await seal(settings, secret) };
    } else if (secret) {
      if (!by.local)
        throw new Refusal(`Only the command line can take ${name} from a file or a variable. Give its value instead.`);
      after[name] = 'file' in secret ? { file: resolve(secret.file) } : secret;
    } else if (before[name]) {
      if (redirected && !by.local) throw new Refusal(`The server or the account changes, so give ${name} again.`);
      after[name] = before[name];
    }
  }
  return after;
}

/** Read at each use, so that a rotated file takes effect without a restart. */
export async function revealSecret(settings: Settings, secret?: StoredSecret): Promise<string | undefined> {
  if (!secret) return undefined;
  if ('sealed' in secret) return unseal(settings, secret.sealed);
  if ('env' in secret) {
    if (process.env[secret.env]) return process.env[secret.env];
    throw new Refusal(`The variable ${secret.env} is not set for this process. Set it, and start Claimwire again.`);
  }
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    throw new Refusal(`The file ${secret.file} can't be read (${code}).`);
  };
  const found = await stat(secret.file).catch(unreadable);
  if (!found.isFile() || found.size === 0 || found.size > LONGEST_SECRET)
    throw new Refusal(`${secret.file} is not a file that holds a password or a key.`);
  return (await readFile(secret.file, 'utf8').catch(unreadable)).replace(/\r?\n$/, '');
}

/** Where each secret is kept, and never what it is. */
export function describeSecrets<Name extends string>(secrets: StoredSecrets<Name>): Partial<Record<Name, string>> {
  const where = (secret: StoredSecret): string =>
    'sealed' in secret ? 'stored encrypted' : 'env' in secret ? `variable ${secret.env}` : `file ${secret.file}`;
  return Object.fromEntries(
    Object.entries(secrets).map(([name, secret]) => [name, where(secret as StoredSecret)]),
  ) as Partial<Record<Name, string>>;
}
