/** Gives the memory for a chunk. A source need not ask, and one that does asks at most one chunk ahead. */
export type Allocate = (bytes: number) => Buffer;

/** A file that can be read many times and from any place, without being held in memory. */
export interface Source {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly size: number;
  /** The bytes from `start` up to, and without, `end`. Each chunk is the reader's to keep. */
  chunks(start?: number, end?: number, allocate?: Allocate): AsyncIterable<Buffer>;
  /** Up to `length` bytes; fewer at the end of the file. */
  read(position: number, length: number): Promise<Buffer>;
}

export function bufferSource(name: string, content: Buffer | string, chunkBytes = 1 << 16): Source {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return {
    name,
    size: bytes.length,
    async *chunks(start = 0, end = bytes.length) {
      const stop = Math.min(end, bytes.length);
      for (let at = start; at < stop; at += chunkBytes)
        yield Buffer.from(bytes.subarray(at, Math.min(at + chunkBytes, stop)));
    },
    read: async (position, length) => Buffer.from(bytes.subarray(position, position + length)),
  };
}

export async function collect(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}
