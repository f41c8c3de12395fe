import { openClaim } from '@claimwire/uds-records';
import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { addEstate, scratchDirectory, Site } from '../../test/support';
import { command, timed, type Measure } from './measure';

/** The generated files of one run, each made once. */
export class Workshop {
  readonly directory = scratchDirectory();
  private readonly made = new Map<string, string[]>();
  private shared?: Site;

  constructor(
    readonly records: number,
    readonly runs: number,
  ) {}

  async generate(kind: string, records: number, ...more: string[]): Promise<string[]> {
    const args = ['generate', kind, '--records', String(Math.ceil(records)), ...more];
    const key = args.join(' ');
    if (!this.made.has(key)) {
      const { stdout } = await command([...args, '--json', '--out', join(this.directory, String(this.made.size))]);
      this.made.set(key, JSON.parse(stdout as string).outputs);
    }
    return this.made.get(key) as string[];
  }

  async claims(records = this.records, ...more: string[]): Promise<string> {
    return (await this.generate('A', records, ...more))[0];
  }

  /** The A file's 56 fields, ready for COPY. */
  async claimsAsRows(): Promise<string> {
    const [source, path] = [await this.claims(), join(this.directory, 'claims.tsv')];
    async function* rows(): AsyncIterable<string> {
      for await (const line of createInterface({ input: createReadStream(source, 'latin1'), crlfDelay: Infinity })) {
        if (line[0] === 'A') yield `${openClaim.list.map((field) => field.text(line)).join('\t')}\n`;
      }
    }
    if (!this.made.has(path)) await pipeline(rows, createWriteStream(path));
    this.made.set(path, []);
    return path;
  }

  /** An installation with one estate, which the first job to ask fills, and which lasts to the end of the run. */
  async sharedFund(fill: (site: Site) => Promise<void>): Promise<Site> {
    if (this.shared) return this.shared;
    this.shared = await Site.embedded();
    await addEstate(this.shared);
    await fill(this.shared);
    return this.shared;
  }

  async close(): Promise<void> {
    await this.shared?.close();
    rmSync(this.directory, { recursive: true, force: true });
  }
}

/** A new installation with one estate. Its Postgres is running, for our jobs and the baselines alike. */
export async function withFund<T>(work: (site: Site) => Promise<T>): Promise<T> {
  const site = await Site.embedded();
  try {
    await addEstate(site);
    return await work(site);
  } finally {
    await site.close();
  }
}

export const textColumns = (count: number): string =>
  Array.from({ length: count }, (_, at) => `c${at + 1} text`).join();

/** Times one COPY statement, from a file or to one. Nothing that went before is left for it to write out. */
export async function timeCopy(site: Site, statement: string, path: string): Promise<Measure> {
  await site.sql('checkpoint');
  const client = new pg.Client({ connectionString: site.postgres.url });
  await client.connect();
  const copy = (): Promise<void> =>
    statement.includes('from stdin')
      ? pipeline(createReadStream(path, { highWaterMark: 1 << 20 }), client.query(copyFrom(statement)))
      : pipeline(client.query(copyTo(statement)), createWriteStream(path, { flush: true }));
  return timed(copy).finally(() => client.end());
}

export async function timeCommand(site: Site, ...args: string[]): Promise<Measure> {
  await site.sql('checkpoint');
  return command(args, site.env);
}
