import type { OpenSink, Source } from '@claimwire/bytes';
import { openFile, writeInto } from '@claimwire/settings';
import { writeZip } from '@claimwire/zip';
import { StreamableFile } from '@nestjs/common';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { finished, Readable } from 'node:stream';
import type { Call } from './call';

/** Always an attachment: a file that a sender wrote must never be shown as a page of ours. */
export function attachment(source: Source, type = 'application/octet-stream'): StreamableFile {
  const plain = source.name.replace(/[^\w .+-]/g, '_');
  const exact = encodeURIComponent(source.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const disposition = `attachment; filename="${plain}"; filename*=UTF-8''${exact}`;
  return new StreamableFile(Readable.from(source.chunks(), { objectMode: false }), {
    type,
    disposition,
    length: source.size,
  });
}

/** A private folder for the files of one request. */
export class Scratch {
  private folders = 0;

  private constructor(private readonly directory: string) {}

  /** The folder goes once the work has ended and the response has too. */
  static async during<T>(call: Call, work: (scratch: Scratch) => Promise<T>): Promise<T> {
    const directory = await mkdtemp(join(tmpdir(), 'claimwire-'));
    try {
      return await work(new Scratch(directory));
    } finally {
      finished(call.reply.raw, () => void rm(directory, { recursive: true, force: true }).catch(() => undefined));
    }
  }

  async collect(write: (output: OpenSink) => Promise<unknown>): Promise<Source[]> {
    const paths = await writeInto(join(this.directory, String(++this.folders)), write);
    return Promise.all(paths.map((path) => openFile(path)));
  }

  async save(name: string, chunks: AsyncIterable<Buffer>): Promise<Source> {
    const [file] = await this.collect(async (output) => {
      const sink = await output(name);
      for await (const chunk of chunks) await sink.write(chunk);
      await sink.close();
    });
    return file;
  }

  /** One file as it is, or several in a ZIP. */
  async bundle(files: readonly Source[], zipName: string): Promise<StreamableFile> {
    if (files.length === 1) return attachment(files[0]);
    const [zip] = await this.collect(async (output) => writeZip(await output(zipName), files));
    return attachment(zip, 'application/zip');
  }
}
