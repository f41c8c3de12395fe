import { problem, receipt } from '@claimwire/api';
import { Controller, type Type } from '@nestjs/common';
import { z } from 'zod';
import { SESSION_COOKIE } from './gate';
import { API_ROOT, declarationOf, Route } from './route';
import { takesJson, type RouteDeclaration } from './route-declaration';

declare const CLAIMWIRE_VERSION: string;

type Schema = z.core.JSONSchema.BaseSchema;

const FILE = {
  'application/octet-stream': { schema: { type: 'string', contentMediaType: 'application/octet-stream' } },
};
const asJson = (schema: Schema): object => ({ 'application/json': { schema } });
const schemaOf = (type: z.ZodType, io: 'input' | 'output'): Schema => ({
  ...z.toJSONSchema(type, { io }),
  $schema: undefined,
});

function uploadOf({ parts }: RouteDeclaration): object {
  if (!parts) return FILE;
  const properties = Object.fromEntries(parts.map((name) => [name, FILE['application/octet-stream'].schema]));
  return { 'multipart/form-data': { schema: { type: 'object', properties, required: ['file'] } } };
}

function requestOf(route: RouteDeclaration): object {
  const { properties = {}, required = [] } = route.input ? schemaOf(route.input, 'input') : ({} as Schema);
  const inPath = (name: string): boolean => route.path.split('/').includes(`:${name}`);
  const inBody = (name: string): boolean => takesJson(route) && !inPath(name);
  const fields = Object.entries(properties as Record<string, Schema>);
  const parameters = fields
    .filter(([name]) => !inBody(name))
    .map(([name, { description, ...schema }]) => ({
      name,
      in: inPath(name) ? 'path' : 'query',
      required: inPath(name) || required.includes(name),
      description,
      schema,
    }));
  const members = fields.filter(([name]) => inBody(name));
  const json = asJson({
    type: 'object',
    properties: Object.fromEntries(members),
    required: required.filter(inBody),
    additionalProperties: false,
  });
  const content = route.upload ? uploadOf(route) : members.length > 0 ? json : undefined;
  return { parameters, requestBody: content && { required: true, content } };
}

function responsesOf({ returns, givesFile, mayDefer }: RouteDeclaration): object {
  const content = { ...(returns && asJson(schemaOf(returns, 'output'))), ...(givesFile && FILE) };
  return {
    200: { description: 'Done.', content },
    ...(mayDefer && {
      202: {
        description: 'Taken in, and not finished yet.',
        content: asJson({ $ref: '#/components/schemas/Receipt' }),
      },
    }),
    default: {
      description: 'Refused, or failed.',
      content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
    },
  };
}

function operationOf(route: RouteDeclaration, tag: string): object {
  const { method, path, summary, role, unlimited = false } = route;
  const needs = `Needs the role ${role} or higher${unlimited ? ', not limited to some estates or providers' : ''}.`;
  return {
    operationId: method.toLowerCase() + path.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    tags: [tag],
    ...(role === 'anyone' ? { security: [] } : { description: needs, 'x-role': role, 'x-unlimited': unlimited }),
    ...requestOf(route),
    responses: responsesOf(route),
  };
}

function describe(controllers: readonly Type[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { name, prototype } of controllers) {
    for (const member of Object.getOwnPropertyNames(prototype)) {
      const route = declarationOf(prototype[member]);
      if (!route) continue;
      const path = API_ROOT + route.path.replace(/:(\w+)/g, '{$1}');
      (paths[path] ??= {})[route.method.toLowerCase()] = operationOf(route, name.replace(/^_|Controller\d*$/g, ''));
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Claimwire', version: CLAIMWIRE_VERSION },
    security: [{ apiKey: [] }, { session: [] }],
    paths,
    components: {
      schemas: { Problem: schemaOf(problem, 'output'), Receipt: schemaOf(receipt, 'output') },
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
    },
  };
}

export function openApiController(controllers: readonly Type[]): Type {
  let document: object | undefined;

  @Controller()
  class OpenApiController {
    @Route('GET /openapi.json', { summary: 'This document.', role: 'anyone', returns: z.looseObject({}) })
    read(): object {
      return (document ??= describe([...controllers, OpenApiController]));
    }
  }
  return OpenApiController;
}
