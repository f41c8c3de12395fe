import { stages, type Stage } from '@claimwire/settings';
import { randomBytes } from 'node:crypto';
import type { Env } from './command';
import type { TestServer } from './servers';
import { Site } from './site';

function startService(site: Site, service: string, env: Env = {}) {
  return site.start(['serve', '--service', service, '--port', '0'], env);
}

/** A site whose work is done by a process for each service. Name a service twice to get two of it. */
export async function startCluster(
  servers: { kafka: TestServer; redis: TestServer },
  options: { services?: readonly Stage[]; env?: Env } = {},
) {
  const site = await Site.embedded();
  site.env = {
    ...site.env,
    DATABASE_URL: site.postgres.url,
    KAFKA_BROKERS: servers.kafka.address,
    KAFKA_TOPIC_PREFIX: `test-${randomBytes(4).toString('hex')}`,
    KAFKA_PARTITIONS: '4',
    REDIS_URL: servers.redis.address,
    ...options.env,
  };
  const processes = (options.services ?? stages).map((service) => startService(site, service));
  try {
    await Promise.all(processes.map((running) => running.ready()));
  } catch (error) {
    await site.close();
    throw error;
  }
  return { site, processes };
}
