import { Refusal } from '@claimwire/findings';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { pipeline } from 'node:stream';

const LOOPBACK = '127.0.0.1';

/**
 * A fixed port that leads to the embedded Postgres, whose own port is chosen by whichever process starts it.
 * Postgres still asks for the password. Returns what closes it.
 */
export async function openSqlPort(port: number, databaseUrl: string): Promise<() => void> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (client) => {
    const postgres = connect({ host: LOOPBACK, port: Number(new URL(databaseUrl).port), noDelay: true });
    clients.add(client);
    pipeline(client, postgres, client, () => {
      clients.delete(client);
      for (const socket of [client, postgres]) socket.destroy();
    });
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal(`The port ${port} can't be opened for SQL (${code}). Give another with --sql-port.`);
  });
  return () => {
    server.close();
    for (const client of clients) client.destroy();
  };
}
