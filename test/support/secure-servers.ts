import { execFileSync } from 'node:child_process';
import { chownSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { localKafka, localRedis } from './servers';
import type { Site } from './site';
import { freePort } from './waiting';

export const PASSWORD = 'made-up-for-this-test';

/** Writes `ca.crt`, the `server` and `client` pairs that it signed, and `stranger.crt`, an authority that signed neither. */
export function makeCertificates(directory: string) {
  const make = (name: string, ...more: string[]) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', '-days', '2', '-subj', `/CN=${name}`, ...key, '-out', `${name}.crt`, ...more];
    execFileSync('openssl', args, { cwd: directory, stdio: 'pipe' });
  };
  const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'];
  make('ca');
  make('stranger');
  make('server', ...signed, '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1');
  make('client', ...signed);
}

/** One broker with three doors: `address` is open, `sasl` wants TLS and a password, and `mutual` a client's certificate. */
export async function secureKafka(certificates: string) {
  const [sasl, mutual] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const keystore = join(certificates, 'server.pem');
  writeFileSync(keystore, ['key', 'crt'].map((part) => readFileSync(join(certificates, `server.${part}`))).join(''));
  const scram = 'org.apache.kafka.common.security.scram.ScramLoginModule required;';
  const broker = await localKafka(
    (port, controller) => ({
      listeners: `CLIENT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controller},SASL://${sasl},MUTUAL://${mutual}`,
      'listener.security.protocol.map': 'CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL:SASL_SSL,MUTUAL:SSL',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': keystore,
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.location': join(certificates, 'ca.crt'),
      'listener.name.mutual.ssl.client.auth': 'required',
      'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
      'listener.name.sasl.plain.sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required user_claimwire="${PASSWORD}";`,
      'listener.name.sasl.scram-sha-256.sasl.jaas.config': scram,
      'listener.name.sasl.scram-sha-512.sasl.jaas.config': scram,
    }),
    [256, 512].flatMap((bits) => ['--add-scram', `SCRAM-SHA-${bits}=[name=claimwire,password=${PASSWORD}]`]),
  );
  return { broker, sasl, mutual };
}

export async function secureRedis(certificates: string) {
  const port = await freePort();
  const server = await localRedis([
    ...['--tls-port', String(port), '--tls-auth-clients', 'no'],
    ...['--tls-cert-file', join(certificates, 'server.crt'), '--tls-key-file', join(certificates, 'server.key')],
  ]);
  return { server, url: `rediss://localhost:${port}` };
}

/** Gives the site's Postgres a certificate, and a database whose owner, no superuser, is let in only over TLS. */
export async function securePostgres(site: Site, certificates: string) {
  const cluster = join(site.data, 'postgres', 'data');
  const { uid, gid } = statSync(cluster);
  for (const name of ['server.crt', 'server.key']) {
    writeFileSync(join(cluster, name), readFileSync(join(certificates, name)), { mode: 0o600 });
    chownSync(join(cluster, name), uid, gid);
  }
  const access = join(cluster, 'pg_hba.conf');
  writeFileSync(access, `hostnossl all secure all reject\n${readFileSync(access, 'utf8')}`);
  await site.sql(`create role secure login password '${PASSWORD}'`);
  await site.sql('create database secure owner secure');
  await site.sql('alter system set ssl = on');
  await site.sql('select pg_reload_conf()');
  return `postgres://secure:${PASSWORD}@localhost:${new URL(site.postgres.url).port}/secure`;
}
