import { z } from 'zod';
import { fileName } from './batches';
import { flag, text } from './fields';

const download = z.stringbool().default(true).describe('With false, the answer is the verdict in JSON, and no file.');
const word = (description: string): z.ZodOptional<z.ZodString> => text.optional().describe(description);

export const convertOptions = z.strictObject({
  to: z.enum(['csv', 'xlsx', 'jsonl', 'uds', 'uds3', 'das']),
  type: word('The record type, such as A.'),
  estate: word("The insolvent insurer's NAIC number."),
  sender: word('State and location code, such as CA01.'),
  recipient: word('Such as NY10. Without it, rows are routed to one batch for each fund.'),
  batch: word('The batch number, or the first of several.'),
  prepared: word("The batch's date."),
  from: word("The first day of the batch's period."),
  through: word("The last day of the batch's period."),
  replacement: flag,
  sheet: word('The sheet of a workbook.'),
  compensationFunds: word("Funds that take their state's workers' compensation, such as NY11,PA11."),
  keepText: flag.describe('Leave lower case and accents as they are.'),
  company: word("The insurer's name, for UDS 3.0."),
  draftMapping: flag.describe("Give a mapping for the file's columns, and convert nothing."),
  download,
});

export const splitOptions = z.strictObject({
  parts: z.coerce.number().int().min(2).max(999),
  batch: z.coerce.number().int().min(1).max(999).optional().describe("The first part's batch number."),
  download,
});

export const showOptions = z.strictObject({
  name: fileName,
  lines: text.regex(/^\d+(-\d+)?(,\d+(-\d+)?)*$/, 'It must be line numbers and ranges, such as 2,40-45').optional(),
  claim: word('Only the records with this claim or policy number.'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  blanks: flag.describe('List blank fields too.'),
});

const shownField = z.object({
  number: z.union([z.number(), z.string()]),
  name: z.string(),
  key: z.string(),
  position: z.number(),
  length: z.number(),
  value: z.string(),
  problem: z.string().optional(),
});

export const shown = z.object({
  file: z.string(),
  standard: z.string(),
  records: z.array(
    z.object({ line: z.number(), type: z.string(), problems: z.array(z.string()), fields: z.array(shownField) }),
  ),
  more: z.boolean(),
  stopped: z.string().optional().describe("Why the rest of the file can't be read."),
});
export type Shown = z.infer<typeof shown>;
