import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { ClientBase, QueryResult } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { COPY_HEADER_BYTES, COPY_TRAILER_BYTES } from './copy-rows';

export interface Queryable {
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>;
  /** The same, with the number of rows that it changed. */
  execute(text: string, values?: readonly unknown[]): Promise<QueryResult>;
}

interface OpenCopy {
  target: string;
  stream: Writable;
  ended: Promise<void>;
  bytes: number;
}

const CURSOR_PAGE_ROWS = 1000;
/** How far the writes may fall behind their caller. */
const BACKLOG_BYTES = 8 << 20;
/** What a statement counts for in the backlog, at the least. */
const STATEMENT_BYTES = 1 << 19;
/** The control totals' trigger keeps a statement's rows until it ends, and past `work_mem` it keeps them on disk. */
const COPY_BYTES = 24 << 20;

/** For a statement that must walk an index in its order, whatever the statistics say. */
export type Plan = 'by index';

const settingsFor = (plan?: Plan): string =>
  ['seqscan', 'bitmapscan', 'sort'].map((way) => `set local enable_${way} to ${plan ? 'off' : 'default'}`).join(';');

/**
 * One transaction. Its statements run in order, and writes wait in line while the caller prepares the next ones,
 * so Node and Postgres work at the same time. A failed statement fails all that follow, and the commit.
 */
export class Session implements Queryable {
  private last: Promise<unknown> = Promise.resolve();
  private cursors = 0;
  private copying?: OpenCopy;
  private readonly backlog: { written: Promise<unknown>; bytes: number }[] = [];
  private backlogBytes = 0;
  private plan?: Plan;
  private version?: Promise<number>;

  constructor(private readonly client: ClientBase) {}

  async query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.execute(text, values)).rows as Row[];
  }

  execute(text: string, values?: readonly unknown[], plan?: Plan): Promise<QueryResult> {
    return this.enqueue(async () => {
      await this.endCopy();
      if (plan !== this.plan) await this.client.query(settingsFor((this.plan = plan)));
      return this.client.query(text, values as unknown[]);
    });
  }

  /** The server's major version. */
  serverVersion(): Promise<number> {
    return (this.version ??= this.query<{ major: number }>(
      `select current_setting('server_version_num')::int / 10000 as major`,
    ).then(([{ major }]) => major));
  }

  /** Puts a write in line. Its values must not be changed afterwards. */
  send(text: string, values: readonly unknown[] = [], plan?: Plan): Promise<void> {
    const bytes = values.reduce<number>((sum, value) => sum + (Buffer.isBuffer(value) ? value.length : 0), 0);
    return this.keepUp(this.execute(text, values, plan), Math.max(bytes, STATEMENT_BYTES));
  }

  /**
   * Puts in line a copy of what `CopyRows` made into `table (columns)`. Copies in a row to one table share a statement,
   * which ends when any other begins.
   */
  copy(target: string, rows: Buffer): Promise<void> {
    const written = this.enqueue(async () => {
      const continues = this.copying?.target === target && this.copying.bytes < COPY_BYTES;
      if (!continues) await this.endCopy();
      const copying = (this.copying ??= this.beginCopy(target));
      const bytes = rows.subarray(continues ? COPY_HEADER_BYTES : 0, -COPY_TRAILER_BYTES);
      copying.bytes += bytes.length;
      await Promise.race([copying.ended, new Promise((resolve) => copying.stream.write(bytes, resolve))]);
    });
    return this.keepUp(written, rows.length);
  }

  /** Waits for the lock, and holds it until the transaction ends. */
  async lock(space: number, key: string | number = ''): Promise<void> {
    await this.query('select pg_advisory_xact_lock($1, hashtext($2))', [space, String(key)]);
  }

  /** A long result, a page at a time. Neighbouring rows of one group stay on one page. */
  async *pages<Row>(text: string, values: readonly unknown[], groupOf?: (row: Row) => string): AsyncIterable<Row[]> {
    const cursor = `page_${++this.cursors}`;
    const fetch = (): Promise<QueryResult> => this.execute(`fetch ${CURSOR_PAGE_ROWS} from ${cursor}`);
    await this.query(`declare ${cursor} no scroll cursor for ${text}`, values);
    let carried: Row[] = [];
    for (let next = fetch(); ;) {
      const fetched = (await next).rows as Row[];
      const rows = carried.concat(fetched);
      if (fetched.length < CURSOR_PAGE_ROWS) {
        await this.query(`close ${cursor}`);
        if (rows.length > 0) yield rows;
        return;
      }
      next = fetch();
      const lastGroup = groupOf?.(rows[rows.length - 1]);
      carried = groupOf ? rows.splice(rows.findLastIndex((row) => groupOf(row) !== lastGroup) + 1) : [];
      if (rows.length > 0) yield rows;
    }
  }

  private async keepUp(written: Promise<unknown>, bytes: number): Promise<void> {
    this.backlog.push({ written, bytes });
    this.backlogBytes += bytes;
    while (this.backlogBytes > BACKLOG_BYTES && this.backlog.length > 1) {
      const [oldest] = this.backlog.splice(0, 1);
      this.backlogBytes -= oldest.bytes;
      await oldest.written;
    }
  }

  private beginCopy(target: string): OpenCopy {
    const stream = this.client.query(copyFrom(`copy ${target} from stdin (format binary)`));
    const ended = finished(stream);
    ended.catch(() => undefined);
    return { target, stream, ended, bytes: 0 };
  }

  private async endCopy(): Promise<void> {
    const copying = this.copying;
    this.copying = undefined;
    if (copying && !copying.stream.destroyed) copying.stream.end();
    await copying?.ended;
  }

  private enqueue<T>(statement: () => Promise<T>): Promise<T> {
    const result = this.last.then(statement);
    result.catch(() => undefined);
    this.last = result;
    return result;
  }
}
