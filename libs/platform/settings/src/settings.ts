import { isIsoDate, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { readKafkaSecurity, readRedisTls, type KafkaSecurity, type TlsSettings } from './transport-security';

export interface KafkaSettings extends KafkaSecurity {
  brokers: string[];
  /** Starts the name of every topic and consumer group, so that installations can share a broker. */
  prefix: string;
  partitions: number;
  sessionTimeoutMs: number;
}

export interface BackupSchedule {
  directory: string;
  hours: number;
  keep: number;
  /** age recipients. */
  encryptTo: string[];
  /** A file of age identities. Without it, an encrypted backup can be checked only by its hashes. */
  identity?: string;
}

export interface Settings {
  dataDirectory: string;
  archiveDirectory: string;
  /** Absent: Claimwire runs its own Postgres in the data directory. */
  databaseUrl?: string;
  /** The login of `claimwire sql`, where Claimwire may not make one itself. */
  sqlUrl?: string;
  /** The loopback port at which `serve` offers the embedded Postgres. */
  sqlPort?: number;
  /** Absent: events are read from the outbox table, by the process that wrote them. */
  kafka?: KafkaSettings;
  redisUrl?: string;
  redisTls?: TlsSettings;
  /** Stands in for the calendar, to replay old files. */
  today?: IsoDate;
  logLevel?: string;
  /** How many books one service works on at once, in one process. */
  concurrency: number;
  /** How many threads may check one large file, the main one included. */
  threads: number;
  backups?: BackupSchedule;
}

/** Past this the main thread, which reads the file and compares its records, can't keep the others busy. */
const MAX_THREADS = 3;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** Reads and checks the settings. An option on the command line wins over the environment. */
export function readSettings(env: NodeJS.ProcessEnv, options: { data?: string; today?: string } = {}): Settings {
  const text = (name: string): string | undefined => env[name]?.trim() || undefined;
  const whole = (name: string, fallback: number): number => {
    const value = text(name) ?? String(fallback);
    if (!/^[1-9]\d{0,8}$/.test(value)) throw new Refusal(`${name} must be a whole number above zero, not "${value}".`);
    return Number(value);
  };
  const url = (name: string, schemes: string[]): string | undefined => {
    const value = text(name);
    if (value && !schemes.some((scheme) => value.startsWith(`${scheme}://`))) {
      throw new Refusal(`${name} must start with ${schemes[0]}://.`);
    }
    return value;
  };

  const today = options.today ?? text('CLAIMWIRE_TODAY');
  if (today !== undefined && !isIsoDate(today))
    throw new Refusal(`--today must be a real date, written YYYY-MM-DD, not "${today}".`);
  const logLevel = text('CLAIMWIRE_LOG_LEVEL');
  if (logLevel && !LOG_LEVELS.includes(logLevel))
    throw new Refusal(`CLAIMWIRE_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  const databaseUrl = url('DATABASE_URL', ['postgres', 'postgresql']);
  const brokers = text('KAFKA_BROKERS');
  if (brokers && !databaseUrl)
    throw new Refusal('KAFKA_BROKERS is set, so DATABASE_URL must be too: the services share one Postgres.');

  const zone = text('TZ');
  if (zone && !isTimeZone(zone)) throw new Refusal(`TZ must name a time zone, such as America/Chicago, not "${zone}".`);
  const backupDirectory = text('CLAIMWIRE_BACKUP_DIR');
  const encryptTo = text('CLAIMWIRE_BACKUP_ENCRYPT_TO')?.split(/[\s,]+/) ?? [];
  if (!encryptTo.every((recipient) => /^age1[a-z\d]{58,}$/.test(recipient)))
    throw new Refusal(
      'CLAIMWIRE_BACKUP_ENCRYPT_TO must be age recipients, parted by commas. Each starts with age1, and has 62 characters or more.',
    );

  const sqlPort = text('CLAIMWIRE_SQL_PORT') ? whole('CLAIMWIRE_SQL_PORT', 0) : undefined;
  if (sqlPort && sqlPort > 65535) throw new Refusal('CLAIMWIRE_SQL_PORT must be a port, from 1 to 65535.');

  const dataDirectory = resolve(options.data ?? text('CLAIMWIRE_DATA') ?? '.claimwire');
  return {
    dataDirectory,
    archiveDirectory: resolve(text('CLAIMWIRE_ARCHIVE') ?? resolve(dataDirectory, 'archive')),
    databaseUrl,
    sqlUrl: url('CLAIMWIRE_SQL_URL', ['postgres', 'postgresql']),
    sqlPort,
    kafka: brokers
      ? {
          brokers: brokers.split(',').map((broker) => broker.trim()),
          prefix: text('KAFKA_TOPIC_PREFIX') ?? 'claimwire',
          partitions: whole('KAFKA_PARTITIONS', 12),
          sessionTimeoutMs: whole('KAFKA_SESSION_TIMEOUT_MS', 30_000),
          ...readKafkaSecurity(text),
        }
      : undefined,
    redisUrl: url('REDIS_URL', ['redis', 'rediss']),
    redisTls: readRedisTls(text),
    today,
    logLevel,
    concurrency: whole('CLAIMWIRE_CONCURRENCY', 4),
    threads: Math.min(whole('CLAIMWIRE_THREADS', availableParallelism()), MAX_THREADS),
    backups: backupDirectory
      ? {
          directory: resolve(backupDirectory),
          hours: whole('CLAIMWIRE_BACKUP_HOURS', 24),
          keep: whole('CLAIMWIRE_BACKUP_KEEP', 14),
          encryptTo,
          identity: text('CLAIMWIRE_BACKUP_IDENTITY'),
        }
      : undefined,
  };
}

/** Node takes a misspelt region for UTC without a word, and files would then be dated a day late every evening. */
function isTimeZone(zone: string): boolean {
  if (!/^[A-Z]\w+\/[\w/ -]+$/.test(zone)) return true;
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: zone }));
  } catch {
    return false;
  }
}
