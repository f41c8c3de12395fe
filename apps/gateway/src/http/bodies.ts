import { collect } from '@claimwire/bytes';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { Problem } from './problem';
import { takesJson, type RouteDeclaration } from './route-declaration';

const JSON_LIMIT_BYTES = 2 ** 20;
const JSON_DEPTH_LIMIT = 16;
const ISSUES_SHOWN = 20;

async function* boundedChunks(
  { raw, headers }: FastifyRequest,
  limitBytes: number,
  advice: string,
): AsyncIterable<Buffer> {
  const tooLarge = new Problem(
    413,
    `The body is larger than ${limitBytes / 2 ** 20} MB, which is the limit. ${advice}`,
  );
  if (Number(headers['content-length']) > limitBytes) throw tooLarge;
  let size = 0;
  try {
    // The connection must outlive an error here, or the caller would never hear of it.
    for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limitBytes) throw tooLarge;
      yield chunk;
    }
  } catch (error) {
    throw error === tooLarge ? error : new Problem(400, 'The body ended early, so nothing was taken in.');
  } finally {
    raw.resume();
  }
}

export function uploadedChunks(request: FastifyRequest, limitBytes: number): AsyncIterable<Buffer> {
  if (/^multipart\//i.test(request.headers['content-type'] ?? ''))
    throw new Problem(415, 'Send the file itself as the body, not a form. With curl, use --data-binary @FILE.');
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity')
    throw new Problem(415, 'The body must not be encoded. To send less, send a ZIP.');
  return boundedChunks(request, limitBytes, 'Split the file, or raise CLAIMWIRE_UPLOAD_LIMIT_MB.');
}

async function readJson(request: FastifyRequest): Promise<object> {
  const bytes = await collect(boundedChunks(request, JSON_LIMIT_BYTES, 'Send less at a time.'));
  if (bytes.length === 0) return {};
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    throw new Problem(415, 'Send JSON, with "Content-Type: application/json".');
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    // The parser's own message quotes the body, which may hold a password.
    throw new Problem(400, 'The body is not valid JSON in UTF-8.');
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new Problem(400, 'The body must be a JSON object.');
  return body;
}

/** Postgres can store neither a NUL nor half of a surrogate pair. */
function checkValue(value: unknown, depth = 1): void {
  if (typeof value === 'string' && /[\0\p{Surrogate}]/u.test(value))
    throw new Problem(400, 'Text must not hold a NUL or a broken character.');
  if (typeof value !== 'object' || value === null) return;
  if (depth > JSON_DEPTH_LIMIT)
    throw new Problem(400, `The JSON is nested more than ${JSON_DEPTH_LIMIT} deep, which is the limit.`);
  for (const part of Object.entries(value).flat()) checkValue(part, depth + 1);
}

const describeIssue = ({ path, message }: z.core.$ZodIssue): string =>
  `${path.length > 0 ? `${path.join('.')}: ` : ''}${message.slice(0, 200).replace(/\.?$/, '.')}`;

/** A route's input, checked. An unknown parameter is refused: a misspelt `dryRun` must not pass for a real run. */
export async function readInput(request: FastifyRequest, route: RouteDeclaration): Promise<unknown> {
  const query = request.query as object;
  if (takesJson(route) && Object.keys(query).length > 0)
    throw new Problem(400, 'This route takes its parameters in a JSON body, not in the address.');
  const given = { ...(takesJson(route) ? await readJson(request) : query), ...(request.params as object) };
  checkValue(given);
  if (route.checksItself) return given;
  if (!route.input && Object.keys(given).length > 0) throw new Problem(400, 'This route takes no parameters.');
  const parsed = route.input?.safeParse(given, {
    error: ({ input }) => (input === undefined ? 'It is needed' : undefined),
  });
  if (parsed?.error) throw new Problem(400, parsed.error.issues.slice(0, ISSUES_SHOWN).map(describeIssue).join(' '));
  return parsed?.data;
}
