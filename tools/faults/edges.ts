import { addKey } from '@claimwire/access';
import { addDrop } from '@claimwire/drops';
import { locks, type ArchivedFile } from '@claimwire/postgres';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../../test/support';
import { Sshd } from '../../test/support/sshd';
import { PATIENCE_MS, type Rig } from './rig';
import type { FileStep } from './workload';

const by = { actor: 'fault test', local: true };
const FOLDERS = ['incoming', 'answers', 'rejects', 'outgoing'];

/** The ways in and out of a cluster: an OpenSSH server that is its drop, and its gateways. */
export class Edges {
  private readonly uploaded: string[] = [];
  private requests = 0;

  private constructor(
    private readonly rig: Rig,
    readonly sshd: Sshd,
    private readonly key: string,
  ) {}

  static async open(rig: Rig, estates: readonly string[]): Promise<Edges> {
    const { secret } = await addKey(rig.installation.database, by, {
      name: 'sender',
      role: 'submitter',
      limitedTo: null,
    });
    const sshd = await Sshd.open();
    for (const folder of FOLDERS) mkdirSync(join(sshd.home, folder));
    await addDrop(rig.installation, by, {
      name: 'partner',
      kind: 'sftp',
      host: '127.0.0.1',
      port: sshd.port,
      username: sshd.username,
      hostKey: sshd.fingerprint(),
      privateKey: { file: sshd.clientKey },
      limitedTo: estates.map((naic) => `estate:${naic}`),
      recipients: ['*'],
      pollSeconds: 1,
      settleSeconds: 1,
    });
    return new Edges(rig, sshd, secret);
  }

  /** Resolves once the file is taken in, so that the order of arrival is that of the run with no faults. */
  async send({ name, bytes, via }: FileStep): Promise<void> {
    if (await this.isTaken(name)) return;
    if (via === 'gateway') return this.post(name, bytes);
    const path = join(this.sshd.home, 'incoming', name);
    if (!this.uploaded.includes(name)) {
      writeFileSync(path, bytes);
      this.uploaded.push(name);
    }
    // A file leaves the folder only after it is taken in, and looking there costs the database nothing.
    await eventually(`${name} to be taken from the drop`, () => !existsSync(path), PATIENCE_MS);
    if (!(await this.isTaken(name))) throw new Error(`${name} has left the drop, and was not taken in.`);
  }

  /** Each C file must be in the outgoing folder once and whole, and each uploaded file gone, with one receipt. */
  async problems(): Promise<string[]> {
    const unsent = `select from deliveries where delivered_at is null
      union all select from answers left join routed_answers r using (submission_id, last_judgement_id) where r is null`;
    await eventually('the deliveries', async () => (await this.rig.sql(unsent)).length === 0, PATIENCE_MS).catch(
      () => undefined,
    );
    const reports = await this.rig.sql<ArchivedFile>(
      `select file->>'name' as name, file->>'sha256' as sha256 from answers, json_array_elements(answer->'outputs') as file
       where file->>'name' ~ '^\\d{5}C.*\\.txt$'`,
    );
    const namesIn = (folder: string) => readdirSync(join(this.sshd.home, folder));
    const hashOf = (name: string) =>
      createHash('sha256')
        .update(readFileSync(join(this.sshd.home, 'outgoing', name)))
        .digest('hex');
    const folders: [string, string[], string[]][] = [
      ['incoming', [], namesIn('incoming')],
      [
        'outgoing',
        reports.map(({ name, sha256 }) => `${name} ${sha256}`),
        namesIn('outgoing').map((name) => `${name} ${hashOf(name)}`),
      ],
      [
        'answers',
        this.uploaded.map((name) => `${name}.receipt.json`),
        namesIn('answers').filter((name) => !/\.findings\.(csv|html)$/.test(name)),
      ],
    ];
    return folders.flatMap(([folder, expected, found]) => [
      ...expected.filter((name) => !found.includes(name)).map((name) => `The drop's ${folder} lacks ${name}.`),
      ...found
        .filter((name) => !expected.includes(name))
        .map((name) => `The drop's ${folder} should not have ${name}.`),
    ]);
  }

  /** It waits for an arrival that is about to commit, as one from a gateway that was just killed may be. */
  private async isTaken(name: string): Promise<boolean> {
    await this.rig.sql(`select pg_advisory_xact_lock($1, hashtext(''))`, [locks.arrival]);
    return (await this.rig.sql('select from submissions where name = $1', [name])).length > 0;
  }

  private async post(name: string, body: Buffer): Promise<void> {
    const gateways = this.rig.workers.filter(({ service }) => service === 'gateway');
    const port = await gateways[this.requests++ % gateways.length].running.ready();
    const reply = await fetch(`http://127.0.0.1:${port}/api/v1/batches?name=${encodeURIComponent(name)}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${this.key}` },
      body: new Uint8Array(body),
    });
    const text = await reply.text();
    if (!reply.ok) throw new Error(`The gateway answered ${reply.status}: ${text}`);
  }
}
