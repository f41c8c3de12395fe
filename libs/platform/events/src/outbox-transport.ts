import { locks } from '@claimwire/postgres';
import { EventServer } from './event-server';
import { OutboxListener } from './listener';
import type { OutboxRow } from './outbox';

/** Embedded: the outbox table is the queue. A row is deleted once it is handled. */
export class OutboxTransport extends EventServer {
  private readonly taken = new Set<number>();
  private readonly handled: number[] = [];
  private readonly listener = new OutboxListener(
    this.options.database,
    this.options.log,
    () => this.sweep(),
    // Held for as long as this process lives, which is how others know to leave its events alone.
    (client) => client.query('select pg_advisory_lock($1, $2)', [locks.outboxOwner, this.options.outbox.owner]),
  );

  protected start(): Promise<void> {
    return this.listener.start();
  }

  async close(): Promise<void> {
    await this.listener.stop();
    await this.drain();
    // If this fails, the events are handled once more, which changes nothing.
    await this.deleteHandled().catch(() => undefined);
    await this.listener.close();
  }

  private async sweep(): Promise<void> {
    const { database, outbox, services } = this.options;
    await this.deleteHandled();
    const rows = await database.query<OutboxRow>(
      `with adopted as (
         update outbox set owner = $1
         where case when owner <> $1 and service = any($2) then pg_try_advisory_xact_lock($3, owner) end
         returning id, service, event)
       select id, service, event from outbox where owner = $1 and service = any($2)
       union all select * from adopted order by id`,
      [outbox.owner, services, locks.outboxOwner],
    );
    for (const { id, service, event } of rows) {
      if (this.taken.has(id)) continue;
      this.taken.add(id);
      this.accept(service, event, () => {
        this.handled.push(id);
        this.listener.wake();
      });
    }
  }

  private async deleteHandled(): Promise<void> {
    const ids = [...this.handled];
    if (ids.length === 0) return;
    await this.options.database.query('delete from outbox where id = any($1::bigint[])', [ids]);
    this.handled.splice(0, ids.length);
    for (const id of ids) this.taken.delete(id);
  }
}
