import { EmbeddedPostgres } from '@claimwire/postgres';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { BUNDLE, claimwire, startClaimwire, type Env, type Running } from './command';

const silent = () => undefined;
export const quietLog = { debug: silent, info: silent, warn: silent, error: silent };

export const scratchDirectory = () => mkdtempSync(join(tmpdir(), 'claimwire-test-'));

/** One installation in a folder of its own, driven through the built command. Its Postgres stays up between commands. */
export class Site {
  readonly directory = scratchDirectory();
  readonly data = join(this.directory, 'data');
  readonly out = join(this.directory, 'out');
  env: Env = { CLAIMWIRE_DATA: this.data };
  postgres!: EmbeddedPostgres;
  private readonly started: Running[] = [];

  static async embedded() {
    const site = new Site();
    site.postgres = await EmbeddedPostgres.open(site.data, quietLog, BUNDLE);
    return site;
  }

  /** Saves a file, and gives its path. */
  file(name: string, content: string | Buffer) {
    const path = join(this.directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  run(...args: string[]) {
    return claimwire(args, this.env, this.directory);
  }

  /** Runs a command with `--json`, and gives its result. It throws if the command could not run. */
  async json(...args: string[]): Promise<any> {
    const { status, stdout, stderr } = await this.run(...args, '--json');
    if (status !== 0 && status !== 1) throw new Error(`claimwire ${args.join(' ')} ended with ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }

  /** Starts a command that goes on, such as `serve`. It is killed when the site closes. */
  start(args: string[], env: Env = {}) {
    const running = startClaimwire(args, { ...this.env, ...env }, this.directory);
    this.started.push(running);
    return running;
  }

  async sql(text: string, values: unknown[] = []): Promise<any[]> {
    const client = new pg.Client({ connectionString: this.postgres.url });
    client.on('error', silent);
    await client.connect();
    return (await client.query(text, values).finally(() => client.end())).rows;
  }

  async close() {
    await Promise.all(this.started.map((running) => running.stop('SIGKILL')));
    await this.postgres.close();
    rmSync(this.directory, { recursive: true, force: true });
  }
}
