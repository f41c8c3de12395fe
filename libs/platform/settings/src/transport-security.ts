import { Refusal } from '@claimwire/findings';
import { readFileSync } from 'node:fs';

/** PEM text. With no `ca`, the authorities that Node trusts are used. The server's certificate is always checked. */
export interface TlsSettings {
  ca?: string;
  cert?: string;
  key?: string;
}

const MECHANISMS = ['scram-sha-512', 'scram-sha-256', 'plain'] as const;

export interface KafkaSecurity {
  tls?: TlsSettings;
  sasl?: { mechanism: (typeof MECHANISMS)[number]; username: string; password: string };
}

type Variables = (name: string) => string | undefined;

function readPem(text: Variables, name: string): string | undefined {
  const path = text(name);
  if (!path) return undefined;
  let pem: string;
  try {
    pem = readFileSync(path, 'utf8');
  } catch (error) {
    throw new Refusal(`${name} names ${path}, which can't be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  if (!pem.includes('-----BEGIN ')) throw new Refusal(`${name} names ${path}, which is not in PEM form.`);
  return pem;
}

function readTlsFiles(text: Variables, server: string): TlsSettings | undefined {
  const [ca, cert, key] = ['CA', 'CERT', 'KEY'].map((part) => readPem(text, `${server}_TLS_${part}_FILE`));
  if (!cert !== !key) throw new Refusal(`${server}_TLS_CERT_FILE and ${server}_TLS_KEY_FILE must be set together.`);
  return ca || cert ? { ca, cert, key } : undefined;
}

export function readRedisTls(text: Variables): TlsSettings | undefined {
  const files = readTlsFiles(text, 'REDIS');
  if (files && text('REDIS_URL')?.startsWith('redis://'))
    throw new Refusal('A REDIS_TLS file is set, so REDIS_URL must start with rediss://.');
  return files;
}

export function readKafkaSecurity(text: Variables): KafkaSecurity {
  const [wanted, files] = [text('KAFKA_TLS'), readTlsFiles(text, 'KAFKA')];
  if (wanted && wanted !== 'true' && wanted !== 'false')
    throw new Refusal(`KAFKA_TLS must be true or false, not "${wanted}".`);
  if (files && wanted === 'false') throw new Refusal('A KAFKA_TLS file is set, but KAFKA_TLS is false.');
  const tls = files ?? (wanted === 'true' ? {} : undefined);

  const [given, username, password] = ['MECHANISM', 'USERNAME', 'PASSWORD'].map((part) => text(`KAFKA_SASL_${part}`));
  if (!given && !username && !password) return { tls };
  const mechanism = MECHANISMS.find((each) => each === (given?.toLowerCase() ?? MECHANISMS[0]));
  if (!mechanism) throw new Refusal(`KAFKA_SASL_MECHANISM must be one of ${MECHANISMS.join(', ')}.`);
  if (!username || !password) throw new Refusal('SASL needs both KAFKA_SASL_USERNAME and KAFKA_SASL_PASSWORD.');
  if (mechanism === 'plain' && !tls && wanted !== 'false') {
    throw new Refusal(
      'SASL plain sends the password as it is. Set KAFKA_TLS to true, or to false if the network is encrypted otherwise.',
    );
  }
  return { tls, sasl: { mechanism, username, password } };
}
