import type { Logger } from 'pino';

export type Log = Pick<Logger, 'debug' | 'info' | 'warn' | 'error'>;

/** JSON lines on stderr. */
export async function openLog(level: string): Promise<Log> {
  const { default: pino } = await import('pino');
  const formatters = { level: (label: string) => ({ level: label }) };
  const options = { level, formatters, timestamp: pino.stdTimeFunctions.isoTime };
  const log: Log = pino(options, pino.destination({ fd: 2, sync: true }));
  return log;
}

/**
 * An error in words that are safe to log. A driver may quote the value that it choked on,
 * so anything shaped like a social security or tax number is masked.
 */
export function describeError(error: unknown, withStack = false): string {
  const cause = error instanceof AggregateError && error.errors.length > 0 ? error.errors[0] : error;
  const text = cause instanceof Error ? ((withStack ? cause.stack : undefined) ?? cause.message) : String(cause);
  return text.replace(/\d{9,}|\d{3}-\d\d-\d{4}/g, (digits) => '*'.repeat(digits.length));
}
