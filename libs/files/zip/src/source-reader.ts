import type { Source } from '@claimwire/bytes';
import type { RandomAccessReader } from 'yauzl';

const WINDOW_BYTES = 1 << 16;

/** The disk failed, not the ZIP: this is our fault, and must not turn into a Refusal. */
export class SourceFailure extends Error {}

/** Lets yauzl read a Source. Its many small reads of the directory are served from one window. */
export function sourceReader(source: Source, Base: typeof RandomAccessReader): RandomAccessReader {
  let window: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };

  async function bytesAt(position: number, length: number): Promise<Buffer> {
    if (position + length > source.size) throw new Error('unexpected end of file');
    if (position < window.start || position + length > window.start + window.bytes.length) {
      const bytes = await source.read(position, Math.max(length, WINDOW_BYTES)).catch((cause: unknown) => {
        throw new SourceFailure(`${source.name} could not be read.`, { cause });
      });
      window = { start: position, bytes };
    }
    return window.bytes.subarray(position - window.start, position - window.start + length);
  }

  return new (class extends Base {
    override read(into: Buffer, at: number, length: number, position: number, done: (e: Error | null) => void): void {
      bytesAt(position, length).then((bytes) => {
        bytes.copy(into, at);
        done(null);
      }, done);
    }
  })();
}
