import type { OpenSink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { fileSource, PartialFile } from '@claimwire/settings';
import type { KeptFile } from '@claimwire/standard';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';

export type ArchivedFile = KeptFile;

/** 50,000,000 A records come to 33 GB. */
export const MAX_FILE_BYTES = 100e9;

export const tooLarge = (name: string, limit = MAX_FILE_BYTES): Refusal =>
  new Refusal(`${name} is larger than ${limit / 1e9} GB, which is the limit. Send it in parts.`);

export async function sha256Of(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of source.chunks()) hash.update(chunk);
  return hash.digest('hex');
}

/** Every file that came in or went out, under its SHA-256. A file is on the disk before anyone learns its hash. */
export class Archive {
  /** Wraps each file as it is opened, which is how the command shows progress. */
  watch: (source: Source) => Source = (source) => source;

  constructor(
    readonly directory: string,
    private readonly maxFileBytes = MAX_FILE_BYTES,
  ) {}

  pathOf(sha256: string): string {
    return join(this.directory, sha256.slice(0, 2), sha256);
  }

  open({ name, sha256, size }: ArchivedFile): Source {
    return this.watch(fileSource(this.pathOf(sha256), name, size));
  }

  /** Undefined if the archive lacks it. */
  async find(sha256: string): Promise<Source | undefined> {
    const found = await stat(this.pathOf(sha256)).catch(() => undefined);
    return found && this.open({ name: sha256, sha256, size: found.size });
  }

  /** The hash of every file. */
  async list(): Promise<string[]> {
    const paths = existsSync(this.directory) ? await readdir(this.directory, { recursive: true }) : [];
    return paths
      .map((path) => basename(path))
      .filter((name) => /^[0-9a-f]{64}$/.test(name))
      .sort();
  }

  async store(name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<ArchivedFile> {
    const file = await this.begin(name);
    try {
      let size = 0;
      for await (const chunk of chunks) {
        if ((size += chunk.length) > this.maxFileBytes) throw tooLarge(name, this.maxFileBytes);
        await file.write(chunk);
      }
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
          write: (chunk) => file.write(typeof chunk === 'string' ? Buffer.from(chunk) : chunk),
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
