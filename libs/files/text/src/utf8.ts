import type { Source } from '@claimwire/bytes';
import { isAscii, isUtf8 } from 'node:buffer';

/** Any UTF-8 sequence, but for a capital and a mark such as `É’`, which Windows-1252 spells the same way by chance. */
const TELLING =
  /[\xc2-\xc8][\x80-\xbf]|[\xc9-\xdf](?![\x85\x91-\x94\x96\x97\x99\xa0\xae\xb4])[\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}/;

/** Where the first sequence is that must be UTF-8, or -1. */
export const firstUtf8Sequence = (bytes: Buffer): number => bytes.toString('latin1').search(TELLING);

/** Where the first byte is that can't be UTF-8, or -1. */
export function firstInvalidUtf8(bytes: Buffer): number {
  if (isUtf8(bytes)) return -1;
  const again = Buffer.from(bytes.toString());
  let at = 0;
  while (at < bytes.length && again[at] === bytes[at]) at++;
  return at;
}

/** The length without a last character that may go on in the next chunk. */
export function wholeUtf8Length(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

/** A file's bytes in chunks that never part a UTF-8 character. */
export async function* wholeUtf8Chunks(source: Source, start: number): AsyncIterable<Buffer> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of source.chunks(start)) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const whole = wholeUtf8Length(bytes);
    carried = bytes.subarray(whole);
    if (whole > 0) yield bytes.subarray(0, whole);
  }
  if (carried.length > 0) yield carried;
}

/** The first place in a file that speaks for UTF-8, and the first that speaks against it. */
export interface Utf8Evidence {
  forAt?: number;
  againstAt?: number;
}

export async function weighUtf8(source: Source, start: number): Promise<Utf8Evidence> {
  const evidence: Utf8Evidence = {};
  let position = start;
  for await (const bytes of wholeUtf8Chunks(source, start)) {
    if (!isAscii(bytes)) {
      const telling = evidence.forAt === undefined ? firstUtf8Sequence(bytes) : -1;
      const invalid = evidence.againstAt === undefined ? firstInvalidUtf8(bytes) : -1;
      if (telling >= 0) evidence.forAt = position + telling;
      if (invalid >= 0) evidence.againstAt = position + invalid;
      if (evidence.forAt !== undefined && evidence.againstAt !== undefined) break;
    }
    position += bytes.length;
  }
  return evidence;
}
