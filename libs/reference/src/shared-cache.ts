import { describeError, type Log } from '@claimwire/platform';
import type { Redis } from 'ioredis';

const KEEP_SECONDS = 86_400;

/** Redis, as a cache and no more. Its keys name a version, so none goes stale; when it fails, it has missed. */
export class SharedCache {
  private constructor(private readonly redis: Redis) {}

  static async open(url: string, log: Log): Promise<SharedCache> {
    const { Redis } = await import('ioredis');
    const redis = new Redis(url, {
      keyPrefix: 'claimwire:reference:',
      lazyConnect: true,
      enableOfflineQueue: false,
      connectTimeout: 2000,
      commandTimeout: 2000,
      maxRetriesPerRequest: 0,
    });
    let down = false;
    redis.on('ready', () => (down = false));
    redis.on('error', (error) => {
      if (!down)
        log.warn({ error: describeError(error) }, 'Redis is unreachable. Reference tables are read from Postgres.');
      down = true;
    });
    await redis.connect().catch(() => undefined);
    return new SharedCache(redis);
  }

  get(keys: readonly string[]): Promise<(string | null)[]> {
    return this.redis.mget([...keys]).catch(() => keys.map(() => null));
  }

  async set(entries: Iterable<readonly [string, string]>): Promise<void> {
    const pipeline = this.redis.pipeline();
    for (const [key, value] of entries) pipeline.set(key, value, 'EX', KEEP_SECONDS);
    await pipeline.exec().catch(() => undefined);
  }

  close(): void {
    this.redis.disconnect();
  }
}
