import { z } from 'zod';
import { dryRun, fileName, finding, mappingName, wait } from './batches';
import { flag, instant, text } from './fields';

const download = flag.describe('Answer with the mapping as a file.');
const cell = z.string();
const mappingRows = z.array(z.object({ field: cell, column: cell, when: cell, value: cell, cut: cell, note: cell }));

export const savedMapping = z.object({
  name: z.string(),
  file: z.string(),
  sha256: z.string(),
  size: z.number(),
  savedBy: z.string(),
  savedAt: instant,
});
export const mappingList = z.object({ mappings: z.array(savedMapping) });
export type MappingList = z.infer<typeof mappingList>;
export const mappingDetail = savedMapping.extend({ rows: mappingRows });
export type MappingDetail = z.infer<typeof mappingDetail>;
export const mappingRemoval = z.object({ removed: z.string() });

export const mappingByName = z.strictObject({ name: text });
export const mappingQuery = mappingByName.extend({ download });
export const mappingUpload = mappingByName.extend({ file: fileName.default('mapping.csv') });

export const draftOptions = z.strictObject({ name: fileName, download });
export const mappingDraft = z.object({
  headers: z.array(z.string()).describe("The file's own."),
  rows: mappingRows.describe('One for each field, each code to translate, and each column that is left out.'),
  unfilled: z.array(z.string()).describe('The fields that still need a column or a value.'),
  untranslated: z.number(),
});
export type MappingDraft = z.infer<typeof mappingDraft>;

export const previewOptions = z.strictObject({ mapping: mappingName });
export const importOptions = z.strictObject({ mapping: mappingName, dryRun, wait: wait.default(120) });

const duplicate = z.object({
  kind: z
    .enum(['row', 'id', 'check'])
    .describe('`row`: the same id and content. `id`: the same id alone. `check`: the same claim, check and amount.'),
  line: z.number().optional().describe("The earlier row's line. Absent if that row is in the books."),
  id: z.string().describe("The earlier row's id."),
});

export const activityPreview = z.object({
  columns: z.array(z.object({ header: z.string(), fields: z.array(z.string()) })),
  decimalComma: z.boolean().describe('The file has semicolons and decimal commas, which a mended copy must keep.'),
  headerLine: z.number(),
  totalRows: z
    .array(z.object({ line: z.number(), cells: z.array(z.string()) }))
    .describe("The file's own totals and counts of rows, which a mended copy must keep to be checked against them."),
  findings: z.array(finding).describe('About the file as a whole. An error among them would refuse it.'),
  rows: z.array(
    z.object({
      line: z.number(),
      cells: z.array(z.string()).describe('As they came, one for each of the columns.'),
      read: z.record(z.string(), z.string()).describe('By field. The amount is signed as in a C record.'),
      rejected: z.boolean(),
      findings: z.array(finding),
      duplicate: duplicate.optional(),
    }),
  ),
  totals: z
    .object({
      rows: z.number(),
      rejected: z.number(),
      duplicates: z.number(),
      payments: z.string(),
      recoveries: z.string(),
    })
    .describe('The money is that of the rows that are not rejected, likely duplicates included.'),
});
export type ActivityPreview = z.infer<typeof activityPreview>;
