import { Refusal } from '@claimwire/findings';
import { renameFile, whenReleased } from '@claimwire/settings';
import { constants } from 'node:fs';
import { lstat, mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Place, RemoteFile } from './place';

const CHUNK_BYTES = 1 << 20;

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOENT: 'it is not there',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

const failing =
  (verb: string, path: string) =>
  (error: NodeJS.ErrnoException): never => {
    if (!error.code) throw error;
    throw new Refusal(`Claimwire can't ${verb} ${path}: ${CAUSES[error.code] ?? error.code}.`);
  };

/** A folder of this machine, or a share that is mounted on it. */
export class FolderPlace implements Place {
  lost = false;

  private constructor(private readonly base: string) {}

  /** A base that isn't Claimwire's own is never made: if a share is not mounted, nothing must seem to be delivered. */
  static async open(base: string, own: boolean): Promise<FolderPlace> {
    if (own) await mkdir(base, { recursive: true }).catch(failing('make', base));
    await stat(base).catch(failing('open', base));
    return new FolderPlace(base);
  }

  async list(folder: string): Promise<RemoteFile[]> {
    await this.makeFolder(folder);
    const path = this.path(folder);
    const files: RemoteFile[] = [];
    for (const entry of await readdir(path, { withFileTypes: true }).catch(failing('list', path))) {
      if (!entry.isFile()) continue;
      // A name that is not UTF-8 can't be found again. It is listed all the same, so that someone is told.
      const unfound = entry.name.includes('\ufffd') ? { name: entry.name, size: 0, modified: 0 } : undefined;
      const file = (await this.find(folder, entry.name)) ?? unfound;
      if (file && file.size >= 0) files.push(file);
    }
    return files;
  }

  async find(folder: string, name: string): Promise<RemoteFile | undefined> {
    const path = this.path(folder, name);
    const found = await lstat(path).catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? undefined : failing('look at', path)(error),
    );
    return found && { name, size: found.isFile() ? found.size : -1, modified: found.mtimeMs };
  }

  async *read(folder: string, name: string, start: number, end: number): AsyncIterable<Buffer> {
    const path = this.path(folder, name);
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    const file = await open(path, flags).catch(failing('read', path));
    try {
      for (let at = start; at < end;) {
        this.requireOpen();
        const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at));
        const { bytesRead } = await file.read(buffer, 0, buffer.length, at).catch(failing('read', path));
        if (bytesRead === 0) throw new Refusal(`${path} became shorter while it was being read.`);
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  }

  async write(folder: string, name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void> {
    await this.makeFolder(folder);
    const fail = failing('write in', this.path(folder));
    const file = await open(this.path(folder, name), 'wx').catch(fail);
    try {
      for await (const chunk of chunks) {
        this.requireOpen();
        await file.writeFile(chunk).catch(fail);
      }
      await file.sync().catch(fail);
    } catch (error) {
      await rm(this.path(folder, name), { force: true }).catch(() => undefined);
      throw error;
    } finally {
      await file.close();
    }
  }

  async move(folder: string, name: string, toFolder: string, toName: string): Promise<void> {
    await this.makeFolder(toFolder);
    await renameFile(this.path(folder, name), this.path(toFolder, toName)).catch(
      failing('move', this.path(folder, name)),
    );
    // Until its folder is synced, a power cut could undo the rename. Windows and some shares can't, and need not.
    const directory = await open(this.path(toFolder)).catch(() => undefined);
    await directory?.sync().catch(() => undefined);
    await directory?.close();
  }

  async remove(folder: string, name: string): Promise<void> {
    if (await this.find(folder, name))
      await whenReleased(() => rm(this.path(folder, name), { force: true })).catch(
        failing('remove', this.path(folder, name)),
      );
  }

  async makeFolder(folder: string): Promise<void> {
    await stat(this.base).catch((error: NodeJS.ErrnoException) => {
      this.close();
      failing('open', this.base)(error);
    });
    await mkdir(this.path(folder), { recursive: true }).catch(failing('make the folder', this.path(folder)));
  }

  close(): void {
    this.lost = true;
  }

  private requireOpen(): void {
    if (this.lost) throw new Refusal('The transfer was stopped.');
  }

  private path(folder: string, name = ''): string {
    return join(resolve(this.base, folder), name);
  }
}
