import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { posix } from 'node:path';
import { Server, utils, type Connection, type SFTPWrapper } from 'ssh2';

const { OK, EOF: END, NO_SUCH_FILE, PERMISSION_DENIED, FAILURE } = utils.sftp.STATUS_CODE;

export interface Habits {
  hangsUpAfterMs?: number;
  collectsUploads?: boolean;
  denies?: string[];
}

/** An SFTP server in memory, on loopback, with habits that file-transfer products have and OpenSSH has not. */
export class SftpProduct {
  readonly files = new Map<string, Buffer>();
  /** Every file that was closed after writing, in order. */
  readonly uploads: { path: string; bytes: Buffer }[] = [];
  sessions = 0;
  private readonly connections = new Set<Connection>();
  private readonly server = new Server(
    { hostKeys: [utils.generateKeyPairSync('ecdsa', { bits: 256 }).private] },
    (connection) => {
      this.connections.add(connection);
      connection
        .on('error', () => undefined)
        .on('authentication', (attempt) => (attempt.method === 'password' ? attempt.accept() : attempt.reject()))
        .on('session', (accept) => accept().on('sftp', (start) => this.answer(connection, start())));
    },
  );

  constructor(private readonly habits: Habits) {}

  async listen() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return { host: '127.0.0.1', port: (this.server.address() as AddressInfo).port };
  }

  close() {
    for (const connection of this.connections) connection.end();
    this.server.close();
  }

  private answer(connection: Connection, sftp: SFTPWrapper) {
    const { files, habits } = this;
    this.sessions++;
    const idle = habits.hangsUpAfterMs ? setTimeout(() => connection.end(), habits.hangsUpAfterMs) : undefined;
    const [unlisted, writing] = [new Set<string>(), new Set<string>()];
    const attributes = (path: string) => ({
      mode: 0o100644,
      size: files.get(path)!.length,
      uid: 0,
      gid: 0,
      atime: 1,
      mtime: 1,
    });
    // Each gives a status, or nothing if it has answered. A handle is the path itself.
    const requests: Record<string, (id: number, path: string, ...rest: any[]) => number | void> = {
      LSTAT: (id, path) => (files.has(path) ? sftp.attrs(id, attributes(path)) : NO_SUCH_FILE),
      OPENDIR(id, path) {
        unlisted.add(path);
        sftp.handle(id, Buffer.from(path));
      },
      READDIR(id, folder) {
        const paths = unlisted.delete(folder) ? [...files.keys()].filter((path) => posix.dirname(path) === folder) : [];
        if (paths.length === 0) return END;
        sftp.name(
          id,
          paths.map((path) => ({ filename: posix.basename(path), longname: '', attrs: attributes(path) })),
        );
      },
      OPEN(id, path, flags) {
        const writes = Boolean(flags & utils.sftp.OPEN_MODE.WRITE);
        if (writes === files.has(path)) return writes ? FAILURE : NO_SUCH_FILE;
        if (writes) {
          writing.add(path);
          files.set(path, Buffer.alloc(0));
        }
        sftp.handle(id, Buffer.from(path));
      },
      READ: (id, path, at, length) => sftp.data(id, files.get(path)!.subarray(at, at + length)),
      WRITE: (_, path, _at, bytes) => files.set(path, Buffer.concat([files.get(path)!, bytes])) && OK,
      CLOSE: (_, path) => {
        if (!writing.delete(path)) return OK;
        this.uploads.push({ path, bytes: files.get(path)! });
        if (habits.collectsUploads) files.delete(path);
        return OK;
      },
      RENAME(_, path, to) {
        if (!files.has(path)) return NO_SUCH_FILE;
        files.set(to, files.get(path)!).delete(path);
        return OK;
      },
      REMOVE: (_, path) => (files.delete(path) ? OK : NO_SUCH_FILE),
    };
    for (const [name, request] of Object.entries(requests)) {
      sftp.on(name, (id: number, path: string | Buffer, ...rest: unknown[]) => {
        idle?.refresh();
        const status = habits.denies?.includes(name) ? PERMISSION_DENIED : request(id, String(path), ...rest);
        if (typeof status === 'number') sftp.status(id, status);
      });
    }
  }
}
