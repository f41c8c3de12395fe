import { collect } from '@claimwire/bytes';

const HEAD_BYTES = 2048;
/** A ZIP's last record may be followed by a comment of up to 65,535 bytes. */
const TAIL_BYTES = 66_000;

/** The names that upload programs, browsers and Excel give a file that they have not finished with. */
export const isTemporary = (name: string): boolean =>
  /^(\.|~\$)|\.(filepart|part|partial|tmp|temp|crdownload|uploading)$|^(Thumbs\.db|desktop\.ini)$/i.test(name);

/**
 * An upload that has stalled stands as still as one that is done. But UDS, XML and ZIP each end in a known way, and a
 * file that lacks its end is probably to be resumed. Nothing can be told of CSV or DAS.
 */
export async function looksCutShort(
  size: number,
  read: (start: number, end: number) => AsyncIterable<Buffer>,
): Promise<boolean> {
  if (size === 0) return true;
  const head = (await collect(read(0, Math.min(size, HEAD_BYTES)))).toString('latin1');
  const tail = async (): Promise<string> =>
    (await collect(read(Math.max(0, size - TAIL_BYTES), size))).toString('latin1');
  if (head.startsWith('PK\x03\x04')) return !(await tail()).includes('PK\x05\x06');

  // Without its byte order mark and its zeros, the ASCII in UTF-16 reads like any other.
  const plain = (text: string): string => text.replaceAll('\0', '');
  const start = plain(head).replace(/^[\xef\xbb\xbf\xfe\xff\s]+/, '');
  if (start.startsWith('HEADER')) return !plain(await tail()).includes('TRAILER');
  const root = start.startsWith('<') && /<([A-Za-z_][\w:.-]*)[\s>]/.exec(start.replace(/<!--.*?(-->|$)/gs, ''))?.[1];
  if (!root) return false;
  return !new RegExp(`</${root.replaceAll('.', '\\.')}\\s*>`).test(plain(await tail()));
}
