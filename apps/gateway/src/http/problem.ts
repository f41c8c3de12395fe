import type { FastifyReply } from 'fastify';
import { STATUS_CODES } from 'node:http';

/** A request that can't be met, with the HTTP status that says why. A plain Refusal becomes a 422. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

export function sendProblem(reply: FastifyReply, { status, message }: Problem): void {
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  const body = { type: 'about:blank', title: STATUS_CODES[status], status, detail: message };
  void reply.status(status).type('application/problem+json').send(JSON.stringify(body));
}
