import { holderOfKey, isCsrfToken, userOfSession, type Principal } from '@claimwire/access';
import { Installation } from '@claimwire/installation';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { GatewaySettings } from '../gateway-settings';
import { readInput } from './bodies';
import { Call } from './call';
import { Problem } from './problem';
import { declarationOf, type AdmittedRequest } from './route';
import { Throttle } from './throttle';

export const SESSION_COOKIE = 'claimwire_session';

export const sessionTokenOf = (request: FastifyRequest): string => request.cookies[SESSION_COOKIE] ?? '';

/** Every route is behind it: who is calling, how often, from what page, and whether they may. Then it reads the input. */
@Injectable()
export class Gate implements CanActivate {
  constructor(
    private readonly installation: Installation,
    private readonly settings: GatewaySettings,
    private readonly throttle: Throttle,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const route = declarationOf(context.getHandler());
    if (!route) return false;
    const request = context.switchToHttp().getRequest<AdmittedRequest>();
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const principal = route.role === 'anyone' ? undefined : await this.identify(request);
    const call = (request.call = new Call(
      request,
      reply,
      this.settings,
      principal && { ...principal, address: request.ip },
    ));
    await this.throttle.countRequest(request, reply);
    if (route.role !== 'anyone') {
      if (!principal && request.headers.authorization)
        throw new Problem(401, 'The API key is unknown, revoked or out of date.');
      call.requireRole(route.role);
      if (route.unlimited && call.books)
        throw new Problem(
          403,
          'This concerns the whole installation, and your access is limited to some estates or providers.',
        );
    }
    if (route.method !== 'GET' && principal?.kind !== 'key') refuseForgery(call);
    call.input = await readInput(request, route);
    return true;
  }

  private async identify(request: FastifyRequest): Promise<Principal | undefined> {
    const { database } = this.installation;
    const key = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (key) return holderOfKey(database, key);
    const token = sessionTokenOf(request);
    return token ? userOfSession(database, token) : undefined;
  }
}

/** Signing in has no token yet. It is safe because it takes only JSON, which no other site may post. */
function refuseForgery({ request, principal }: Call): void {
  const site = request.headers['sec-fetch-site'];
  if (site && site !== 'same-origin') throw new Problem(403, 'This request came from a page of another site.');
  if (principal && !isCsrfToken(String(request.headers['x-csrf-token']), sessionTokenOf(request)))
    throw new Problem(403, 'The request lacks the X-CSRF-Token of this session. Reload the page.');
}
