import type { Source } from '@claimwire/bytes';

export const CTRL_Z = 0x1a;
const SNIFF_BYTES = 4096;

/** What the first bytes of a text file tell. `bytes` is UTF-8 or Windows-1252, which only the whole file can settle. */
export interface TextForm {
  encoding: 'bytes' | 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The length of the byte-order mark, or 0. */
  markBytes: number;
}

/** The form of a text file, or undefined if it is binary. */
export async function sniffText(source: Source): Promise<TextForm | undefined> {
  const head = await source.read(0, SNIFF_BYTES);
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return { encoding: 'utf-8', markBytes: 3 };
  if (head[0] === 0xfe && head[1] === 0xff) return { encoding: 'utf-16be', markBytes: 2 };
  if (head[0] === 0xff && head[1] === 0xfe) {
    const utf32 = head[2] === 0 && head[3] === 0;
    return utf32 ? undefined : { encoding: 'utf-16le', markBytes: 2 };
  }
  if (isMostlyAsciiUtf16(head, 0)) return { encoding: 'utf-16le', markBytes: 0 };
  if (isMostlyAsciiUtf16(head, 1)) return { encoding: 'utf-16be', markBytes: 0 };
  return isBinary(head) ? undefined : { encoding: 'bytes', markBytes: 0 };
}

const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 32 && byte !== CTRL_Z);

function isMostlyAsciiUtf16(head: Buffer, lowByte: 0 | 1): boolean {
  if (!head.includes(0)) return false;
  const units = head.length >> 1;
  let ascii = 0;
  for (let at = 0; at < units * 2; at += 2) {
    if (head[at + 1 - lowByte] === 0 && !isControl(head[at + lowByte])) ascii++;
  }
  return units > 0 && ascii >= units * 0.7;
}

/** A stray control character leaves a file text, so that its line can be named. Random bytes are a tenth controls. */
function isBinary(head: Buffer): boolean {
  if (/^(PK\p{Cc}\p{Cc}|%PDF-|\u00d0\u00cf\p{Cc}\u00e0)/u.test(head.toString('latin1', 0, 5))) return true;
  let controls = 0;
  for (let at = 0; at < head.length; at++) if (isControl(head[at])) controls++;
  const opensAsText = head.length >= 16 && head.subarray(0, 16).every((byte) => byte < 127 && !isControl(byte));
  return controls > head.length * (opensAsText ? 0.5 : 0.04);
}
