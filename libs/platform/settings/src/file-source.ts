import type { Allocate, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { constants } from 'node:fs';
import { access, open, stat, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';

const CHUNK_BYTES = 1 << 20;

async function readAt(
  file: FileHandle,
  position: number,
  length: number,
  allocate: Allocate = Buffer.allocUnsafe,
): Promise<Buffer> {
  const buffer = allocate(length);
  let filled = 0;
  while (filled < length) {
    const { bytesRead } = await file.read(buffer, filled, length - filled, position + filled);
    if (bytesRead === 0) throw new Error('A file became shorter while it was being read.');
    filled += bytesRead;
  }
  return buffer;
}

export function fileSource(path: string, name: string, size: number): Source {
  return {
    name,
    size,
    async *chunks(start = 0, end = size, allocate?: Allocate) {
      const stop = Math.min(end, size);
      const file = await open(path);
      // The next chunk is on its way from the disk while this one is being worked on.
      const fetch = (at: number): Promise<Buffer> | undefined => {
        const chunk = at < stop ? readAt(file, at, Math.min(CHUNK_BYTES, stop - at), allocate) : undefined;
        chunk?.catch(() => undefined);
        return chunk;
      };
      try {
        for (let at = start, next = fetch(at); next;) {
          const chunk = await next;
          next = fetch((at += chunk.length));
          yield chunk;
        }
      } finally {
        await file.close();
      }
    },
    async read(position, length) {
      const file = await open(path);
      return readAt(file, position, Math.max(0, Math.min(length, size - position))).finally(() => file.close());
    },
  };
}

/** A file that a user named. */
export async function openFile(path: string): Promise<Source> {
  try {
    const found = await stat(path);
    if (found.isDirectory()) throw new Refusal(`${path} is a folder. Name the files in it.`);
    if (!found.isFile()) throw new Refusal(`${path} is not a regular file. Save it first, then name the saved file.`);
    await access(path, constants.R_OK);
    return fileSource(path, basename(path), found.size);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new Refusal(`There is no file ${path}.`);
    if (code === 'EACCES') throw new Refusal(`You are not allowed to read ${path}.`);
    throw error;
  }
}
