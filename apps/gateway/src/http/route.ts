import type { Role } from '@claimwire/standard';
import {
  createParamDecorator,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
  type ExecutionContext,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { Call } from './call';

export const API_ROOT = '/api/v1';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** All that there is to say about a route. The gate enforces it, and the OpenAPI document is made from it. */
export interface RouteOptions {
  summary: string;
  /** The least role that may call it. */
  role: Role | 'anyone';
  /** It concerns the whole installation, so a caller who is limited to some books is refused. */
  unlimited?: boolean;
  /** The path's parameters, with those of the query or else of the JSON body. */
  input?: z.ZodObject;
  /** The handler checks the input itself, and `input` only describes it. */
  checksItself?: boolean;
  /** The body is a file, and the input comes in the query. */
  upload?: boolean;
  /** The upload is a multipart form, and these are the names of its files. */
  parts?: readonly string[];
  returns?: z.ZodType;
  /** It answers with a file: always, unless it `returns` JSON too. */
  givesFile?: boolean;
  /** It answers 202 with a receipt if the work isn't done by the end of the wait. */
  mayDefer?: boolean;
}

export interface RouteDeclaration extends RouteOptions {
  method: Method;
  path: string;
}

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

export const takesJson = ({ method, upload }: RouteDeclaration): boolean =>
  method !== 'GET' && method !== 'DELETE' && !upload;
