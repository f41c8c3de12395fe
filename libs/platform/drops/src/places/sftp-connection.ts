import { Refusal } from '@claimwire/findings';
import { createHash } from 'node:crypto';
import type { AuthenticationType, AuthHandlerMiddleware, Client, ConnectConfig, ServerHostKeyAlgorithm } from 'ssh2';
import { z } from 'zod';
import { hostName, portNumber, readInput } from '../input';
import { usableKey } from './private-key';

interface Server {
  host: string;
  port: number;
}

export interface Account extends Server {
  username: string;
  hostKey: string;
  password?: string;
  privateKey?: string;
  passphrase?: string;
}

export interface HostKey {
  /** Such as `ssh-ed25519`. */
  type: string;
  /** As `ssh-keygen -l` prints it. */
  fingerprint: string;
}

const HANDSHAKE_MS = 20_000;
const KEEPALIVE_MS = 15_000;

/** A server shows one key on each connection, so each kind is asked for in turn. */
const KEY_KINDS: ServerHostKeyAlgorithm[][] = [
  ['ssh-ed25519'],
  ['ecdsa-sha2-nistp256', 'ecdsa-sha2-nistp384', 'ecdsa-sha2-nistp521'],
  ['rsa-sha2-512', 'rsa-sha2-256', 'ssh-rsa'],
];

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'it refused the connection',
  ENOTFOUND: 'no such host is known',
  EAI_AGAIN: 'its name could not be looked up',
  ECONNRESET: 'it closed the connection',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ETIMEDOUT: 'it did not answer in time',
};

type SshError = NodeJS.ErrnoException & { level?: string };

function hostKeyOf(key: Buffer): HostKey {
  const type = key.toString('latin1', 4, 4 + key.readUInt32BE(0)).replace(/[^\w@.-]/g, '');
  return { type, fingerprint: `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}` };
}

function refusalOf({ host, port, username }: ConnectConfig, error: SshError): Refusal {
  if (error.level === 'client-authentication')
    return new Refusal(`${host} did not let ${username} sign in. Check the user name, and the password or key.`);
  if (/privateKey/.test(error.message))
    return new Refusal(
      "The private key can't be read. Give it in OpenSSH, PEM, PKCS#8 or PuTTY form, with its passphrase if it has one.",
    );
  const cause = CAUSES[error.level === 'client-timeout' ? 'ETIMEDOUT' : (error.code ?? '')] ?? error.message;
  return new Refusal(`${host} can't be reached on port ${port}: ${cause.replace(/\.$/, '')}.`);
}

/** Tries what the server asks for next, each way once. Some want a key and then a password (RFC 4252, section 5.1). */
function asServerAsks({ privateKey, password }: ConnectConfig): AuthHandlerMiddleware {
  const untried = new Set<AuthenticationType>([
    ...(privateKey ? (['publickey'] as const) : []),
    ...(password === undefined ? [] : (['password', 'keyboard-interactive'] as const)),
  ]);
  return (asked: AuthenticationType[] | null, _partly, next) => {
    if (!asked) return next('none');
    // Some servers don't list all that they take.
    const way = [...untried].find((each) => asked.includes(each)) ?? [...untried].at(0);
    if (way) untried.delete(way);
    // The library takes false for "no way is left", though its types don't say so.
    next(way ?? (false as never));
  };
}

/** Undefined if the server has no key of this kind, or `trusts` declines it. No credential has then been sent. */
async function handshake(
  config: ConnectConfig,
  serverHostKey: ServerHostKeyAlgorithm[],
  trusts: (key: HostKey) => boolean,
  signal?: AbortSignal,
): Promise<Client | undefined> {
  const client = new (await import('ssh2')).Client();
  const abandon = (): void => void client.destroy();
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abandon);
  let declined = false;
  try {
    await new Promise<void>((resolve, reject) => {
      client
        .on('ready', resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('it closed the connection')))
        .on('keyboard-interactive', (_name, _instructions, _language, prompts, finish) =>
          finish(prompts.map(() => config.password ?? '')),
        )
        .connect({
          ...config,
          algorithms: { serverHostKey },
          tryKeyboard: config.password !== undefined,
          authHandler: asServerAsks(config),
          readyTimeout: HANDSHAKE_MS,
          keepaliveInterval: KEEPALIVE_MS,
          hostVerifier: (key: Buffer) => !(declined = !trusts(hostKeyOf(key))),
        });
    });
    return client.setNoDelay(true);
  } catch (error) {
    client.destroy();
    if (declined || /no matching host key/i.test((error as Error).message)) return undefined;
    throw refusalOf(config, error as SshError);
  } finally {
    signal?.removeEventListener('abort', abandon);
  }
}

/** Signs in, but only to a server that holds the pinned key. */
export async function signIn({ hostKey, ...account }: Account, signal?: AbortSignal): Promise<Client> {
  account.privateKey &&= await usableKey(account.privateKey, account.passphrase);
  const shown: string[] = [];
  const trusts = ({ fingerprint }: HostKey): boolean => shown.push(fingerprint) > 0 && fingerprint === hostKey;
  for (const kind of KEY_KINDS) {
    const client = await handshake(account, kind, trusts, signal);
    if (client) return client;
  }
  throw new Refusal(
    `${account.host} does not have the pinned host key, so nothing was sent to it. It shows ${shown.join(' and ') || 'none'}. ` +
      'Pin a new key only once its owner confirms it.',
  );
}

/** The keys that a server shows, for a person to confirm with its owner before pinning one. It never signs in. */
export async function learnHostKeys(given: { host: string; port?: number }): Promise<HostKey[]> {
  const server: Server = readInput(z.strictObject({ host: hostName, port: portNumber.default(22) }), given);
  const keys: HostKey[] = [];
  const note = (key: HostKey): boolean => {
    keys.push(key);
    return false;
  };
  for (const kind of KEY_KINDS) await handshake({ ...server, username: 'claimwire' }, kind, note);
  if (keys.length === 0) throw new Refusal(`${server.host} has no Ed25519, ECDSA or RSA host key.`);
  return keys;
}
