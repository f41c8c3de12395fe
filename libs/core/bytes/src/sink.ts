import { bufferSource, type Source } from './source';

/** A file being written. It appears under its name only once it is closed. */
export interface Sink {
  /** A string is written as UTF-8. A Buffer becomes the sink's, and must not be changed afterwards. Write large pieces. */
  write(chunk: Buffer | string): Promise<void>;
  /** Finishes the file, and gives it back to be read. */
  close(): Promise<Source>;
}

/** Starts an output file with the given name. */
export type OpenSink = (name: string) => Promise<Sink>;

/** Outputs kept in the given map, by name. */
export function memorySinks(files: Map<string, Buffer>): OpenSink {
  return async (name) => {
    const parts: Buffer[] = [];
    return {
      write: async (chunk) => void parts.push(Buffer.from(chunk)),
      async close() {
        const bytes = Buffer.concat(parts);
        files.set(name, bytes);
        return bufferSource(name, bytes);
      },
    };
  };
}
