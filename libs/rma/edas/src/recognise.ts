import type { Source } from '@claimwire/bytes';
import type { Recognition } from '@claimwire/standard';
import { peekText } from '@claimwire/text';

export const BATCH_TYPE = 'livestock';

const STARTS_AS_XML = /^\s*<[?!\p{L}_]/u;
const PAGE_OR_WORKBOOK = /<(!DOCTYPE\s+html|html|(ss:)?Workbook|svg)[\s>]/i;

/** The root element may have any name, so all XML is ours unless it is plainly something else. */
export async function recognise(source: Source): Promise<Recognition | undefined> {
  const head = (await peekText(source)) ?? '';
  return STARTS_AS_XML.test(head) && !PAGE_OR_WORKBOOK.test(head.slice(0, 1000))
    ? { type: BATCH_TYPE, books: 'provider:' }
    : undefined;
}
