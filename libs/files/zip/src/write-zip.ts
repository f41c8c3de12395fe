import type { Sink, Source } from '@claimwire/bytes';
import type { Readable } from 'node:stream';
import type { ZipFile } from 'yazl';
import { safeName } from './entry-name';

/** An entry of an opened ZIP is one of these, and so is a Source. */
export interface NewZipEntry {
  readonly name: string;
  /** Called once, when the entries before it have been written. Strings are written as UTF-8. */
  chunks(): AsyncIterable<Buffer | string> | Iterable<Buffer | string>;
  /** False for what is compressed already, such as most images. */
  readonly compress?: boolean;
  /** Compresses less, in a third of the time. */
  readonly quickly?: boolean;
}

type NewZipEntries = Iterable<NewZipEntry> | AsyncIterable<NewZipEntry>;

const WRITE_BYTES = 1 << 18;

/** Writes a ZIP, one entry at a time, and closes the sink. The same entries always give the same bytes. */
export async function writeZip(sink: Sink, entries: NewZipEntries): Promise<Source> {
  const zip = new (await import('yazl')).ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail);
  addAll(zip, entries).catch(fail);

  let waiting: Buffer[] = [];
  let waitingBytes = 0;
  for await (const chunk of output as AsyncIterable<Buffer>) {
    waiting.push(chunk);
    waitingBytes += chunk.length;
    if (waitingBytes < WRITE_BYTES) continue;
    await sink.write(Buffer.concat(waiting));
    [waiting, waitingBytes] = [[], 0];
  }
  await sink.write(Buffer.concat(waiting));
  return sink.close();
}

async function addAll(zip: ZipFile, entries: NewZipEntries): Promise<void> {
  const { Readable, promises } = await import('node:stream');
  // A ZIP's time has no zone, and yazl takes it from the local one.
  const stamp = { mtime: new Date(2000, 0, 1, 12), forceDosTimestamp: true };
  // yazl searches its whole list for the next entry to write, which is quadratic. The written ones wait aside.
  const list = zip as unknown as { entries: unknown[] };
  const written: unknown[] = [];
  let content: Readable | undefined;
  zip.outputStream.once('close', () => content?.destroy());

  for await (const entry of entries) {
    const name = safeName(entry.name);
    await new Promise<void>((resolve, reject) => {
      const packing = entry.quickly ? { compressionLevel: 1 } : { compress: entry.compress ?? true };
      zip.addReadStreamLazy(name, { ...stamp, ...packing }, (give) => {
        written.push(...list.entries.splice(0, list.entries.length - 1));
        content = Readable.from(chunksOf(entry), { objectMode: false });
        promises.finished(content).then(resolve, reject);
        give(null, content);
      });
    });
  }
  list.entries = written.concat(list.entries);
  zip.end();
}

/** Turns an error thrown by the call itself into one of the stream's. */
async function* chunksOf(entry: NewZipEntry): AsyncIterable<Buffer | string> {
  yield* entry.chunks();
}
