import type { Identity } from '@claimwire/api';
import { QueryClient } from '@tanstack/react-query';

export type Parameters = Record<string, string | number | boolean | undefined>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const UNREACHABLE = "Claimwire can't be reached. Check your connection, and that the server is running.";

export const SESSION_KEY = ['session'];

export const cache = new QueryClient({
  // A browser with no network calls itself offline, and can still reach a server on its own machine.
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

/** Signs in or out. Nothing that one user fetched is left for the next. */
export function setIdentity(identity: Identity | null): void {
  cache.setQueryData(SESSION_KEY, identity);
  cache.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
}

export function withQuery(path: string, parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== '');
  return given.length > 0
    ? `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`
    : path;
}

const csrfToken = (): string => cache.getQueryData<Identity | null>(SESSION_KEY)?.csrfToken ?? '';

async function checked(response: Response): Promise<Response> {
  if (response.ok) return response;
  if (response.status === 401) setIdentity(null);
  const problem = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new ApiError(
    response.status,
    problem.detail ?? `The server answered ${response.status}. Try again in a moment.`,
  );
}

async function request(method: string, path: string, body?: object, more?: Record<string, string>): Promise<Response> {
  const headers = { ...more, 'x-csrf-token': csrfToken(), ...(body && { 'content-type': 'application/json' }) };
  const response = await fetch(`/api/v1${path}`, { method, headers, body: body && JSON.stringify(body) }).catch(() => {
    throw new ApiError(0, UNREACHABLE);
  });
  return checked(response);
}

export async function call<Result>(method: string, path: string, body?: object): Promise<Result> {
  const text = await (await request(method, path, body)).text();
  return (text ? JSON.parse(text) : undefined) as Result;
}

/** Reads again what is on the screen, which the audit log does not count as another opening. */
export const refresh = async <Result>(path: string): Promise<Result> =>
  (await request('GET', path, undefined, { 'claimwire-refresh': 'true' })).json() as Promise<Result>;

/** By XMLHttpRequest, because `fetch` can't report an upload's progress. */
export function upload(
  path: string,
  file: Blob | FormData,
  onProgress?: (share: number) => void,
  method = 'POST',
): Promise<Response> {
  return new Promise<Response>((resolve, reject) => {
    const sending = new XMLHttpRequest();
    sending.open(method, `/api/v1${path}`);
    sending.responseType = 'blob';
    sending.setRequestHeader('x-csrf-token', csrfToken());
    if (file instanceof Blob) sending.setRequestHeader('content-type', 'application/octet-stream');
    sending.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    sending.onerror = () => reject(new ApiError(0, UNREACHABLE));
    sending.onload = () => {
      const headers = ['content-disposition', 'claimwire-status'].map((name): [string, string] => [
        name,
        sending.getResponseHeader(name) ?? '',
      ]);
      resolve(new Response(sending.response as Blob, { status: sending.status, headers }));
    };
    sending.send(file);
  }).then(checked);
}

export function saveBlob(blob: Blob, name: string): string {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return name;
}

/** Hands a response to the browser as a download, and gives the file's name. */
export async function save(response: Response): Promise<string> {
  const name = /filename\*=UTF-8''(.+)/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? 'download';
  return saveBlob(await response.blob(), decodeURIComponent(name));
}

export const fetchFile = async (path: string): Promise<string> => save(await request('GET', path));
