import {
  createParamDecorator,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
  type ExecutionContext,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Call } from './call';
import type { Method, RouteDeclaration, RouteOptions } from './route-declaration';

export const API_ROOT = '/api/v1';

export type AdmittedRequest = FastifyRequest & { call?: Call };

const DECLARATION = Symbol('route');

const TheCall = createParamDecorator(
  (_, context: ExecutionContext) => context.switchToHttp().getRequest<AdmittedRequest>().call,
);

/** Makes a method a route, such as `GET /batches/:id`. The method gets a `Call`. */
export function Route(address: `${Method} /${string}`, options: RouteOptions): MethodDecorator {
  const [method, path] = address.split(' ') as [Method, string];
  const decorators = [
    RequestMapping({ path, method: RequestMethod[method] }),
    HttpCode(200),
    SetMetadata(DECLARATION, { ...options, method, path }),
  ];
  return (target, name, descriptor) => {
    for (const decorate of decorators) decorate(target, name, descriptor);
    TheCall()(target, name, 0);
  };
}

export const declarationOf = (handler: object): RouteDeclaration | undefined =>
  Reflect.getMetadata(DECLARATION, handler);
