import { generateKeyPairSync, verify } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Server, utils, type AuthContext, type ParsedKey } from 'ssh2';
import { usableKey } from '../src/places/private-key';
import { learnHostKeys, signIn, type Account } from '../src/places/sftp-connection';

const client = utils.generateKeyPairSync('ecdsa', { bits: 256, passphrase: 'phrase', cipher: 'aes256-ctr', rounds: 1 });
let tries = 0;
let keyPassed = false;

/** Each user may sign in only by the method that they are named for. */
function judge(context: AuthContext) {
  tries++;
  const settle = (right: boolean) => (right ? context.accept() : context.reject());
  if (context.username === 'both') {
    if (context.method === 'publickey' && !context.signature) return context.accept();
    if (keyPassed) return settle(context.method === 'password' && context.password === 'synthetic');
    keyPassed = context.method === 'publickey';
    return context.reject([keyPassed ? 'password' : 'publickey'], keyPassed);
  }
  if (context.method !== context.username) return context.reject();
  if (context.method === 'password') return settle(context.password === 'synthetic');
  if (context.method === 'publickey') return settle(client.public.includes(context.key.data.toString('base64')));
  if (context.method === 'keyboard-interactive')
    context.prompt('Password:', ([answer]) => settle(answer === 'synthetic'));
}

const server = new Server({ hostKeys: [utils.generateKeyPairSync('ecdsa', { bits: 256 }).private] }, (connection) =>
  connection.on('authentication', judge).on('error', () => undefined),
);
let pinned: Omit<Account, 'username'>;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
  pinned = { ...address, hostKey: (await learnHostKeys(address))[0].fingerprint };
});
afterAll(() => once(server.close(), 'close'));

test('no sign-in is tried in learning a host key, or when the pinned one is not shown', async () => {
  const account = { ...pinned, hostKey: `SHA256:${'A'.repeat(43)}`, username: 'password', password: 'synthetic' };
  await expect(signIn(account)).rejects.toThrow(`It shows ${pinned.hostKey}.`);
  expect(tries).toBe(0);
});

test.each([
  { username: 'password', password: 'synthetic' },
  { username: 'keyboard-interactive', password: 'synthetic' },
  { username: 'publickey', privateKey: client.private, passphrase: 'phrase' },
  { username: 'both', privateKey: client.private, passphrase: 'phrase', password: 'synthetic' },
])('$username signs in', async (account) => {
  await expect(signIn({ ...pinned, ...account }).then((connection) => connection.end())).resolves.toBeDefined();
});

test.each([
  [{ username: 'password', password: 'wrong' }, 'did not let password sign in'],
  [{ username: 'publickey', privateKey: client.private }, "The private key can't be read"],
  [{ username: 'publickey', privateKey: client.public }, 'That is a public key'],
])('a wrong credential is named (%#)', async (account, message) => {
  await expect(signIn({ ...pinned, ...account })).rejects.toThrow(message);
});

const pairs = {
  rsa: generateKeyPairSync('rsa', { modulusLength: 2048 }),
  ec: generateKeyPairSync('ec', { namedCurve: 'P-256' }),
  ed25519: generateKeyPairSync('ed25519'),
};

async function signsFor(type: keyof typeof pairs, text: string, passphrase?: string) {
  const key = utils.parseKey(await usableKey(text, passphrase), passphrase) as ParsedKey;
  const data = Buffer.from('signed');
  const hash = type === 'ed25519' ? undefined : 'sha256';
  return verify(hash, data, pairs[type].publicKey, key.sign(data, hash));
}

test.each(['rsa', 'ec', 'ed25519'] as const)(
  'an %s key is read in PKCS#8 form, with or without a passphrase',
  async (type) => {
    const pem = (more = {}) => String(pairs[type].privateKey.export({ format: 'pem', type: 'pkcs8', ...more }));
    const locked = pem({ cipher: 'aes-256-cbc', passphrase: 'phrase' });
    expect([await signsFor(type, pem()), await signsFor(type, locked, 'phrase')]).toEqual([true, true]);
    await expect(usableKey(locked, 'wrong')).rejects.toThrow('PKCS#8');
  },
);

test("a key is read in PuTTY's form, and the one kind that isn't is refused with the way out", async () => {
  const { x, d } = pairs.ed25519.privateKey.export({ format: 'jwk' });
  const field = (bytes: Buffer) => Buffer.concat([Buffer.from([0, 0, 0, bytes.length]), bytes]);
  const blob = (...fields: Buffer[]) => Buffer.concat(fields.map(field)).toString('base64');
  const ppk = [
    ...['PuTTY-User-Key-File-3: ssh-ed25519', 'Encryption: none', 'Comment: test', 'Public-Lines: 1'],
    blob(Buffer.from('ssh-ed25519'), Buffer.from(x!, 'base64url')),
    ...['Private-Lines: 1', blob(Buffer.from(d!, 'base64url')), 'Private-MAC: 00'],
  ].join('\r\n');
  expect(await signsFor('ed25519', ppk)).toBe(true);
  await expect(usableKey(ppk.replace('none', 'aes256-cbc'), 'phrase')).rejects.toThrow('Export OpenSSH key');
});
