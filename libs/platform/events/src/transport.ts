import type { Database } from '@claimwire/postgres';
import { stages, type Log, type Settings, type Stage } from '@claimwire/settings';
import type { DeadLetters } from './dead-letters';
import type { PipelineEvent } from './event';
import type { Outbox } from './outbox';

export interface TransportOptions {
  services: readonly Stage[];
  settings: Settings;
  database: Database;
  outbox: Outbox;
  deadLetters: DeadLetters;
  log: Log;
  /** Puts the next event of all unfinished work in the outbox again. */
  resend(): Promise<unknown>;
  /** Reads the events of what a service could do now, oldest first, as Postgres has it. */
  nextStepsOf(service: Stage): { read(): Promise<PipelineEvent[]> };
  /** The waits between tries of a failing handler. After the last, its event becomes a dead letter. */
  backoffMs: readonly number[];
  /** How long closing waits for work under way, before handing it back. */
  graceMs: number;
}

/** What this process's handlers have done since it started, for the metrics. */
export const handlerTallies = Object.fromEntries(stages.map((stage) => [stage, { seconds: 0, failures: 0 }])) as Record<
  Stage,
  { seconds: number; failures: number }
>;
