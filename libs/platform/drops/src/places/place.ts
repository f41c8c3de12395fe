import { Refusal } from '@claimwire/findings';
import { describeError } from '@claimwire/settings';

export interface RemoteFile {
  name: string;
  size: number;
  /** In milliseconds, by the clock of the machine that holds it. */
  modified: number;
}

export class Missing extends Refusal {}

/** The account may not do this, or the server can't. */
export class Denied extends Refusal {}

/** A folder on this machine or a connection to an SFTP server. Folders are named as in the drop's settings. */
export interface Place {
  /** It can't be used again, and another must be opened. */
  readonly lost: boolean;
  /** Regular files only: a link is never followed. */
  list(folder: string): Promise<RemoteFile[]>;
  /** Undefined if nothing has the name. What is not a regular file has the size -1. */
  find(folder: string, name: string): Promise<RemoteFile | undefined>;
  /** Fails if the file ends before `end`. */
  read(folder: string, name: string, start: number, end: number): AsyncIterable<Buffer>;
  /** Makes a file that must not exist, and returns once it is on the disk. What a failure leaves is removed, if it can be. */
  write(folder: string, name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void>;
  move(folder: string, name: string, toFolder: string, toName: string): Promise<void>;
  /** Does nothing if the file is gone. */
  remove(folder: string, name: string): Promise<void>;
  makeFolder(folder: string): Promise<void>;
  /** Fails whatever is under way. */
  close(): void;
}

/** Any failure as one plain sentence. A Refusal is one already. */
export const sentenceOf = (error: unknown): string =>
  error instanceof Refusal ? error.message : `Claimwire failed: ${describeError(error).replace(/\.?$/, '.')}`;
