import { describeError, type KafkaSettings, type Stage } from '@claimwire/settings';
import type { Admin, Consumer, EachMessagePayload, Kafka } from 'kafkajs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConsumerHealth } from './consumer-health';
import type { PipelineEvent } from './event';
import { EventServer } from './event-server';
import { kafkaClient, topicOf } from './kafka-client';
import { KafkaRelay } from './kafka-relay';
import { makeTopics, pinCompression } from './kafka-topics';
import { OutboxListener } from './listener';
import { PartitionProgress } from './partition-progress';
import type { TransportOptions } from './transport';

const MAX_PARTITION_BACKLOG = 1000;
const RECONNECT_MS = 1000;
const TOPIC_CHECK_MS = 10_000;

/**
 * Cluster: each service is a consumer group on its own topic, and every process relays the outbox.
 *
 * Handlers run beside the consumer's loop, not inside it as in Nest's own Kafka server. So heartbeats go on through a
 * batch of any length, and a huge batch doesn't hold up another book that shares its broker or partition.
 */
export class KafkaTransport extends EventServer {
  private readonly kafka: Kafka;
  private readonly relay: KafkaRelay;
  private readonly listener: OutboxListener;
  private readonly consumers = new Map<Stage, Consumer>();
  private readonly health = new Map<Stage, ConsumerHealth>();
  private closed = false;

  constructor(
    options: TransportOptions,
    private readonly settings: KafkaSettings,
  ) {
    super(options);
    this.kafka = kafkaClient(settings, options.log);
    this.relay = new KafkaRelay(this.kafka, settings, options.database);
    this.listener = new OutboxListener(options.database, options.log, () => this.relay.sweep());
  }

  protected async start(): Promise<void> {
    await this.untilDone(() => this.asAdmin((admin) => makeTopics(admin, this.settings, this.options.resend)));
    await this.asAdmin((admin) => pinCompression(admin, this.settings)).catch((error: unknown) =>
      this.options.log.debug({ error: describeError(error) }, "The topics' compression could not be checked."),
    );
    await this.listener.start();
    await Promise.all(this.options.services.map((service) => this.untilDone(() => this.consume(service))));
    void this.keepTopics();
  }

  override trouble(): string | undefined {
    const [service, health] = [...this.health].find(([, each]) => each.trouble) ?? [];
    return health && `The ${service} service can't read its Kafka topic: ${health.trouble}`;
  }

  private async keepTopics(): Promise<void> {
    while (!this.closed) {
      await sleep(TOPIC_CHECK_MS, undefined, { ref: false });
      await this.untilDone(async () => {
        if (await this.asAdmin((admin) => makeTopics(admin, this.settings, this.options.resend)))
          this.options.log.warn({}, 'Kafka had lost topics. They were made again, and unfinished work was set going.');
      });
    }
  }

  private async asAdmin<T>(work: (admin: Admin) => Promise<T>): Promise<T> {
    const admin = this.kafka.admin();
    await admin.connect();
    return work(admin).finally(() => admin.disconnect());
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.drain();
    await this.listener.close();
    await Promise.allSettled([
      this.relay.close(),
      ...[...this.consumers.values()].map((consumer) => consumer.disconnect()),
    ]);
  }

  /** A broker that is down is waited for, at the start as later. */
  private async untilDone(attempt: () => Promise<unknown>): Promise<void> {
    while (!this.closed) {
      try {
        return void (await attempt());
      } catch (error) {
        this.options.log.warn({ error: describeError(error) }, 'Kafka is not ready. It will be tried again.');
        await sleep(RECONNECT_MS);
      }
    }
  }

  private async consume(service: Stage): Promise<void> {
    await this.consumers
      .get(service)
      ?.disconnect()
      .catch(() => undefined);
    const topic = topicOf(this.settings, service);
    const consumer = this.kafka.consumer({
      groupId: topic,
      sessionTimeout: this.settings.sessionTimeoutMs,
      heartbeatInterval: Math.min(3000, this.settings.sessionTimeoutMs / 4),
      maxWaitTimeInMs: 500,
      allowAutoTopicCreation: false,
      retry: { retries: 6, initialRetryTime: 200, maxRetryTime: 3000, restartOnFailure: async () => false },
    });
    this.consumers.set(service, consumer);
    const health = this.health.get(service) ?? new ConsumerHealth();
    this.health.set(service, health);
    consumer.on(consumer.events.FETCH, () => health.fetched());
    consumer.on(consumer.events.CRASH, ({ payload }) => {
      health.failed(describeError(payload.error));
      this.options.log.warn(
        { service, error: describeError(payload.error) },
        'The Kafka consumer stopped. It will be made anew.',
      );
      void sleep(RECONNECT_MS).then(() => this.untilDone(() => this.consume(service)));
    });
    const partitions: PartitionProgress[] = [];
    await consumer.connect();
    await consumer.subscribe({ topic, fromBeginning: true });
    await consumer.run({
      autoCommit: false,
      eachMessage: (payload) =>
        this.receive(service, consumer, (partitions[payload.partition] ??= new PartitionProgress()), payload),
    });
  }

  private async receive(
    service: Stage,
    consumer: Consumer,
    progress: PartitionProgress,
    payload: EachMessagePayload,
  ): Promise<void> {
    const { topic, partition, message } = payload;
    while (progress.backlog >= MAX_PARTITION_BACKLOG && !this.closed) {
      await sleep(100);
      await payload.heartbeat();
      this.health.get(service)?.waits();
    }
    progress.begin(message.offset);
    this.accept(service, parseEvent(message.value), async () => {
      // A commit fails while the group rebalances. The event then comes again, which changes nothing.
      await consumer
        .commitOffsets([{ topic, partition, offset: progress.finish(message.offset) }])
        .catch(() => undefined);
    });
  }
}

/** A message that isn't ours has no handler, and so ends as a dead letter rather than stopping its partition. */
function parseEvent(value: Buffer | null): PipelineEvent {
  try {
    return { ...JSON.parse(String(value)) } as PipelineEvent;
  } catch {
    return {} as PipelineEvent;
  }
}
