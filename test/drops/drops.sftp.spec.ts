import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, eventually, Site, udsSample, type Running } from '../support';
import { openRelay, Sshd } from '../support/sshd';

let site: Site, sshd: Sshd, relay: Awaited<ReturnType<typeof openRelay>>;
const servers: Running[] = [];

const remote = (...parts: string[]) => join(sshd.home, ...parts);
const sha256 = (path: string) => createHash('sha256').update(readFileSync(path)).digest('hex');
const arrivals = (name: string) => site.sql('select sha256 from submissions where name = $1', [name]);
const dropOf = async (name: string) => (await site.json('drop', 'list')).drops.find((drop: any) => drop.name === name);
const sweepError = async () => (await site.sql('select error from drop_sweeps where failing_since is not null'))[0];

async function receiptOf(name: string) {
  const path = remote('answers', `${name}.receipt.json`);
  await eventually(`the receipt for ${name}`, () => existsSync(path));
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** The sample's notes, with its first record repeated to make a file of some size, and its trailer left wrong. */
function bulkyFile(name: string, megabytes: number) {
  const [header, record, ...rest] = readFileSync(udsSample('21040FCA01NY1000320180507.txt'), 'latin1').split(/(?<=\n)/);
  return site.file(name, header + record.repeat((megabytes * 2 ** 20) / record.length) + name + rest.join(''));
}

const signIn = (port: number, hostKey: string, key = sshd.clientKey) =>
  `--host 127.0.0.1 --port ${port} --username ${sshd.username} --host-key ${hostKey} --key-file ${key}`.split(' ');

beforeAll(async () => {
  [site, sshd] = await Promise.all([Site.embedded(), Sshd.open()]);
  relay = await openRelay(sshd.port);
  await addEstate(site);
});
afterAll(async () => {
  relay?.close();
  await Promise.all([site?.close(), sshd?.close()]);
});

describe('setting up', () => {
  test('"drop host-key" prints the fingerprints that ssh-keygen does', async () => {
    expect((await site.json('drop', 'host-key', '127.0.0.1', '--port', String(sshd.port))).hostKeys).toEqual([
      { type: 'ssh-ed25519', fingerprint: sshd.fingerprint() },
      { type: 'ecdsa-sha2-nistp256', fingerprint: sshd.fingerprint('host-ecdsa') },
    ]);
  });

  test('a server without the pinned key is not signed in to', async () => {
    const timing = ['--poll-seconds', '1', '--settle-seconds', '2'];
    const account = signIn(relay.port, sshd.fingerprint('client'));
    await site.json('drop', 'add', 'ca', ...account, '--estate', '21040', '--recipient', 'CA01', ...timing);
    const { status, stdout } = await site.run('drop', 'test', 'ca');
    expect(stdout).toContain(
      `does not have the pinned host key, so nothing was sent to it. It shows ${sshd.fingerprint()}`,
    );
    expect([status, sshd.log.includes(sshd.username)]).toEqual([1, false]);
  });

  test("any of the server's keys may be pinned, and missing folders are made only when asked for", async () => {
    await site.json('drop', 'set', 'ca', '--host-key', sshd.fingerprint('host-ecdsa'));
    const { steps } = await site.json('drop', 'test', 'ca');
    expect(steps.map((step: any) => step.ok)).toEqual([true, false, false, false, false]);
    expect(steps[1].text).toBe("Claimwire can't list incoming on 127.0.0.1: it is not there.");
    expect((await site.json('drop', 'test', 'ca', '--make-folders')).ok).toBe(true);
    expect(readdirSync(sshd.home, { recursive: true }).sort()).toEqual(['answers', 'incoming', 'outgoing', 'rejects']);
  });
});

describe('with two processes watching', () => {
  beforeAll(async () => {
    servers.push(site.start(['serve', '--port', '0']), site.start(['serve', '--port', '0']));
    await Promise.all(servers.map((server) => server.ready()));
  });

  test('a slow upload is taken once and whole, and its answer is delivered', async () => {
    // CSV has no trailer to go by, so only its standing still can show that it is whole.
    const rows = Array.from(
      { length: 900 },
      (_, at) => `t${at},21040,${900000 + at},1,635005,reserve,2018-06-01,1.00\n`,
    );
    const path = site.file('slow.csv', `id,estate,claim,claimant,coverage,action,date,amount\n${rows.join('')}`);
    const upload = sshd.sftp(`put ${path} incoming/`, '-l', '64', '-B', '1024', '-R', '1');
    await eventually(
      'the upload to be seen',
      async () => (await site.sql('select from drop_sweeps where waiting = 1'))[0],
    );
    expect(await upload.ended).toBe(0);

    expect(await receiptOf('slow.csv')).toMatchObject({ sha256: sha256(path), batches: [{ records: { total: 900 } }] });
    expect(await arrivals('slow.csv')).toEqual([{ sha256: sha256(path) }]);
    expect(readdirSync(remote('incoming'))).toEqual([]);
  });

  test('an upload that a restart cuts off is left to be resumed', async () => {
    const path = bulkyFile('resumed.txt', 0.3);
    const upload = sshd.sftp(`put ${path} incoming/`, '-l', '256', '-B', '4096', '-R', '1');
    await eventually(
      'a part to arrive',
      () => statSync(remote('incoming/resumed.txt'), { throwIfNoEntry: false })?.size,
    );
    await sshd.kill();
    expect(await upload.ended).not.toBe(0);
    await sshd.start();

    // A file that came later is taken, so the part has stood still for longer than a whole file must.
    const name = '21040ACA01NY1000120180507.txt';
    await sshd.sftp(`put ${udsSample(name)} incoming/`).ended;
    expect((await receiptOf(name)).batches[0].status).toBe('accepted');
    expect(await arrivals('resumed.txt')).toEqual([]);

    expect(await sshd.sftp(`reput ${path} incoming/resumed.txt`).ended).toBe(0);
    await receiptOf('resumed.txt');
    expect(await arrivals('resumed.txt')).toEqual([{ sha256: sha256(path) }]);
  });

  test('a restart in the middle of a download, and another in that of a delivery, lose nothing', async () => {
    const path = bulkyFile('large.txt', 4);
    const downloading = relay.holdAfter(1_000_000, 'down');
    writeFileSync(remote('incoming/large.txt'), readFileSync(path));
    await downloading;
    await sshd.kill();
    expect((await eventually('the failure to be noted', sweepError)).error).toMatch(
      /127.0.0.1 (was lost|can't be reached)/,
    );
    expect([await arrivals('large.txt'), readdirSync(remote('incoming'))]).toEqual([[], ['large.txt']]);

    // Its trailer is wrong, so the file is rejected and goes back whole.
    const delivering = relay.holdAfter(1_000_000, 'up');
    await sshd.start();
    await delivering;
    await sshd.kill();
    await eventually(
      'the delivery to fail',
      async () => (await site.sql('select from deliveries where error is not null'))[0],
    );
    const partial = readdirSync(remote('rejects')).filter((name) => name.includes('large') || name.startsWith('.'));
    expect(partial).toEqual([expect.stringMatching(/^\.claimwire-.*\.part$/)]);

    await sshd.start();
    expect((await receiptOf('large.txt')).batches[0].status).toBe('rejected');
    await eventually(
      'all to arrive',
      async () => !(await site.sql('select from deliveries where delivered_at is null'))[0],
    );
    expect(readdirSync(remote('rejects')).filter((name) => name.includes('large') || name.startsWith('.'))).toEqual([
      'large.txt',
      'large.txt.findings.csv',
      'large.txt.findings.html',
    ]);
    expect(sha256(remote('rejects/large.txt'))).toBe(sha256(path));
    expect([await arrivals('large.txt'), readdirSync(remote('incoming'))]).toEqual([[{ sha256: sha256(path) }], []]);
  });

  test('when the watching process is killed in a download, the other takes the file', async () => {
    const path = bulkyFile('handed-over.txt', 2);
    const downloading = relay.holdAfter(500_000, 'down');
    writeFileSync(remote('incoming/handed-over.txt'), readFileSync(path));
    await downloading;
    const watching = servers.filter((server) => server.stderr.includes('File taken.'));
    expect(watching).toHaveLength(1);
    await watching[0].stop('SIGKILL');

    await receiptOf('handed-over.txt');
    expect(await arrivals('handed-over.txt')).toEqual([{ sha256: sha256(path) }]);
    expect(await dropOf('ca')).toMatchObject({ state: 'working', takenFiles: 5, waitingFiles: 0 });
  });

  test("a C report goes to the receiver's folder", async () => {
    const { file } = await site.json('report', 'c', '--estate', '21040', '--through', '2018-05-31', '--out', site.out);
    await eventually('the report', () => existsSync(remote('outgoing', file)));
    expect(sha256(remote('outgoing', file))).toBe(sha256(join(site.out, file)));
  });
});
