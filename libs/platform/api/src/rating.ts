import { z } from 'zod';
import { fileName, finding, skipped } from './batches';
import { flag } from './fields';

export const ratingOptions = z.strictObject({
  name: fileName.default('endorsements'),
  download: flag.describe('Answer with the results as CSV and Excel, in a ZIP.'),
});

const amounts = ['insuredValue', 'totalPremium', 'subsidy', 'producerPremium', 'indemnity'] as const;
const money = z.string().meta({ examples: ['3040.00'] });
const each = <Type>(type: Type): Record<(typeof amounts)[number], Type> =>
  Object.fromEntries(amounts.map((name) => [name, type])) as Record<(typeof amounts)[number], Type>;

export const lrpRating = z.object({
  file: z.string(),
  endorsements: z.array(
    z.object({
      id: z.string(),
      line: z.number(),
      status: z.enum(['accepted', 'rejected']),
      effectiveDate: z.string().nullable(),
      endDate: z.string().nullable(),
      onSale: z.boolean().describe('Whether today is in its sales period.'),
      coverageLevel: z.string().nullable(),
      rate: z.string().nullable(),
      subsidyRate: z.string().nullable(),
      actualEndingValue: z.string().nullable(),
      ...each(money.nullable()),
      arithmetic: z.array(z.string()),
      findings: z.array(finding),
    }),
  ),
  totals: z.object(each(money)).describe('Of the accepted endorsements.'),
  skipped,
  ignoredColumns: z.array(z.string()),
});
export type LrpRating = z.infer<typeof lrpRating>;
