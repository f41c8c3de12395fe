import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Server, utils, type AuthContext } from 'ssh2';
import { learnHostKeys, signIn, type Account } from '../src/places/sftp-connection';

const client = utils.generateKeyPairSync('ecdsa', { bits: 256, passphrase: 'phrase', cipher: 'aes256-ctr', rounds: 1 });
let tries = 0;

/** Each user may sign in only by the method that they are named for. */
function judge(context: AuthContext) {
  tries++;
  const settle = (right: boolean) => (right ? context.accept() : context.reject());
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
])('$username signs in', async (account) => {
  await expect(signIn({ ...pinned, ...account }).then((connection) => connection.end())).resolves.toBeDefined();
});

test.each([
  [{ username: 'password', password: 'wrong' }, 'did not let password sign in'],
  [{ username: 'publickey', privateKey: client.private }, "The private key can't be read"],
  [{ username: 'publickey', privateKey: client.public }, "The private key can't be read"],
])('a wrong credential is named (%#)', async (account, message) => {
  await expect(signIn({ ...pinned, ...account })).rejects.toThrow(message);
});
