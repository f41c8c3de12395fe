import type { Stage } from '@claimwire/settings';

export const EVENT_VERSION = 1;

/** Each event, and the services that it goes to. */
export const audiences = {
  'file.archived': ['validator'],
  'batch.checked': ['rules'],
  /** Every earlier batch of the book is done, so it may be this one's turn. */
  'batch.due': ['rules'],
  'batch.judged': ['ledger'],
  'batch.posted': ['rules', 'reports'],
  'file.answered': ['validator', 'rules'],
} as const satisfies Record<string, readonly Stage[]>;

export type EventType = keyof typeof audiences;

/** Ids only: what an event is about stays in Postgres and the archive. */
export interface PipelineEvent {
  version: number;
  type: EventType;
  submissionId: number;
  /** Absent from an event about a whole file. */
  batchId?: number;
  book?: string;
  judgementId?: number;
}

export type BatchEvent = PipelineEvent & { batchId: number; book: string };
export type JudgedEvent = BatchEvent & { judgementId: number };

/** Events with one key are handled one at a time, and share a Kafka partition. */
export const keyOf = (event: PipelineEvent): string => event.book || `file:${event.submissionId}`;

/** Names a service's handling of an event, however often the event is delivered. */
export const workOf = (service: Stage, { type, submissionId, batchId, judgementId }: PipelineEvent): string =>
  [service, type, submissionId, batchId, judgementId].join(' ');

/** The pattern of a Nest handler. It names the service, because all five may share a process. */
export const on = (service: Stage, type: EventType): string => `${service}/${type}`;
