import type { OpenSink, Source } from '@claimwire/bytes';
import { fileSource, PartialFile } from '@claimwire/platform';
import { createHash } from 'node:crypto';
import { join } from 'node:path';

export interface ArchivedFile {
  name: string;
  sha256: string;
  size: number;
}

/** Every file that came in or went out, under its SHA-256. A file is on the disk before anyone learns its hash. */
export class Archive {
  /** Wraps each file as it is opened, which is how the command shows progress. */
  watch: (source: Source) => Source = (source) => source;

  constructor(readonly directory: string) {}

  pathOf(sha256: string): string {
    return join(this.directory, sha256.slice(0, 2), sha256);
  }

  open({ name, sha256, size }: ArchivedFile): Source {
    return this.watch(fileSource(this.pathOf(sha256), name, size));
  }

  async store(name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<ArchivedFile> {
    const file = await this.begin(name);
    try {
      for await (const chunk of chunks) await file.write(chunk);
      return await file.finish();
    } finally {
      await file.discard();
    }
  }

  /** Archives the files that `write` makes and closes, and lists them. */
  async collect(write: (output: OpenSink) => Promise<unknown>): Promise<ArchivedFile[]> {
    const begun: ArchiveWriter[] = [];
    const files: ArchivedFile[] = [];
    try {
      await write(async (name) => {
        const file = await this.begin(name);
        begun.push(file);
        return {
          write: (chunk) => file.write(Buffer.from(chunk)),
          close: async () => {
            const archived = await file.finish();
            files.push(archived);
            return this.open(archived);
          },
        };
      });
      return files;
    } finally {
      for (const file of begun) await file.discard();
    }
  }

  private async begin(name: string): Promise<ArchiveWriter> {
    const partial = await PartialFile.begin(join(this.directory, 'incoming'));
    const hash = createHash('sha256');
    return {
      async write(bytes) {
        await partial.write(bytes);
        hash.update(bytes);
      },
      finish: async () => {
        const sha256 = hash.digest('hex');
        await partial.finish(this.pathOf(sha256));
        return { name, sha256, size: partial.size };
      },
      discard: () => partial.discard(),
    };
  }
}

interface ArchiveWriter {
  write(bytes: Buffer): Promise<void>;
  finish(): Promise<ArchivedFile>;
  discard(): Promise<void>;
}
