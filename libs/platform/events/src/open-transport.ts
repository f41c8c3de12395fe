import type { EventServer } from './event-server';
import type { TransportOptions } from './transport';

/** The Nest transport that these settings call for. Loaded late, because Nest and kafkajs are slow to load. */
export async function openTransport(options: TransportOptions): Promise<EventServer> {
  const { kafka } = options.settings;
  if (kafka) return new (await import('./kafka-transport')).KafkaTransport(options, kafka);
  return new (await import('./outbox-transport')).OutboxTransport(options);
}
