import { describeError, type Log, type Settings } from '@claimwire/settings';
import type { Redis } from 'ioredis';
import { isIP } from 'node:net';

const KEEP_SECONDS = 86_400;

/** Hosted Redis picks its certificate by this name, which Node does not send unasked. An address is no name. */
function serverName(url: string): string | undefined {
  const host = URL.canParse(url) ? new URL(url).hostname.replace(/^\[|\]$/g, '') : '';
  return host && !isIP(host) ? host : undefined;
}

/** Redis, as a cache and no more. Its keys name a version, so none goes stale; when it fails, it has missed. */
export class SharedCache {
  private constructor(private readonly redis: Redis) {}

  static async open(url: string, log: Log, tls?: Settings['redisTls']): Promise<SharedCache> {
    const { Redis } = await import('ioredis');
    const redis = new Redis(url, {
      ...(url.startsWith('rediss:') && { tls: { ...tls, servername: serverName(url) } }),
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
