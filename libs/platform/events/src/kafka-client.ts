import type { KafkaSettings, Log, Stage } from '@claimwire/settings';
import { Kafka, logLevel, type SASLOptions } from 'kafkajs';

/** A service's topic, which is also the name of its consumer group. */
export const topicOf = (settings: KafkaSettings, service: Stage): string => `${settings.prefix}.${service}`;

export function kafkaClient(settings: KafkaSettings, log: Log): Kafka {
  return new Kafka({
    clientId: settings.prefix,
    brokers: settings.brokers,
    ssl: settings.tls,
    sasl: settings.sasl as SASLOptions | undefined,
    connectionTimeout: 5000,
    retry: { initialRetryTime: 200, maxRetryTime: 3000, retries: 6 },
    // kafkajs logs each rebalance and reconnection as an error. What can't be recovered from reaches our own log.
    logLevel: logLevel.WARN,
    logCreator:
      () =>
      ({ namespace, log: entry }) =>
        log.debug({ kafka: namespace, error: entry.error }, entry.message),
  });
}

export async function createTopics(kafka: Kafka, settings: KafkaSettings, services: readonly Stage[]): Promise<void> {
  const admin = kafka.admin();
  await admin.connect();
  try {
    const existing = await admin.listTopics();
    const missing = services.map((service) => topicOf(settings, service)).filter((topic) => !existing.includes(topic));
    // One at a time: services that start together race to make them, and a lost race is no error.
    for (const topic of missing) {
      await admin.createTopics({
        waitForLeaders: false,
        topics: [{ topic, numPartitions: settings.partitions, replicationFactor: -1 }],
      });
    }
  } finally {
    await admin.disconnect();
  }
}
