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
