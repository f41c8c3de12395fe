import { describeError, type KafkaSettings, type Stage } from '@claimwire/settings';
import type { Admin, Consumer, EachMessagePayload, Kafka } from 'kafkajs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConsumerHealth } from './consumer-health';
import { ConsumerOffsets } from './consumer-offsets';
import type { PipelineEvent } from './event';
import { EventServer } from './event-server';
import { kafkaClient, topicOf } from './kafka-client';
import { KafkaRelay } from './kafka-relay';
import { makeTopics, pinCompression } from './kafka-topics';
import { OutboxListener } from './listener';
import { StalledWork } from './stalled-work';
import type { TransportOptions } from './transport';

const MAX_PARTITION_BACKLOG = 1000;
const RECONNECT_MS = 1000;
const TOPIC_CHECK_MS = 10_000;
const LAST_COMMIT_MS = 5000;

interface Member {
  consumer: Consumer;
  offsets: ConsumerOffsets;
  /** A group has one leader. */
  leads: boolean;
}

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
  private readonly members = new Map<Stage, Member>();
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
    for (const service of this.options.services) void this.resumeStalledWork(service);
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

  /**
   * An event can be lost in ways that no consumer sees, as when a broker loses the end of its log. So the leader of each
   * group holds what its service could be doing against what it is doing. A service that is down is sent no repeats.
   */
  private async resumeStalledWork(service: Stage): Promise<void> {
    const { database, outbox, log } = this.options;
    const [nextSteps, stalled] = [this.options.nextStepsOf(service), new StalledWork(service)];
    while (!this.closed) {
      await sleep(this.settings.sessionTimeoutMs, undefined, { ref: false });
      if (this.closed || !this.members.get(service)?.leads || this.health.get(service)?.trouble) continue;
      try {
        for (const event of stalled.look((await nextSteps.read()).filter((step) => !this.isAtWorkOn(service, step)))) {
          await outbox.sendTo(database, [service], event);
          const { type, submissionId, batchId = submissionId, book } = event;
          log.info(
            { service, event: type, submissionId, batchId, book },
            'Work stood still, so its event was sent again.',
          );
        }
      } catch (error) {
        log.debug({ service, error: describeError(error) }, 'Stalled work could not be looked for.');
      }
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
    const members = [...this.members.values()];
    const committed = Promise.all(members.map(({ offsets }) => offsets.settled()));
    await Promise.race([committed, sleep(LAST_COMMIT_MS, undefined, { ref: false })]);
    await Promise.allSettled([this.relay.close(), ...members.map(({ consumer }) => consumer.disconnect())]);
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
    await this.members
      .get(service)
      ?.consumer.disconnect()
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
    const offsets = new ConsumerOffsets((done) => consumer.commitOffsets(done.map((each) => ({ topic, ...each }))));
    const member: Member = { consumer, offsets, leads: false };
    this.members.set(service, member);
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      offsets.reset();
      member.leads = payload.isLeader;
    });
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
    await consumer.connect();
    await consumer.subscribe({ topic, fromBeginning: true });
    await consumer.run({ autoCommit: false, eachMessage: (payload) => this.receive(service, offsets, payload) });
  }

  private async receive(service: Stage, offsets: ConsumerOffsets, payload: EachMessagePayload): Promise<void> {
    const { partition, message } = payload;
    while (offsets.backlog(partition) >= MAX_PARTITION_BACKLOG && !this.closed) {
      await sleep(100);
      await payload.heartbeat();
      this.health.get(service)?.waits();
    }
    this.accept(service, parseEvent(message.value), offsets.begin(partition, message.offset));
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
