import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import type { Entry } from 'yauzl';
import { DEFLATE64, inflate64 } from './deflate64';
import { SourceFailure } from './source-reader';

export interface ZipEntry {
  /** With forward slashes, and never outside the ZIP's own folder. */
  readonly name: string;
  /** Once expanded. */
  readonly size: number;
  /** The expanded bytes. A wrong size or checksum is a Refusal, which may come only after the last chunk. */
  chunks(): AsyncIterable<Buffer>;
}

export const STORED = 0;
export const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;

/** Keeps a few numbers and not yauzl's entry with its buffers, so that a million of them fit in memory. */
export class StoredEntry implements ZipEntry {
  readonly size: number;
  private readonly headerAt: number;
  private readonly compressedSize: number;
  private readonly method: number;
  private readonly checksum: number;

  constructor(
    private readonly source: Source,
    readonly name: string,
    entry: Entry,
  ) {
    this.size = entry.uncompressedSize;
    this.headerAt = entry.relativeOffsetOfLocalHeader;
    this.compressedSize = entry.compressedSize;
    this.method = entry.compressionMethod;
    this.checksum = entry.crc32;
  }

  async *chunks(): AsyncIterable<Buffer> {
    const { crc32 } = await import('node:zlib');
    const start = await this.dataStart();
    let size = 0;
    let checksum = 0;
    if (this.compressedSize > 0) {
      for await (const chunk of this.expanded(start, start + this.compressedSize)) {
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

  private expanded(start: number, end: number): AsyncIterable<Buffer> {
    if (this.method === DEFLATE64) return this.inflate64(end);
    const stored = this.source.chunks(start, end);
    return this.method === DEFLATED ? this.inflate(stored) : stored;
  }

  private async *inflate64(end: number): AsyncIterable<Buffer> {
    const { headerAt, compressedSize, size } = this;
    try {
      yield* inflate64(this.source, { headerAt, end, compressedSize, size });
    } catch (error) {
      const isOurs = error instanceof SourceFailure || (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
      throw isOurs ? error : this.damaged("it can't be expanded");
    }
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
