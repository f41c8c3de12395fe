import type { OpenSink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { randomUUID } from 'node:crypto';
import { mkdir, open, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileSource } from './file-source';
import { renameFile } from './windows-files';

/** A file written under a temporary name, which gets its real one only when it is whole and on the disk. */
export class PartialFile {
  size = 0;
  private writing: Promise<void> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
  ) {}

  static async begin(directory: string): Promise<PartialFile> {
    await mkdir(directory, { recursive: true });
    const path = join(directory, `.${randomUUID()}.partial`);
    return new PartialFile(path, await open(path, 'wx'));
  }

  /** Returns as soon as the write is under way, so the caller must leave the bytes alone. A failure comes at the next call. */
  async write(bytes: Buffer): Promise<void> {
    await this.writing;
    this.size += bytes.length;
    this.writing = this.file.writeFile(bytes);
    this.writing.catch(() => undefined);
  }

  async finish(path: string): Promise<void> {
    await this.writing;
    await this.file.sync();
    await this.file.close();
    const made = await mkdir(dirname(path), { recursive: true });
    await renameFile(this.path, path);
    await syncDirectory(dirname(path));
    if (made) await syncDirectory(dirname(made));
  }

  /** Does nothing to a file that was finished. */
  async discard(): Promise<void> {
    await this.file.close();
    await rm(this.path, { force: true });
  }
}

async function syncDirectory(path: string): Promise<void> {
  // Windows can't open a folder, and makes a rename durable by itself.
  if (process.platform === 'win32') return;
  const directory = await open(path);
  await directory.sync().finally(() => directory.close());
}

/** Gives `write` a way to make files in a folder, and returns their paths. A file that it leaves unclosed is removed. */
export async function writeInto(directory: string, write: (output: OpenSink) => Promise<unknown>): Promise<string[]> {
  const begun: PartialFile[] = [];
  const paths: string[] = [];
  const output: OpenSink = async (name) => {
    const partial = await PartialFile.begin(directory).catch((error: NodeJS.ErrnoException) => {
      throw new Refusal(`Files can't be written in ${directory} (${error.code}). Name another folder with --out.`);
    });
    begun.push(partial);
    const path = join(directory, basename(name));
    return {
      write: (chunk) => partial.write(typeof chunk === 'string' ? Buffer.from(chunk) : chunk),
      async close() {
        await partial.finish(path);
        paths.push(path);
        return fileSource(path, basename(name), partial.size);
      },
    };
  };
  try {
    await write(output);
    return paths;
  } finally {
    for (const partial of begun) await partial.discard();
  }
}

export async function copyTo(output: OpenSink, source: Source): Promise<void> {
  const sink = await output(source.name);
  for await (const chunk of source.chunks()) await sink.write(chunk);
  await sink.close();
}
