import { collect } from '@claimwire/bytes';

const HEAD_BYTES = 2048;
/** A ZIP's last record may be followed by a comment of up to 65,535 bytes. */
const TAIL_BYTES = 66_000;

/** The names that upload programs, browsers and Excel give a file that they have not finished with. */
export const isTemporary = (name: string): boolean =>
  /^(\.|~\$)|\.(filepart|part|partial|tmp|temp|crdownload|uploading)$|^(Thumbs\.db|desktop\.ini)$/i.test(name);

/** What a file lacks: the end that its format has, or that of its last line. */
export type Lack = 'end' | 'line end';

/**
 * An upload that has stalled stands as still as one that is done. But UDS, XML, JSON and ZIP each end in a known way, and
 * other text ends with its line. A file that lacks that is probably to be resumed.
 */
export async function lackOf(
  size: number,
  read: (start: number, end: number) => AsyncIterable<Buffer>,
): Promise<Lack | undefined> {
  if (size === 0) return 'end';
  const textOf = async (start: number, end: number): Promise<string> =>
    (await collect(read(start, end))).toString('latin1');
  const [head, tail] = [
    await textOf(0, Math.min(size, HEAD_BYTES)),
    await textOf(Math.max(0, size - TAIL_BYTES), size),
  ];
  const unless = (whole: boolean, lack: Lack = 'end'): Lack | undefined => (whole ? undefined : lack);
  if (head.startsWith('PK\x03\x04')) return unless(tail.includes('PK\x05\x06'));

  // Without its byte order mark and its zeros, the ASCII in UTF-16 reads like any other. DOS ends text with Ctrl-Z.
  const start = head.replaceAll('\0', '').replace(/^[\xef\xbb\xbf\xfe\xff\s]+/, '');
  const end = tail.replaceAll('\0', '').replaceAll('\x1a', '\n');
  const endsLine = /[\r\n]$/.test(end);
  if (start.startsWith('HEADER')) {
    const trailer = end.lastIndexOf('TRAILER');
    return unless(trailer >= 0 && (endsLine || end.length - trailer >= start.search(/[\r\n]/)));
  }
  const root = start.startsWith('<') && /<([A-Za-z_][\w:.-]*)[\s>]/.exec(start.replace(/<!--.*?(-->|$)/gs, ''))?.[1];
  if (root) return unless(new RegExp(`</${root.replaceAll('.', '\\.')}\\s*>`).test(end));
  if (start.startsWith('{')) return unless(end.trimEnd().endsWith('}'));
  const isBinary = [...start].some((character) => character < '\t');
  return unless(isBinary || endsLine, 'line end');
}
