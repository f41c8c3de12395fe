import type { Queryable } from '@claimwire/postgres';
import type { Stage } from '@claimwire/settings';
import { randomInt } from 'node:crypto';
import { audiences, EVENT_VERSION, type PipelineEvent } from './event';

export const OUTBOX_CHANNEL = 'claimwire_outbox';

export interface OutboxRow {
  id: number;
  service: Stage;
  event: PipelineEvent;
}

/** An event is a row, written in the transaction whose work it tells of. So both happen, or neither. */
export class Outbox {
  /** Marks the rows that this process wrote. Embedded, a process handles its own events and those of the dead. */
  readonly owner = randomInt(1, 2 ** 31);

  publish(session: Queryable, event: Omit<PipelineEvent, 'version'>): Promise<void> {
    return this.sendTo(session, audiences[event.type], { version: EVENT_VERSION, ...event });
  }

  async sendTo(session: Queryable, services: readonly Stage[], event: PipelineEvent): Promise<void> {
    await session.query(
      `with written as (insert into outbox (service, owner, event) select unnest($1::text[]), $2, $3)
       select pg_notify('${OUTBOX_CHANNEL}', '')`,
      [services, this.owner, JSON.stringify(event)],
    );
  }
}
