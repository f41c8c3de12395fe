import { Installation } from '@claimwire/installation';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import rateLimit from '@fastify/rate-limit';
import type { DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { RequestListener } from 'node:http';
import 'reflect-metadata';
import { OfficeProvider } from './access/office-provider';
import { controllersFor } from './controllers';
import { GatewaySettings } from './gateway-settings';
import { serveConsole } from './http/console-files';
import { Gate } from './http/gate';
import { Problem, sendProblem } from './http/problem';
import { ProblemFilter } from './http/problem-filter';
import { API_ROOT } from './http/route';
import { Throttle } from './http/throttle';

export interface Gateway {
  /** The caller owns the HTTP server, which must answer health checks before the gateway exists. */
  handle: RequestListener;
  close(): Promise<void>;
}

/** The console is built so that it needs nothing inline, and nothing from another host. */
const CONTENT_SECURITY_POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'"],
  connectSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

class GatewayModule {}

export async function openGateway(installation: Installation, settings: GatewaySettings): Promise<Gateway> {
  const adapter = new FastifyAdapter({
    trustProxy: settings.trustedProxies,
    exposeHeadRoutes: false,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (_error: unknown, _request: unknown, reply: FastifyReply) =>
      sendProblem(reply, new Problem(400, 'The address is malformed.')),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  await addPlugins(fastify, settings);
  await serveConsole(fastify);
  const root: DynamicModule = {
    module: GatewayModule,
    controllers: controllersFor(installation.standards),
    providers: [
      { provide: Installation, useValue: installation },
      { provide: GatewaySettings, useValue: settings },
      { provide: Throttle, useValue: new Throttle(fastify, settings) },
      OfficeProvider,
      { provide: APP_GUARD, useClass: Gate },
      { provide: APP_FILTER, useClass: ProblemFilter },
    ],
  };
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  await app.setGlobalPrefix(API_ROOT).init();
  await fastify.ready();
  return { handle: (request, response) => fastify.routing(request, response), close: () => app.close() };
}

async function addPlugins(fastify: FastifyInstance, settings: GatewaySettings): Promise<void> {
  await fastify.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY_POLICY },
    strictTransportSecurity: settings.publicUrl?.startsWith('https:') ? { includeSubDomains: false } : false,
    xFrameOptions: { action: 'deny' },
  });
  await fastify.register(cookie);
  await fastify.register(rateLimit, { global: false });
  fastify.addHook('onRequest', async (_request, reply) => void reply.header('cache-control', 'no-store'));
  // No body is read until the gate has let its sender in.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
  await fastify.register(multipart);
}
