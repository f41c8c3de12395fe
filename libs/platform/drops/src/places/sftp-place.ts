import { Refusal } from '@claimwire/findings';
import { posix } from 'node:path';
import type { Client, FileEntryWithStats, SFTPWrapper, Stats } from 'ssh2';
import { Denied, Missing, type Place, type RemoteFile } from './place';
import { signIn, type Account } from './sftp-connection';

/** Every server takes pieces of this size, and with this many under way a distant one is kept busy. */
const PIECE_BYTES = 32_000;
const PIECES_UNDER_WAY = 64;
/** A server that answers no request for this long is taken for dead, even if it still answers keepalives. */
const SILENCE_MS = 120_000;

const NO_SUCH_FILE = 2;
const PERMISSION_DENIED = 3;
const UNSUPPORTED = 8;
const CAUSES: Record<number, string> = {
  [NO_SUCH_FILE]: 'it is not there',
  [PERMISSION_DENIED]: 'permission is denied',
};
const KINDS: Record<number, typeof Refusal> = {
  [NO_SUCH_FILE]: Missing,
  [PERMISSION_DENIED]: Denied,
  [UNSUPPORTED]: Denied,
};

type Done<T> = (error?: (Error & { code?: number }) | null, result?: T) => void;

const unlessMissing = (error: unknown): undefined => {
  if (error instanceof Missing) return undefined;
  throw error;
};

const fileOf = (name: string, found: Stats): RemoteFile => ({
  name,
  size: found.isFile() ? found.size : -1,
  modified: found.mtime * 1000,
});

export class SftpPlace implements Place {
  lost = false;
  private sftp!: SFTPWrapper;
  private readonly unanswered = new Set<(error: Refusal) => void>();
  private readonly silence = setTimeout(() => this.unanswered.size > 0 && this.close(), SILENCE_MS).unref();

  private constructor(
    private readonly client: Client,
    private readonly host: string,
    private readonly pathOf: (folder: string) => string,
  ) {
    client.on('close', () => this.close()).on('error', () => this.close());
  }

  static async open(account: Account, pathOf: (folder: string) => string, signal?: AbortSignal): Promise<SftpPlace> {
    const place = new SftpPlace(await signIn(account, signal), account.host, pathOf);
    try {
      place.sftp = await place.ask<SFTPWrapper>('start SFTP', (done) => place.client.sftp(done));
    } catch (error) {
      place.close();
      throw error;
    }
    place.sftp.on('end', () => place.close()).on('error', () => place.close());
    return place;
  }

  async list(folder: string): Promise<RemoteFile[]> {
    const path = this.pathOf(folder);
    const entries = await this.ask<FileEntryWithStats[]>(`list ${path}`, (done) => this.sftp.readdir(path, done));
    return entries
      .map(({ filename, attrs }) => fileOf(filename, attrs))
      .filter(({ name, size }) => size >= 0 && !/[/\0]/.test(name));
  }

  async find(folder: string, name: string): Promise<RemoteFile | undefined> {
    const path = this.path(folder, name);
    const found = await this.ask<Stats>(`look at ${path}`, (done) => this.sftp.lstat(path, done)).catch(unlessMissing);
    return found && fileOf(name, found);
  }

  async *read(folder: string, name: string, start: number, end: number): AsyncIterable<Buffer> {
    const path = this.path(folder, name);
    const handle = await this.ask<Buffer>(`read ${path}`, (done) => this.sftp.open(path, 'r', done));
    const fill = async (piece: Buffer, position: number): Promise<void> => {
      for (let at = 0; at < piece.length;) {
        const count = await this.ask<number>(`read ${path}`, (done) =>
          this.sftp.read(handle, piece, at, piece.length - at, position + at, done),
        );
        if (!count) throw new Refusal(`${path} became shorter while it was being read.`);
        at += count;
      }
    };
    try {
      for (let at = start; at < end;) {
        const chunk = Buffer.allocUnsafe(Math.min(PIECE_BYTES * PIECES_UNDER_WAY, end - at));
        await inPieces(chunk, at, fill);
        at += chunk.length;
        yield chunk;
      }
    } finally {
      await this.release(handle, path).catch(() => undefined);
    }
  }

  async write(folder: string, name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void> {
    const action = `write in ${this.pathOf(folder)}`;
    const handle = await this.ask<Buffer>(action, (done) => this.sftp.open(this.path(folder, name), 'wx', done));
    try {
      let at = 0;
      for await (const chunk of chunks) {
        await inPieces(chunk, at, (piece, position) =>
          this.ask(action, (done) => this.sftp.write(handle, piece, 0, piece.length, position, done)),
        );
        at += chunk.length;
      }
      await this.ask(action, (done) => {
        try {
          this.sftp.ext_openssh_fsync(handle, done);
        } catch {
          // Only some servers can be asked to sync.
          done();
        }
      }).catch((error: unknown) => (error instanceof Denied ? undefined : Promise.reject(error)));
    } catch (error) {
      // Removed while it is open, half a file is not collected as it is closed.
      await this.remove(folder, name).catch(() => undefined);
      await this.release(handle, name).catch(() => undefined);
      throw error;
    }
    // Some servers store a file only as it is closed, so a failure here is a failure to write.
    await this.release(handle, name);
  }

  move(folder: string, name: string, toFolder: string, toName: string): Promise<void> {
    const [from, to] = [this.path(folder, name), this.path(toFolder, toName)];
    return this.ask(`move a file to ${to}`, (done) => this.sftp.rename(from, to, done));
  }

  async remove(folder: string, name: string): Promise<void> {
    const path = this.path(folder, name);
    await this.ask(`remove ${path}`, (done) => this.sftp.unlink(path, done)).catch(unlessMissing);
  }

  makeFolder(folder: string): Promise<void> {
    return this.makePath(this.pathOf(folder));
  }

  close(): void {
    if (this.lost) return;
    this.lost = true;
    clearTimeout(this.silence);
    // A goodbye can't get past a stuck transfer.
    if (this.unanswered.size > 0) this.client.destroy();
    else this.client.end();
    for (const fail of this.unanswered) fail(this.loss());
    this.unanswered.clear();
  }

  private async makePath(path: string): Promise<void> {
    if (await this.ask<Stats>(`look at ${path}`, (done) => this.sftp.stat(path, done)).catch(unlessMissing)) return;
    if (posix.dirname(path) !== path) await this.makePath(posix.dirname(path));
    await this.ask(`make the folder ${path}`, (done) => this.sftp.mkdir(path, done));
  }

  private release(handle: Buffer, name: string): Promise<void> {
    return this.ask(`close ${name}`, (done) => this.sftp.close(handle, done));
  }

  private path(folder: string, name: string): string {
    return posix.join(this.pathOf(folder), name);
  }

  private loss(): Refusal {
    return new Refusal(`The connection to ${this.host} was lost.`);
  }

  /** One request. It fails when the connection does, where the library by itself might never call back. */
  private ask<T = void>(action: string, send: (done: Done<T>) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.lost) return reject(this.loss());
      this.unanswered.add(reject);
      this.silence.refresh();
      send((error, result) => {
        if (error && /No response from server/.test(error.message)) this.close();
        if (!this.unanswered.delete(reject)) return;
        this.silence.refresh();
        if (!error) return resolve(result as T);
        const said = `the server says "${error.message.replace(/\p{Cc}/gu, ' ').slice(0, 200)}"`;
        const message = `Claimwire can't ${action} on ${this.host}: ${CAUSES[error.code ?? 0] ?? said}.`;
        reject(new (KINDS[error.code ?? 0] ?? Refusal)(message));
      });
    });
  }
}

async function inPieces(
  chunk: Buffer,
  position: number,
  transfer: (piece: Buffer, position: number) => Promise<void>,
): Promise<void> {
  const transfers: Promise<void>[] = [];
  for (let at = 0; at < chunk.length; at += PIECE_BYTES)
    transfers.push(transfer(chunk.subarray(at, at + PIECE_BYTES), position + at));
  await Promise.all(transfers);
}
