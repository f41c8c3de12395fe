import { stages, type KafkaSettings } from '@claimwire/settings';
import { ConfigResourceTypes, ConfigSource, type Admin } from 'kafkajs';
import { topicOf } from './kafka-client';

/** kafkajs reads only gzip, and a broker whose default is another codec would compress our events with that. */
const COMPRESSION = { name: 'compression.type', value: 'uncompressed' };
const READABLE = ['uncompressed', 'producer', 'gzip'];

const topicsOf = (settings: KafkaSettings): string[] => stages.map((service) => topicOf(settings, service));

/**
 * Makes the topics that are missing, and says whether any were. Their events are lost, so `resend` first puts those in the
 * outbox again, where they wait for the topics. In the other order, a crash between the two would lose them for good.
 */
export async function makeTopics(
  admin: Admin,
  settings: KafkaSettings,
  resend: () => Promise<unknown>,
): Promise<boolean> {
  const existing = await admin.listTopics();
  const missing = topicsOf(settings).filter((topic) => !existing.includes(topic));
  if (missing.length > 0) await resend();
  // One at a time: services that start together race to make them, and a lost race is no error.
  for (const topic of missing) {
    await admin.createTopics({
      waitForLeaders: false,
      topics: [{ topic, numPartitions: settings.partitions, replicationFactor: -1, configEntries: [COMPRESSION] }],
    });
  }
  return missing.length > 0;
}

/** Pins the compression of topics that were made without it, and keeps their other settings. */
export async function pinCompression(admin: Admin, settings: KafkaSettings): Promise<void> {
  const type = ConfigResourceTypes.TOPIC;
  const asked = topicsOf(settings).map((name) => ({ type, name }));
  const { resources } = await admin.describeConfigs({ resources: asked, includeSynonyms: false });
  for (const { resourceName: name, configEntries: entries } of resources) {
    if (entries.some((entry) => entry.configName === COMPRESSION.name && READABLE.includes(entry.configValue)))
      continue;
    const kept = entries
      .filter((entry) => entry.configSource === ConfigSource.TOPIC_CONFIG && entry.configName !== COMPRESSION.name)
      .map((entry) => ({ name: entry.configName, value: entry.configValue }));
    await admin.alterConfigs({
      validateOnly: false,
      resources: [{ type, name, configEntries: [...kept, COMPRESSION] }],
    });
  }
}
