import { Installation } from '@claimwire/client';
import { Refusal } from '@claimwire/findings';
import { stages, type Settings, type Stage } from '@claimwire/platform';
import { standards } from '@claimwire/standards';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startServices } from './services';

/** The tries outlast a restart of Postgres or the broker. The grace is shorter than Kubernetes's thirty seconds. */
const SERVICE_TIMING = { backoffMs: [200, 1000, 3000, 10_000, 30_000], graceMs: 20_000 };

/** Runs services until the process is told to stop. */
export async function serve(
  settings: Settings,
  options: { port: number; service?: Stage },
  env: NodeJS.ProcessEnv,
): Promise<void> {
  if (options.service && !settings.kafka) {
    throw new Refusal(
      'One service alone needs Kafka to reach the others. Set KAFKA_BROKERS and DATABASE_URL, or leave out --service.',
    );
  }
  const stop = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]);
  const installation = await Installation.open(settings, standards);
  try {
    const names = options.service ? [options.service] : stages;
    const services = await startServices(Promise.resolve(installation), names, SERVICE_TIMING);
    const probes = createServer((request, response) => {
      const answer = (status: number): unknown => response.writeHead(status).end();
      if (request.url === '/healthz') answer(200);
      else if (request.url === '/readyz')
        installation.database.query('select').then(
          () => answer(200),
          () => answer(503),
        );
      else answer(404);
    });
    await once(probes.listen(options.port, env.CLAIMWIRE_HOST ?? '127.0.0.1'), 'listening');
    installation.log.info({ services: names, port: (probes.address() as AddressInfo).port }, 'Claimwire is ready.');
    await stop;
    probes.close();
    await services.close();
  } finally {
    await installation.close();
  }
}
