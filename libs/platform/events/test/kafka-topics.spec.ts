import type { KafkaSettings } from '@claimwire/settings';
import { ConfigSource, type Admin } from 'kafkajs';
import { makeTopics, pinCompression } from '../src/kafka-topics';

const settings = { prefix: 'cw', partitions: 3 } as KafkaSettings;
const PINNED = { name: 'compression.type', value: 'uncompressed' };

test('a lost topic is made again with its compression pinned, after its work is in the outbox', async () => {
  const done: unknown[] = [];
  const admin = {
    listTopics: async () => ['cw.ingest', 'cw.validator', 'cw.rules', 'cw.reports'],
    createTopics: async ({ topics }: { topics: unknown[] }) => done.push(...topics),
  };
  expect(await makeTopics(admin as unknown as Admin, settings, async () => done.push('resent'))).toBe(true);
  expect(done).toMatchObject(['resent', { topic: 'cw.ledger', numPartitions: 3, configEntries: [PINNED] }]);
});

test("a topic whose codec kafkajs can't read is pinned, and keeps its own settings", async () => {
  const topic = (resourceName: string, codec: string) => ({
    resourceName,
    configEntries: [
      { configName: 'compression.type', configValue: codec, configSource: ConfigSource.STATIC_BROKER_CONFIG },
      { configName: 'retention.ms', configValue: '1000', configSource: ConfigSource.TOPIC_CONFIG },
      { configName: 'segment.ms', configValue: '2000', configSource: ConfigSource.DEFAULT_CONFIG },
    ],
  });
  const altered: unknown[] = [];
  const admin = {
    describeConfigs: async () => ({ resources: [topic('cw.rules', 'zstd'), topic('cw.ledger', 'gzip')] }),
    alterConfigs: async ({ resources }: { resources: unknown[] }) => altered.push(...resources),
  };
  await pinCompression(admin as unknown as Admin, settings);
  expect(altered).toMatchObject([
    { name: 'cw.rules', configEntries: [{ name: 'retention.ms', value: '1000' }, PINNED] },
  ]);
});
