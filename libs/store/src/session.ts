import type { ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';

export interface Queryable {
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>;
}

const CURSOR_PAGE_ROWS = 5000;

/**
 * One transaction. Its statements run in order, and a COPY runs while the caller prepares the next one,
 * so Node and Postgres work at the same time. A failed statement fails all that follow, and the commit.
 */
export class Session implements Queryable {
  private last: Promise<unknown> = Promise.resolve();
  private cursors = 0;

  constructor(private readonly client: ClientBase) {}

  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return this.enqueue(async () => (await this.client.query(text, values as unknown[])).rows as Row[]);
  }

  /** Returns once the statement before it has ended. */
  async send(text: string, values?: readonly unknown[]): Promise<void> {
    const before = this.last;
    void this.query(text, values);
    await before;
  }

  /** Copies rows in COPY's text or binary form into `table (columns)`. Returns once the statement before it has ended. */
  async copy(target: string, rows: Buffer, format: 'text' | 'binary' = 'text'): Promise<void> {
    const before = this.last;
    void this.enqueue(
      () =>
        new Promise((resolve, reject) => {
          const stream = this.client.query(copyFrom(`copy ${target} from stdin (format ${format})`));
          stream.on('error', reject).on('finish', () => resolve(undefined));
          stream.end(rows);
        }),
    );
    await before;
  }

  /** Waits for the lock, and holds it until the transaction ends. */
  async lock(space: number, key: string | number = ''): Promise<void> {
    await this.query('select pg_advisory_xact_lock($1, hashtext($2))', [space, String(key)]);
  }

  /** A long result, a page at a time. Neighbouring rows of one group stay on one page. */
  async *pages<Row>(text: string, values: readonly unknown[], groupOf?: (row: Row) => string): AsyncIterable<Row[]> {
    const cursor = `page_${++this.cursors}`;
    const fetch = (): Promise<Row[]> => this.query<Row>(`fetch ${CURSOR_PAGE_ROWS} from ${cursor}`);
    await this.query(`declare ${cursor} no scroll cursor for ${text}`, values);
    let carried: Row[] = [];
    for (let next = fetch(); ;) {
      const fetched = await next;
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

  private enqueue<T>(statement: () => Promise<T>): Promise<T> {
    const result = this.last.then(statement);
    result.catch(() => undefined);
    this.last = result;
    return result;
  }
}
