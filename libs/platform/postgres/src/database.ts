import { describeError, type Log } from '@claimwire/settings';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { COPY_HEADER_BYTES, COPY_TRAILER_BYTES } from './copy-rows';
import { Session, type Queryable } from './session';

const { INT8, DATE } = pg.types.builtins;

/** Ids and cents fit a safe integer, and a date has no time zone to be moved by. */
const types: pg.CustomTypesConfig = {
  getTypeParser: (id, format) => (id === INT8 ? Number : id === DATE ? String : pg.types.getTypeParser(id, format)),
};

/** Settings that our queries rely on, whatever the server's defaults are. */
const SESSION_SETTINGS = `set datestyle = 'ISO, YMD'; set jit = off; set cursor_tuple_fraction = 1; set work_mem = '64MB';
  set claimwire.control_totals = 'on'`;

/** A machine that vanishes closes no socket. By default Postgres would keep its locks, and so its books, for two hours. */
const DEAD_PEER_SETTINGS =
  'set tcp_keepalives_idle = 30; set tcp_keepalives_interval = 10; set tcp_keepalives_count = 3';

/** A row starts with its number of values, and a value with its length. */
const FIRST_VALUE_AT = COPY_HEADER_BYTES + 2 + 4;

export class Database implements Queryable {
  private readonly pool: pg.Pool;
  private readonly prepared = new WeakSet<pg.PoolClient>();
  private readonly busy = new Set<pg.PoolClient>();

  constructor(
    readonly url: string,
    private readonly log: Log,
    connections = 40,
  ) {
    this.pool = new pg.Pool({ ...this.connection(), max: connections });
    this.pool.on('error', (error) =>
      log.debug({ error: describeError(error) }, 'An idle database connection was lost.'),
    );
  }

  async query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.execute(text, values)).rows as Row[];
  }

  execute(text: string, values?: readonly unknown[]): Promise<pg.QueryResult> {
    return this.withClient((client) => client.query(text, values as unknown[]));
  }

  /** The one `bytea` value that a query gives. It comes as it is stored, where a query would spell it out in hex. */
  bytes(query: string): Promise<Buffer> {
    return this.withClient(async (client) => {
      const chunks: Buffer[] = await client.query(copyTo(`copy (${query}) to stdout (format binary)`)).toArray();
      const copied = Buffer.concat(chunks);
      if (copied.length < FIRST_VALUE_AT + COPY_TRAILER_BYTES) throw new Error(`No row was found by: ${query}`);
      return copied.subarray(FIRST_VALUE_AT, -COPY_TRAILER_BYTES);
    });
  }

  transaction<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return this.within('begin', work);
  }

  /** Reads one unchanging picture of the database. */
  snapshot<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return this.within('begin isolation level repeatable read read only', work);
  }

  /** A connection outside the pool, for LISTEN and for locks that outlast a transaction. The caller ends it. */
  async connect(): Promise<pg.Client> {
    const client = new pg.Client(this.connection());
    client.on('error', (error) => this.log.debug({ error: describeError(error) }, 'A database connection was lost.'));
    await client.connect();
    return client;
  }

  /** Work still under way is rolled back, and its event will be handled again. */
  async close(): Promise<void> {
    const ended = this.pool.end();
    for (const client of this.busy) this.release(client, true);
    await ended;
  }

  private connection(): pg.ClientConfig {
    return {
      connectionString: this.url,
      types,
      application_name: 'claimwire',
      keepAlive: true,
      keepAliveInitialDelayMillis: 30_000,
      connectionTimeoutMillis: 30_000,
    };
  }

  private within<T>(begin: string, work: (session: Session) => Promise<T>): Promise<T> {
    return this.withClient(async (client) => {
      const session = new Session(client);
      await session.query(begin);
      const result = await work(session);
      await session.query('commit');
      return result;
    });
  }

  private async withClient<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    this.busy.add(client);
    let failed = true;
    try {
      if (!this.prepared.has(client)) {
        // The statement under way reports the same error.
        client.on('error', () => undefined);
        await client.query(`${SESSION_SETTINGS}; ${DEAD_PEER_SETTINGS}`);
        this.prepared.add(client);
      }
      const result = await work(client);
      failed = false;
      return result;
    } finally {
      // Dropping the connection rolls back whatever it was doing, even in the middle of a COPY.
      this.release(client, failed);
    }
  }

  private release(client: pg.PoolClient, drop: boolean): void {
    if (this.busy.delete(client)) client.release(drop);
  }
}
