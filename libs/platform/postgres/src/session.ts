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
}

const CURSOR_PAGE_ROWS = 1000;

/**
 * One transaction. Its statements run in order, and a COPY runs while the caller prepares the next one,
 * so Node and Postgres work at the same time. A failed statement fails all that follow, and the commit.
 */
export class Session implements Queryable {
  private last: Promise<unknown> = Promise.resolve();
  private cursors = 0;
  private copying?: OpenCopy;

  constructor(private readonly client: ClientBase) {}

  async query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.execute(text, values)).rows as Row[];
  }

  execute(text: string, values?: readonly unknown[]): Promise<QueryResult> {
    return this.enqueue(async () => {
      await this.endCopy();
      return this.client.query(text, values as unknown[]);
    });
  }

  /** Returns once the statement before it has ended. */
  async send(text: string, values?: readonly unknown[]): Promise<void> {
    const before = this.last;
    void this.execute(text, values);
    await before;
  }

  /**
   * Copies what `CopyRows` made into `table (columns)`, and returns once the socket has taken it. Copies in a row to one
   * table share a statement, which ends when any other begins.
   */
  async copy(target: string, rows: Buffer): Promise<void> {
    await this.enqueue(async () => {
      const continues = this.copying?.target === target;
      if (!continues) await this.endCopy();
      const { stream, ended } = (this.copying ??= this.beginCopy(target));
      const bytes = rows.subarray(continues ? COPY_HEADER_BYTES : 0, -COPY_TRAILER_BYTES);
      await Promise.race([ended, new Promise((resolve) => stream.write(bytes, resolve))]);
    });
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

  private beginCopy(target: string): OpenCopy {
    const stream = this.client.query(copyFrom(`copy ${target} from stdin (format binary)`));
    const ended = finished(stream);
    ended.catch(() => undefined);
    return { target, stream, ended };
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
