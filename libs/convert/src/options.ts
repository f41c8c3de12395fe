import type { OpenSink, Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import type { Reference } from '@claimwire/standard';

export const targets = ['csv', 'xlsx', 'jsonl', 'uds', 'uds3', 'das'] as const;
export type Target = (typeof targets)[number];

/** A batch's header as a user types it. What is left out comes from the file, where the file has it. */
export interface BatchOptions {
  type?: string;
  estate?: string;
  sender?: string;
  recipient?: string;
  batch?: string;
  prepared?: string;
  from?: string;
  through?: string;
  replacement?: boolean;
}

export interface ConvertOptions extends BatchOptions {
  mapping?: Source;
  sheet?: string;
  /** Funds such as `PA11`, which take their state's workers' compensation when rows are routed. */
  compensationFunds?: readonly string[];
  /** Leaves lower case and accents as they are. */
  keepText?: boolean;
  /** The insurer's name, which UDS 3.0 has and UDS 2 lacks. */
  company?: string;
}

export interface Workbench {
  readonly today: IsoDate;
  readonly reference: Reference;
  readonly output: OpenSink;
}
