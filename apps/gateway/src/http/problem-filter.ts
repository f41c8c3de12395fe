import { audit, LockedOut } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { Installation } from '@claimwire/installation';
import { describeError } from '@claimwire/settings';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { randomUUID } from 'node:crypto';
import { Problem, sendProblem } from './problem';
import type { AdmittedRequest } from './route';

function asProblem(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (error instanceof LockedOut) return new Problem(429, error.message);
  if (error instanceof Refusal)
    return new Problem(
      422,
      error.line && !/\bline \d/i.test(error.message) ? `Line ${error.line}: ${error.message}` : error.message,
    );
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | undefined)?.statusCode;
  if (status === 404) return new Problem(404, 'There is no such route. /api/v1/openapi.json lists them.');
  return status && status >= 400 && status < 500 ? new Problem(status, 'The request is malformed.') : undefined;
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly installation: Installation) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<AdmittedRequest>();
    // The route's pattern, because an address may hold a claimant's name.
    const route = `${request.method} ${request.routeOptions.url}`;
    const problem = asProblem(error) ?? this.ourFault(error, route);
    const caller = request.call?.principal;
    if (problem.status === 403 && caller) {
      await audit(this.installation.database, caller, 'access refused', { route, why: problem.message }).catch(
        (failure: unknown) => this.ourFault(failure, route),
      );
    }
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), problem);
  }

  private ourFault(error: unknown, route: string): Problem {
    const incident = randomUUID();
    this.installation.log.error({ incident, route, error: describeError(error, true) }, 'A request failed.');
    return new Problem(
      500,
      `Claimwire failed, through no fault of yours. Try again. If it goes on, look for ${incident} in the log.`,
    );
  }
}
