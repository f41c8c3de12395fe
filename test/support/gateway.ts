import type { Env } from './command';
import type { Site } from './site';

export const PASSWORD = 'plain words make a password';

export interface Reply {
  status: number;
  headers: Headers;
  bytes: Buffer;
  json: any;
}

/** A caller of the API. An object is sent as JSON, and bytes or a form as they are. */
export class Caller {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  with(headers: Record<string, string>) {
    return new Caller(this.url, { ...this.headers, ...headers });
  }

  async send(method: string, path: string, body?: object): Promise<Reply> {
    const asIs = body instanceof Buffer || body instanceof FormData;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: { ...(body && !asIs && { 'content-type': 'application/json' }), ...this.headers },
      body: asIs ? body : body && JSON.stringify(body),
    });
    const { status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    return {
      status,
      headers,
      bytes,
      json: headers.get('content-type')?.includes('json') ? JSON.parse(bytes.toString()) : undefined,
    };
  }

  get = (path: string) => this.send('GET', path);
  post = (path: string, body?: object) => this.send('POST', path, body);

  submit({ name, content }: { name: string; content: Buffer }, more = '') {
    return this.post(`/batches?name=${encodeURIComponent(name)}&wait=60${more}`, content);
  }

  /** The caller that a sign-in made. */
  static of(url: string, { headers, json }: Reply) {
    return new Caller(url, { cookie: String(headers.get('set-cookie')).split(';')[0], 'x-csrf-token': json.csrfToken });
  }
}

export async function startGateway(site: Site, args: string[] = [], env: Env = {}) {
  const running = site.start(['serve', '--port', '0', ...args], env);
  const url = `http://127.0.0.1:${await running.ready()}`;
  return { running, url, stranger: new Caller(url) };
}

export async function keyHolder(site: Site, url: string, role: string, ...limits: string[]) {
  const { secret } = await site.json('key', 'add', role, '--role', role, ...limits);
  return new Caller(url, { authorization: `Bearer ${secret}` });
}

export const estateSettings = (naic: string) => ({
  naic,
  name: 'Example Mutual',
  liquidated: '2018-01-01',
  role: 'fund',
  us: 'NY10',
  cap: '300000',
});

export const paymentRow = (id: string, changes: Record<string, string> = {}) => ({
  id,
  estate: '21040',
  claim: '13456',
  action: 'payment',
  date: '2018-01-15',
  amount: '10.00',
  check: '1001',
  payee: 'ARDEN',
  ...changes,
});
