import { setUpToken, welcomePath } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { GatewaySettings, openGateway, type Gateway } from '@claimwire/gateway';
import { archiveTrouble, Installation, storeCodeLists } from '@claimwire/installation';
import { stages, type Settings, type Stage } from '@claimwire/settings';
import { once } from 'node:events';
import { Listener } from './listener';
import { startServices, type RunningServices } from './services';
import { openSqlPort } from './sql-port';
import { standards } from './standards';
import { threadsFor } from './worker-threads';

export interface ServeOptions {
  port: number;
  host?: string;
  sqlPort?: number;
  service?: Stage | 'gateway';
}

/** The tries outlast a restart of Postgres or the broker. The grace is shorter than Kubernetes's thirty seconds. */
const SERVICE_TIMING = { backoffMs: [200, 1000, 3000, 10_000, 30_000], graceMs: 20_000 };

/** Runs services until the process is told to stop. */
export async function serve(settings: Settings, options: ServeOptions, env: NodeJS.ProcessEnv): Promise<void> {
  const { service, sqlPort = settings.sqlPort } = options;
  if (sqlPort && settings.databaseUrl)
    throw new Refusal(
      '--sql-port and CLAIMWIRE_SQL_PORT are for the embedded database. With DATABASE_URL, tools connect to that server.',
    );
  const names = stages.filter((stage) => stage === (service ?? stage));
  if (service && names.length > 0 && !settings.kafka) {
    throw new Refusal(
      'One service alone needs Kafka to reach the others. Set KAFKA_BROKERS and DATABASE_URL, or leave out --service.',
    );
  }
  const gatewaySettings = !service || service === 'gateway' ? new GatewaySettings(env) : undefined;
  const stop = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]).then(() => undefined);
  const listener = await Listener.open(options.host || env.CLAIMWIRE_HOST?.trim() || '127.0.0.1', options.port);
  let installation: Installation | undefined, gateway: Gateway | undefined, services: RunningServices | undefined;
  let closeSqlPort: (() => void) | undefined;
  try {
    installation = listener.installation = await Installation.open(settings, standards);
    installation.threads = threadsFor(settings);
    if (gatewaySettings) await storeCodeLists(installation);
    if (sqlPort) closeSqlPort = await openSqlPort(sqlPort, installation.database.url);
    gateway = listener.gateway = gatewaySettings && (await openGateway(installation, gatewaySettings));
    if (names.length > 0) {
      // The wait for Kafka has no end, so a signal must be able to cut it short.
      services = await Promise.race([startServices(Promise.resolve(installation), names, SERVICE_TIMING), stop]);
      if (!services) return;
    }
    if (gatewaySettings) await announceConsole(installation, gatewaySettings.publicUrl ?? listener.url);
    const opened = installation;
    const writes = !service || ['gateway', 'ingest', 'reports'].includes(service);
    listener.trouble = async () =>
      services?.trouble() ?? (service === 'ledger' ? undefined : archiveTrouble(opened, writes));
    listener.ready = true;
    installation.log.info(
      { services: [...names, ...(gateway ? ['gateway'] : [])], port: listener.port },
      'Claimwire is ready.',
    );
    await stop;
  } finally {
    closeSqlPort?.();
    await Promise.all([listener.close(), services?.close()]);
    await gateway?.close();
    await installation?.close();
  }
}

/** On stdout, so that the link stays out of the JSON log. */
async function announceConsole({ database }: Installation, url: string): Promise<void> {
  const token = await setUpToken(database);
  const setUp = token
    ? `To make the first administrator, open this link. It works once:\n  ${url}${welcomePath(token)}\n`
    : '';
  process.stdout.write(`The console is at ${url}\n${setUp}`);
}
