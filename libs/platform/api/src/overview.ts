import { z } from 'zod';
import { id, instant, text } from './fields';

const stage = z.object({
  name: z.enum(['ingest', 'validator', 'rules', 'ledger', 'reports']),
  backlog: z.number(),
  oldestSeconds: z.number().nullable().describe('How long the oldest of the backlog has waited.'),
  lastHour: z.number().describe('Files or batches that it finished in the last hour.'),
  lastDay: z.number(),
  failures: z.number().describe('Its open dead letters.'),
});
export type StageState = z.infer<typeof stage>;

export const overview = z.object({
  stages: z.array(stage),
  ailingDrops: z.number().describe('Drops that are failing, or that no ingest service is watching.'),
  failingDeliveries: z.number(),
  heldRecords: z.number(),
  heldBatches: z.number(),
  rejectedLastWeek: z.number().describe('Batches of the last seven days that were rejected, whole or in part.'),
});
export type Overview = z.infer<typeof overview>;

export const deadLetter = z.object({
  id: z.number(),
  service: z.string(),
  file: z.string().nullable(),
  error: z.string(),
  failedAt: instant,
});
export type DeadLetter = z.infer<typeof deadLetter>;
export const deadLetterList = z.object({ deadLetters: z.array(deadLetter) });
export const withdrawal = z.strictObject({ id, reason: text.trim().min(1).describe('It is kept with the verdict.') });

export const verification = z.object({
  sound: z.boolean(),
  books: z.number(),
  batches: z.number(),
  entries: z.number(),
  files: z.number(),
  unfinished: z.number().describe('Files that are still on their way, which is no fault.'),
  problems: z.array(z.string()),
  differences: z.array(z.string()).describe('What an earlier release booked and would now differ. It stands.'),
});
export type Verification = z.infer<typeof verification>;
export const resumption = z.object({ submissions: z.array(z.number()) });
