import { severities } from '@claimwire/findings';
import { roles } from '@claimwire/standard';
import { z } from 'zod';
import { fileName } from './batches';
import { instant, text } from './fields';

export const rule = z.object({
  code: z.string(),
  severity: z.enum(severities),
  source: z.string(),
  summary: z.string(),
  advice: z.string(),
  fixed: z.boolean().default(false).describe('No book may change its severity.'),
});
export type Rule = z.infer<typeof rule>;
export const ruleList = z.object({ rules: z.array(rule) });
export const ruleFilter = z.strictObject({
  startsWith: text.default('').describe('The start of a code, such as `uds.`.'),
});
export const byCode = z.strictObject({ code: text });

export const tableOptions = z.strictObject({
  name: fileName,
  table: text.optional().describe("The table, if the file's name and columns don't tell."),
});
export const loadedTables = z.object({
  loaded: z.array(
    z.object({
      file: z.string(),
      table: z.string(),
      version: z.number(),
      rows: z.number(),
      changed: z.boolean(),
      notes: z.array(z.string()),
    }),
  ),
  passedOver: z.array(z.string()),
});
export type LoadedTables = z.infer<typeof loadedTables>;
export const tableList = z.object({
  tables: z.array(
    z.object({
      table: z.string(),
      description: z.string(),
      columns: z.array(z.string()),
      optionalColumns: z.array(z.string()),
      versions: z.array(z.object({ version: z.number(), source: z.string(), rows: z.number(), loadedAt: instant })),
    }),
  ),
});
export type TableList = z.infer<typeof tableList>;

const parameter = z.object({
  name: z.string(),
  description: z.string(),
  type: z.enum(['text', 'date', 'money', 'integer', 'flag']),
  required: z.boolean().optional(),
  choices: z.array(z.string()).optional(),
});
export type Parameter = z.infer<typeof parameter>;

const operation = z.object({
  command: z.string(),
  kind: z.enum(['query', 'instruction', 'report']),
  summary: z.string(),
  role: z.enum(roles),
  writesFiles: z.boolean().optional(),
  parameters: z.array(parameter),
});
export type Operation = z.infer<typeof operation>;
export const operationList = z.object({ operations: z.array(operation) });

export const outcome = z.looseObject({
  message: z.string().describe('The outcome in words. The other members are those of the command with `--json`.'),
  unfinished: z.boolean().optional().describe('Only part of it could be done.'),
});
