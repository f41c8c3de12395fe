import type { Database } from '@claimwire/postgres';
import type { KafkaSettings } from '@claimwire/settings';
import { Partitioners, type Kafka, type Producer } from 'kafkajs';
import { keyOf } from './event';
import { topicOf } from './kafka-client';
import type { OutboxRow } from './outbox';

const ROWS_PER_SEND = 500;

/** Moves outbox rows to Kafka. A row goes only once the broker has it, so a crash between the two sends it twice. */
export class KafkaRelay {
  private producer?: Producer;

  constructor(
    private readonly kafka: Kafka,
    private readonly settings: KafkaSettings,
    private readonly database: Database,
  ) {}

  async sweep(): Promise<void> {
    while ((await this.relaySome()) === ROWS_PER_SEND);
  }

  async close(): Promise<void> {
    const producer = this.producer;
    this.producer = undefined;
    await producer?.disconnect().catch(() => undefined);
  }

  private relaySome(): Promise<number> {
    return this.database.transaction(async (session) => {
      const rows = await session.query<OutboxRow>(
        `delete from outbox where id in (select id from outbox order by id limit ${ROWS_PER_SEND} for update skip locked)
         returning id, service, event`,
      );
      if (rows.length > 0) await this.send(rows.sort((a, b) => a.id - b.id));
      return rows.length;
    });
  }

  private async send(rows: readonly OutboxRow[]): Promise<void> {
    const topicMessages = [...new Set(rows.map((row) => row.service))].map((service) => ({
      topic: topicOf(this.settings, service),
      messages: rows
        .filter((row) => row.service === service)
        .map(({ event }) => ({ key: keyOf(event), value: JSON.stringify(event) })),
    }));
    try {
      if (!this.producer) {
        this.producer = this.kafka.producer({
          createPartitioner: Partitioners.DefaultPartitioner,
          allowAutoTopicCreation: false,
        });
        await this.producer.connect();
      }
      await this.producer.sendBatch({ acks: -1, topicMessages });
    } catch (error) {
      // A kafkajs producer that has failed may never recover.
      await this.close();
      throw error;
    }
  }
}
