import type { Source } from '@claimwire/bytes';
import { SourceFailure } from './source-reader';

export const DEFLATE64 = 9;

/** Deflate64 can expand 30,000 times, and the decoder holds all that one chunk becomes. */
const CHUNK_BYTES = 2048;
const WINDOW_BYTES = 1 << 16;

/** An entry's place in its ZIP: from its local header to the end of its data. */
export interface Deflate64Entry {
  headerAt: number;
  end: number;
  compressedSize: number;
  size: number;
}

/** Little-endian numbers, each with its count of bytes. */
function packed(...fields: [bytes: number, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(Math.max(bytes, 8));
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, bytes);
    }),
  );
}

/** The ZIP64 directory of a ZIP that has only this entry, under the name "a" (APPNOTE 4.3.12 to 4.3.16). */
// prettier-ignore
function directoryOf({ headerAt, end, compressedSize, size }: Deflate64Entry): Buffer {
  const [start, full] = [end - headerAt, 0xffffffff];
  const record = packed(
    [4, 0x02014b50], [2, 45], [2, 45], [2, 0], [2, DEFLATE64], [8, 0], [4, full], [4, full], [2, 1], [2, 20], [14, 0],
    [1, 0x61], [2, 1], [2, 16], [8, size], [8, compressedSize],
  );
  return Buffer.concat([
    record,
    packed([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, 1], [8, 1], [8, record.length], [8, start]),
    packed([4, 0x07064b50], [4, 0], [8, start + record.length], [4, 1]),
    packed([4, 0x06054b50], [4, 0], [2, 0xffff], [2, 0xffff], [4, full], [4, full], [2, 0]),
  ]);
}

/**
 * Expands Deflate64, which Windows uses for large ZIPs and Node's zlib lacks. zip.js has a decoder, but lends it only to
 * its own reader, whose list of a large ZIP takes eight times the memory of ours. So it is shown a ZIP of one entry.
 */
export async function* inflate64(source: Source, entry: Deflate64Entry): AsyncIterable<Buffer> {
  const { configure, Reader, ZipReader } = await import('@zip.js/zip.js');
  configure({ useWebWorkers: false, chunkSize: CHUNK_BYTES, maxWorkers: Number.MAX_SAFE_INTEGER });
  const [length, directory] = [entry.end - entry.headerAt, directoryOf(entry)];
  let window: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };
  const reader = new Reader(undefined);
  reader.size = length + directory.length;
  reader.readUint8Array = async (at, count) => {
    if (at < window.start || at + count > window.start + window.bytes.length) {
      const wanted = Math.max(Math.min(Math.max(count, WINDOW_BYTES), length - at), 0);
      const stored = await source.read(entry.headerAt + Math.min(at, length), wanted).catch((cause: unknown) => {
        throw new SourceFailure(`${source.name} could not be read.`, { cause });
      });
      const rest = at + wanted >= length ? [directory.subarray(Math.max(at - length, 0))] : [];
      window = { start: at, bytes: Buffer.concat([stored, ...rest]) };
    }
    return new Uint8Array(window.bytes.subarray(at - window.start, at - window.start + count));
  };

  const [only] = await new ZipReader(reader, { checkLocalDirectory: false }).getEntries();
  if (only.directory) return;
  let fail: (error: unknown) => void = () => undefined;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (stream) => void (fail = (error) => stream.error(error)),
  });
  only.getData(writable, { preventClose: false }).catch(fail);
  for await (const chunk of readable) yield Buffer.from(chunk);
}
