import { readSettings } from '../src';

const cluster = { KAFKA_BROKERS: 'kafka.example.org:9093', DATABASE_URL: 'postgres://db.example.org/claimwire' };
const account = { KAFKA_SASL_USERNAME: 'claimwire', KAFKA_SASL_PASSWORD: 'made up' };
const kafkaWith = (env: NodeJS.ProcessEnv) => readSettings({ ...cluster, ...env }).kafka;

test('Kafka is plain unless asked otherwise, and SASL takes the strongest mechanism', () => {
  expect(kafkaWith({})).toMatchObject({ tls: undefined });
  expect(kafkaWith({ KAFKA_TLS: 'true', ...account })).toMatchObject({
    tls: {},
    sasl: { mechanism: 'scram-sha-512', username: 'claimwire', password: 'made up' },
  });
});

test('a password goes in the clear only when TLS is turned off in so many words', () => {
  const plain = { ...account, KAFKA_SASL_MECHANISM: 'PLAIN' };
  expect(() => kafkaWith(plain)).toThrow('sends the password as it is');
  expect(kafkaWith({ ...plain, KAFKA_TLS: 'false' })).toMatchObject({ tls: undefined, sasl: { mechanism: 'plain' } });
});

// This file serves as a certificate, for it holds the words that start one: -----BEGIN CERTIFICATE-----
test.each([
  [{ KAFKA_TLS: 'yes' }, 'must be true or false'],
  [{ KAFKA_TLS_CA_FILE: `${__filename}.missing` }, "can't be read (ENOENT)"],
  [{ KAFKA_TLS_CA_FILE: `${__dirname}/../project.json` }, 'not in PEM form'],
  [{ KAFKA_TLS_CERT_FILE: __filename }, 'must be set together'],
  [{ KAFKA_TLS_CA_FILE: __filename, KAFKA_TLS: 'false' }, 'KAFKA_TLS is false'],
  [{ KAFKA_SASL_USERNAME: 'claimwire' }, 'needs both'],
  [{ ...account, KAFKA_SASL_MECHANISM: 'gssapi' }, 'must be one of'],
  [{ REDIS_TLS_CA_FILE: __filename, REDIS_URL: 'redis://cache.example.org' }, 'rediss://'],
])('a setting that is half made is refused (%#)', (env, complaint) => {
  expect(() => kafkaWith(env)).toThrow(complaint);
});
