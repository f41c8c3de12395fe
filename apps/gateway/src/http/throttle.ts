import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GatewaySettings } from '../gateway-settings';
import { Problem } from './problem';
import type { AdmittedRequest } from './route';

const PASSWORD_POSTS_PER_MINUTE = 30;

type Limiter = ReturnType<FastifyInstance['createRateLimit']>;

/** Request rates, counted in this process. Wrong passwords are also counted in Postgres, for all gateways. */
export class Throttle {
  private readonly callers: Limiter;
  private readonly strangers: Limiter;
  private readonly passwords: Limiter;

  constructor(fastify: FastifyInstance, { requestsPerMinute: max }: GatewaySettings) {
    const timeWindow = 60_000;
    const keyGenerator = (request: AdmittedRequest): string => String(request.call?.caller.actor);
    this.callers = fastify.createRateLimit({ timeWindow, max, keyGenerator });
    this.strangers = fastify.createRateLimit({ timeWindow, max });
    this.passwords = fastify.createRateLimit({ timeWindow, max: PASSWORD_POSTS_PER_MINUTE });
  }

  /** A known caller has an allowance of their own, so an office behind one address doesn't share one. */
  countRequest(request: AdmittedRequest, reply: FastifyReply): Promise<void> {
    return count(request.call?.principal ? this.callers : this.strangers, request, reply);
  }

  /** Hashing a password is slow by design, so an address gets few. */
  countPassword({ request, reply }: { request: FastifyRequest; reply: FastifyReply }): Promise<void> {
    return count(this.passwords, request, reply);
  }
}

async function count(limiter: Limiter, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const usage = await limiter(request);
  if (usage.isAllowed || !usage.isExceeded) return;
  reply.header('retry-after', usage.ttlInSeconds);
  throw new Problem(
    429,
    `The limit is ${usage.max} such requests a minute. Try again in ${usage.ttlInSeconds} seconds.`,
  );
}
