import type { Role } from '@claimwire/standard';
import type { z } from 'zod';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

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

export const takesJson = ({ method, upload }: RouteDeclaration): boolean =>
  method !== 'GET' && method !== 'DELETE' && !upload;
