import { Refusal } from '@claimwire/findings';
import type { Gateway } from '@claimwire/gateway';
import { METRICS_TYPE, metricsText, type Installation } from '@claimwire/installation';
import { describeError } from '@claimwire/settings';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';

/** Long enough for the largest upload on a slow line. */
const REQUEST_TIMEOUT_MS = 4 * 3600_000;
/** Longer than a load balancer keeps an idle connection, so that it never reuses one that we are closing. */
const KEEP_ALIVE_MS = 72_000;
const GRACE_MS = 10_000;
const SWEEP_MS = 100;

type Answer = [status: number, text: string, type?: string];

/** The HTTP server of `serve`. It opens first, so that a process that waits for Postgres or Kafka is seen to be alive. */
export class Listener {
  installation?: Installation;
  gateway?: Gateway;
  ready = false;
  /** Why the process can't do its work though it has started, if it can't. */
  trouble?: () => Promise<string | undefined>;
  private readonly server = createServer(
    { requestTimeout: REQUEST_TIMEOUT_MS, keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => this.handle(request, response),
  );

  static async open(host: string, port: number): Promise<Listener> {
    const listener = new Listener();
    await once(listener.server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      if (code === 'EADDRINUSE') throw new Refusal(`Port ${port} is in use. Name another with --port.`);
      throw new Refusal(`Claimwire can't listen on ${host}, port ${port} (${code}). Check --host and --port.`);
    });
    return listener;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  get url(): string {
    const { address } = this.server.address() as AddressInfo;
    const host = address === '0.0.0.0' || address === '::' ? 'localhost' : isIPv6(address) ? `[${address}]` : address;
    return `http://${host}:${this.port}`;
  }

  /** Takes no more requests, and gives those under way a while to finish. */
  async close(): Promise<void> {
    this.ready = false;
    const sweep = setInterval(() => this.server.closeIdleConnections(), SWEEP_MS);
    const deadline = setTimeout(() => this.server.closeAllConnections(), GRACE_MS);
    await once(this.server.close(), 'close');
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  private handle(request: IncomingMessage, response: ServerResponse): void {
    const probe = /^\/(healthz|readyz|metrics)(?:\?|$)/.exec(request.url ?? '')?.[1];
    if (!probe && this.gateway) return this.gateway.handle(request, response);
    void this.answer(probe)
      .catch((error: unknown): Answer => {
        this.installation?.log.warn({ probe, error: describeError(error) }, 'A probe failed.');
        return [503, "The database can't be reached.\n"];
      })
      .then(([status, text, type = 'text/plain']) => response.writeHead(status, { 'content-type': type }).end(text));
  }

  private async answer(probe?: string): Promise<Answer> {
    if (probe === 'healthz') return [200, 'Alive.\n'];
    if (probe === 'metrics' && this.installation) return [200, await metricsText(this.installation), METRICS_TYPE];
    if (!this.installation || !this.ready) return [503, 'Claimwire is starting or stopping.\n'];
    if (probe !== 'readyz') return [404, 'This process has no gateway. It answers /healthz, /readyz and /metrics.\n'];
    await this.installation.database.query('select');
    const trouble = await this.trouble?.();
    return trouble ? [503, `${trouble}\n`] : [200, 'Ready.\n'];
  }
}
