import type { Database } from '@claimwire/postgres';
import { describeError, type Log } from '@claimwire/settings';
import type { Client } from 'pg';
import { OUTBOX_CHANNEL } from './outbox';

const POLL_MS = 1000;

/** Runs `sweep` whenever the outbox gets a row, and every second in case a notice was lost. Never two at once. */
export class OutboxListener {
  private client?: Client;
  private timer?: NodeJS.Timeout;
  private sweeping?: Promise<void>;
  private again = false;
  private lastError = '';

  constructor(
    private readonly database: Database,
    private readonly log: Log,
    private readonly sweep: () => Promise<void>,
    private readonly onConnect?: (client: Client) => Promise<unknown>,
  ) {}

  async start(): Promise<void> {
    await this.connect();
    this.timer = setInterval(() => this.wake(), POLL_MS);
    this.wake();
  }

  wake(): void {
    this.again = true;
    if (this.timer) this.sweeping ??= this.sweepWhileAsked().finally(() => (this.sweeping = undefined));
  }

  /** Ends the sweeps. The connection, and any lock on it, stays until `close`. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.sweeping;
  }

  async close(): Promise<void> {
    await this.stop();
    await this.client?.end();
  }

  private async sweepWhileAsked(): Promise<void> {
    try {
      while (this.again && this.timer) {
        this.again = false;
        if (!this.client) await this.connect();
        await this.sweep();
      }
      this.lastError = '';
    } catch (failure) {
      const error = describeError(failure);
      if (error !== this.lastError)
        this.log.warn({ error }, 'The outbox could not be emptied. It will be tried again.');
      this.lastError = error;
    }
  }

  private async connect(): Promise<void> {
    const client = await this.database.connect();
    client.on('notification', () => this.wake()).on('end', () => (this.client = undefined));
    await client.query(`listen ${OUTBOX_CHANNEL}`);
    await this.onConnect?.(client);
    this.client = client;
  }
}
