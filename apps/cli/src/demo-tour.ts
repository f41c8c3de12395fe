import type { Status } from '@claimwire/standard';

/** What a `demo.json` among the samples holds. */
export interface Tour {
  title: string;
  steps: Step[];
}

export interface Step {
  say?: string;
  today?: string;
  run: string[];
  /** The status of each batch, for a command that gives verdicts. */
  expect?: Status[];
}
