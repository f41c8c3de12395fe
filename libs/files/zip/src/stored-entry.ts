import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Entry } from 'yauzl';

export interface ZipEntry {
  /** With forward slashes, and never outside the ZIP's own folder. */
  readonly name: string;
  /** Once expanded. */
  readonly size: number;
  /** The expanded bytes. A wrong size or checksum is a Refusal, which may come only after the last chunk. */
  chunks(): AsyncIterable<Buffer>;
}

const LOCAL_HEADER_BYTES = 30;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;

/** Keeps a few numbers and not yauzl's entry with its buffers, so that a million of them fit in memory. */
export class StoredEntry implements ZipEntry {
  readonly size: number;
  private readonly headerAt: number;
  private readonly compressedSize: number;
  private readonly compressed: boolean;
  private readonly checksum: number;

  constructor(
    private readonly source: Source,
    readonly name: string,
    entry: Entry,
  ) {
    this.size = entry.uncompressedSize;
    this.headerAt = entry.relativeOffsetOfLocalHeader;
    this.compressedSize = entry.compressedSize;
    this.compressed = entry.isCompressed();
    this.checksum = entry.crc32;
  }

  async *chunks(): AsyncIterable<Buffer> {
    const { crc32 } = await import('node:zlib');
    const start = await this.dataStart();
    let size = 0;
    let checksum = 0;
    if (this.compressedSize > 0) {
      const stored = this.source.chunks(start, start + this.compressedSize);
      for await (const chunk of this.compressed ? this.inflate(stored) : stored) {
        size += chunk.length;
        if (size > this.size) throw this.damaged('it is longer than the directory says');
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    }
    if (size < this.size) throw this.damaged('it is shorter than the directory says');
    if (checksum !== this.checksum) throw this.damaged('its checksum is wrong');
  }

  private async dataStart(): Promise<number> {
    if (this.headerAt + LOCAL_HEADER_BYTES > this.source.size) throw this.damaged('it lies past the end of the file');
    const header = await this.source.read(this.headerAt, LOCAL_HEADER_BYTES);
    if (header.readUInt32LE(0) !== LOCAL_HEADER_SIGNATURE) throw this.damaged('it is not where the directory says');
    const start = this.headerAt + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
    if (start + this.compressedSize > this.source.size) throw this.damaged('it runs past the end of the file');
    return start;
  }

  private async *inflate(stored: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    const { createInflateRaw } = await import('node:zlib');
    const { pipeline } = await import('node:stream');
    try {
      // A failure anywhere in the pipeline reaches us through its last stream.
      yield* pipeline(stored, createInflateRaw({ chunkSize: 1 << 16 }), () => undefined);
    } catch (error) {
      const corrupt = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
      throw corrupt ? this.damaged("it can't be expanded") : error;
    }
  }

  private damaged(reason: string): Refusal {
    return new Refusal(`${this.name} in ${this.source.name} is damaged: ${reason}. Ask for the file again.`);
  }
}
