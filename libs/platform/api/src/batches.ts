import { severities } from '@claimwire/findings';
import { z } from 'zod';
import { day, download, flag, id, instant, next, paging, text } from './fields';

export const LONGEST_WAIT_SECONDS = 600;

const status = z.enum(['working', 'accepted', 'partial', 'rejected', 'held', 'duplicate']);
export type BatchStatus = z.infer<typeof status>;
const records = z.object({ total: z.number(), accepted: z.number(), rejected: z.number(), held: z.number() });
const book = text.optional().describe('A book, or the start of its name: `estate:21040`, `provider:XX`.');

export const finding = z.object({
  code: z.string(),
  severity: z.enum(severities),
  line: z.number().optional(),
  field: z.string().optional(),
  position: z.number().optional().describe("The field's first character in the record, counted from 1."),
  length: z.number().optional(),
  value: z.string().optional(),
  message: z.string(),
  source: z.string(),
});

const named = {
  file: z.string(),
  standard: z.string().nullable(),
  type: z.string(),
  book: z.string(),
  status,
  records,
};
const figures = z.array(z.object({ label: z.string(), value: z.string() }));
export const skipped = z.array(z.object({ code: z.string(), reason: z.string() }));

/** As `check --json` and `submit --json` print it. */
export const verdict = z.object({
  id: z.number().optional(),
  ...named,
  figures,
  findings: z.array(finding),
  findingCounts: z.record(z.string(), z.number()),
  skipped,
  outputs: z.array(z.string()),
});
export type Verdict = z.infer<typeof verdict>;
export const verdicts = z.object({ batches: z.array(verdict) });

export const fileName = z
  .string()
  .min(1)
  .max(500)
  .describe("The file's name. A UDS file's name is checked against its header.");
export const year = z.coerce
  .number()
  .int()
  .min(1980)
  .max(2200)
  .optional()
  .describe('The reinsurance year of a DAS file.');
export const wait = z.coerce
  .number()
  .int()
  .min(0)
  .max(LONGEST_WAIT_SECONDS)
  .describe('How many seconds to wait for the verdict.');
export const mappingName = text.optional().describe('The name of a saved mapping, to read activity with.');
export const dryRun = flag.describe('Judge it, and keep nothing.');

export const checkOptions = z.strictObject({ name: fileName, year, mapping: mappingName });
export const submitOptions = z.strictObject({
  name: fileName,
  year,
  mapping: mappingName,
  dryRun,
  wait: wait.default(0),
});
export const edasOptions = z.strictObject({ name: fileName.default('edas.xml'), dryRun, wait: wait.default(120) });
export const submissionQuery = z.strictObject({ id, wait: wait.default(0) });
export const outputName = z.strictObject({ id, name: text });
export const activityRows = z.strictObject({
  rows: z
    .array(z.record(z.string().max(100), text))
    .min(1)
    .max(1000)
    .describe('Rows of claim activity, by column name. Every value is text.'),
  mapping: mappingName,
  dryRun: z.boolean().optional(),
  wait: wait.default(120),
});

const submission = z.object({
  id: z.number(),
  file: z.string(),
  answered: z.boolean(),
  url: z.string(),
  outputs: z.array(download),
});
export const receipt = z.object({
  submissions: z.array(submission).describe('One for each file. A ZIP of data files gives several.'),
  batches: z.array(verdict),
  blocked: z.string().optional().describe('Why the work has stopped, if it is behind a dead letter.'),
  outcome: z.record(z.string(), z.unknown()).optional().describe('What came of an instruction or a report.'),
});
export type Receipt = z.infer<typeof receipt>;

export const batchFilter = z.strictObject({
  status: z
    .enum([...status.options, 'attention'])
    .optional()
    .describe('`attention` is partial, rejected or held.'),
  standard: text.optional(),
  book,
  search: text.optional().describe("Text in the file's name or its origin."),
  from: day.optional().describe('The first day of arrival.'),
  through: day.optional().describe('The last day of arrival.'),
  trials: flag.describe('With `false`, dry runs are left out.'),
  ...paging,
});
export type BatchFilter = z.infer<typeof batchFilter>;

const batch = z.object({
  id: z.number(),
  submissionId: z.number(),
  ...named,
  sentence: z.string().describe('The status in words, with the next step.'),
  origin: z.string(),
  receivedAt: instant,
  dryRun: z.boolean(),
  waitingBecause: z.string().nullable().describe('Why the batch is held whole.'),
  duplicateOf: z.number().nullable(),
});
export type Batch = z.infer<typeof batch>;
export const batchPage = z.object({ batches: z.array(batch), next });
export type BatchPage = z.infer<typeof batchPage>;

export const batchDetail = batch.extend({
  figures,
  skipped,
  rules: z.array(
    z.object({
      code: z.string(),
      severity: z.enum(severities),
      count: z.number(),
      summary: z.string(),
      advice: z.string(),
    }),
  ),
  original: download.nullable().describe("Null if the file also holds books that aren't the caller's."),
  mapping: download.optional().describe('The mapping that the file was read with.'),
  unmended: download.optional().describe('The file that it is a mended copy of.'),
  outputs: z.array(download),
});
export type BatchDetail = z.infer<typeof batchDetail>;

export const findingFilter = z.strictObject({
  id,
  code: text.optional(),
  severity: z.enum(severities).optional(),
  ...paging,
});
export const findingPage = z.object({
  findings: z.array(
    finding.extend({ record: z.string().optional().describe('The line as it came, with personal numbers masked.') }),
  ),
  next,
});
export type FindingPage = z.infer<typeof findingPage>;

export const heldFilter = z.strictObject({
  book,
  batch: id.optional(),
  settled: flag.describe('List those that were released or rejected.'),
  ...paging,
});
const heldIn = { id: z.number(), file: z.string(), book: z.string(), message: z.string() };
export const heldPage = z.object({
  batches: z.array(z.object({ ...heldIn, records: z.number() })).describe('Batches that are held whole.'),
  records: z.array(
    z.object({
      ...heldIn,
      batchId: z.number(),
      line: z.number(),
      code: z.string(),
      receivedAt: instant,
      outcome: z.enum(['released', 'rejected']).nullable(),
      reason: z.string().nullable(),
      entry: z
        .object({
          claim: z.string(),
          policy: z.string(),
          payee: z.string(),
          check: z.string(),
          amount: z.string().nullable(),
        })
        .optional()
        .describe("Of an estate's record that was released or rejected."),
    }),
  ),
  next,
});
export type HeldPage = z.infer<typeof heldPage>;

export const bookList = z.object({
  books: z.array(
    z.object({ book: z.string(), batches: z.number(), heldRecords: z.number(), waitingBatches: z.number() }),
  ),
});
export type BookList = z.infer<typeof bookList>;

export const rejectionFilter = z.strictObject({
  book: text.describe("A provider's year, such as `provider:AB:2019`."),
});
export const rejectionList = z.object({
  rejections: z.array(
    z.object({
      plan: z
        .string()
        .nullable()
        .describe('`LRP`, `LGM`, `Crop` for DAS records, or null for those of no plan, such as agents and payments.'),
      records: z.number(),
    }),
  ),
});
export type RejectionList = z.infer<typeof rejectionList>;

export const issuedFilter = z.strictObject({ book, ...paging });
export const issuedPage = z.object({
  reports: z.array(
    z.object({
      id: z.number().describe('Its batch.'),
      submissionId: z.number(),
      book: z.string(),
      command: z.string(),
      origin: z.string(),
      issuedAt: instant,
      deliverable: z.boolean().describe('A drop serves its recipient.'),
      outputs: z.array(download),
    }),
  ),
  next,
});
export type IssuedPage = z.infer<typeof issuedPage>;
