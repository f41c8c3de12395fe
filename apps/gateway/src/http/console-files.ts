import files from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The build puts the console beside the bundle. */
const CONSOLE = join(__dirname, 'console');

/** The console finds its own page from the address, so every address outside the API gets the same HTML. */
export async function serveConsole(fastify: FastifyInstance): Promise<void> {
  // An asset's name holds the hash of its content.
  await fastify.register(files, {
    root: join(CONSOLE, 'assets'),
    prefix: '/assets/',
    maxAge: '1y',
    immutable: true,
    suppressWarning: true,
  });
  fastify.get('/*', async (request, reply) => {
    if (/^\/api\b/.test(request.url)) return reply.callNotFound();
    return reply.type('text/html; charset=utf-8').send(await readFile(join(CONSOLE, 'index.html')));
  });
}
