import { z } from 'zod';

export const LARGEST_PAGE = 1000;
const LARGEST_ID = 2 ** 31 - 1;

export const text = z.string().max(2000);
export const day = z.iso.date().refine((date) => !date.startsWith('0000'), 'There is no year 0');
export const instant = z.iso.datetime();
export const id = z.coerce.number().int().min(1).max(LARGEST_ID);
export const flag = z.stringbool().optional();
export const byId = z.strictObject({ id });

export const paging = {
  limit: z.coerce.number().int().min(1).max(LARGEST_PAGE).default(50).describe('The most rows to give.'),
  after: z.coerce.number().int().min(0).optional().describe('The `next` of the page before.'),
};

export const next = z.number().nullable().describe('Pass it as `after` to get the next page. Null on the last.');

/** A file that can be fetched. */
export const download = z.object({ name: z.string(), size: z.number(), sha256: z.string(), url: z.string() });
export type Download = z.infer<typeof download>;

/** The body of every error, as RFC 9457 has it. */
export const problem = z.object({ type: z.string(), title: z.string(), status: z.number(), detail: z.string() });
