import type { KafkaSettings, Log, Stage } from '@claimwire/settings';
import { Kafka, logLevel, type SASLOptions } from 'kafkajs';
import { stopIdleTimer } from './kafkajs-idle-timer';

stopIdleTimer();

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
