import type { Source } from '@claimwire/bytes';
import { estateBook, type Recognition } from '@claimwire/standard';
import { originalFileName, peekText } from '@claimwire/text';
import { parseUdsName } from './file-name';
import { isRecordType, udsLayouts, type RecordType } from './layouts';

/** The type and estate of a file, as far as they can be told. */
export interface UdsIdentity {
  type?: RecordType | 'D';
  naic?: string;
}

const PEEK_BYTES = 16_384;
const OTHER_FORMATS = /\.(zip|csv|tsv|xlsx?|jsonl?|xml|html|pdf|gz)$/;

/** Goes by the header, then the name, then the first record; undefined if the file is not meant as UDS. */
export async function identifyUds(source: Source): Promise<UdsIdentity | undefined> {
  const name = OTHER_FORMATS.test(originalFileName(source.name)) ? undefined : parseUdsName(source.name);
  const start = await peekText(source, PEEK_BYTES);
  if (start === undefined) return undefined;
  const lines = start
    .toUpperCase()
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
  const record = lines
    .slice(0, 2)
    .find(
      (line) => isRecordType(line[0]) && line.length === udsLayouts[line[0]].length && /^.[0-9A-Z]{3}\d\d/.test(line),
    );
  const fallback: UdsIdentity | undefined =
    name ?? (record ? { type: record[0] as RecordType, naic: record.slice(1, 6) } : undefined);
  if (!/^ *HEADER\d* {5}/.test(lines[0] ?? '')) return fallback && { type: fallback.type, naic: fallback.naic };
  const said = /^.{20}([0-9A-Z]{5})([A-GIM])/.exec(lines[0]);
  return { type: (said?.[2] as UdsIdentity['type']) ?? fallback?.type, naic: said?.[1] ?? fallback?.naic };
}

export async function recogniseUds(source: Source): Promise<Recognition | undefined> {
  const identity = await identifyUds(source);
  return identity && { type: identity.type ?? '', books: estateBook(identity.naic ?? '') };
}
