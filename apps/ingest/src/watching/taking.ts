import { booksWithin, originOf, type Place, type RemoteFile, type StoredDrop } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import { Intake, mappingNamed, type Installation } from '@claimwire/installation';
import { createHash } from 'node:crypto';
import { freeName, hashOf } from '../remote-files';

const LARGEST_FILE_GIB = 100;

export interface TakenFile {
  id: number;
  sha256: string;
}

export const stampOf = ({ size, modified }: RemoteFile): string => `${size} ${modified}`;

class StillArriving extends Error {}

/**
 * Takes files from an incoming folder, each exactly once. A file is noted in the transaction that takes it in, and is
 * cleared away after. So after a crash it is either taken anew or, being noted, only cleared away.
 */
export class Taking {
  constructor(
    private readonly installation: Installation,
    private readonly drop: StoredDrop,
    private readonly place: Place,
    private readonly folder: string,
  ) {}

  /** Which of the listed files were taken already. The name of one that has gone or changed is free again. */
  async stillThere(listed: readonly RemoteFile[]): Promise<Map<string, TakenFile>> {
    const noted = await this.installation.database.query<TakenFile & { name: string; stamp: string }>(
      'select id, name, stamp, sha256 from taken_files where drop_id = $1 and gone_at is null',
      [this.drop.id],
    );
    const stamps = new Map(listed.map((file) => [file.name, stampOf(file)]));
    const gone = noted.filter(({ name, stamp }) => stamps.get(name) !== stamp);
    if (gone.length > 0) await this.noteGone(gone);
    return new Map(noted.filter(({ name, stamp }) => stamps.get(name) === stamp).map((file) => [file.name, file]));
  }

  async isUnchanged(file: RemoteFile): Promise<boolean> {
    const now = await this.place.find(this.folder, file.name);
    if (!now && file.name.includes('\ufffd'))
      throw new Refusal(`The name of ${file.name} is not in UTF-8, so it can't be opened. Rename it.`);
    return now !== undefined && stampOf(now) === stampOf(file);
  }

  /** False if the file changed while it was read. Nothing of it is then kept. */
  async take(file: RemoteFile, endsWithinLine: boolean): Promise<boolean> {
    const { installation, drop } = this;
    if (file.size > LARGEST_FILE_GIB * 2 ** 30)
      throw new Refusal(`${file.name} is larger than ${LARGEST_FILE_GIB} GiB, which is the limit. Send it in parts.`);
    const mapping = await mappingNamed(installation.database, drop.mapping);
    const hash = createHash('sha256');
    let taken!: TakenFile;
    try {
      const ids = await new Intake(installation).submit(file.name, this.whole(file, hash), {
        origin: originOf(drop),
        options: {
          allowedBooks: booksWithin(drop.limitedTo),
          year: drop.year ?? undefined,
          mapping,
          endsWithinLine: endsWithinLine || undefined,
        },
        // If a second watcher has somehow noted the file, this fails, and takes the submission with it.
        persistent: true,
        async alongside(session, submissionIds) {
          [taken] = await session.query<TakenFile>(
            `insert into taken_files (drop_id, name, stamp, sha256, submission_ids)
             values ($1, $2, $3, $4, $5) returning id, sha256`,
            [drop.id, file.name, stampOf(file), hash.digest('hex'), submissionIds],
          );
        },
      });
      for (const id of ids)
        installation.log.info({ service: 'ingest', drop: drop.name, batchId: id, bytes: file.size }, 'File taken.');
    } catch (error) {
      if (error instanceof StillArriving) return false;
      throw error;
    }
    if (!drop.leave) await this.clearAway(file, taken);
    return true;
  }

  /** Clears away a file that was taken earlier. False if it is another after all, with the same name, size and time. */
  async finish(file: RemoteFile, taken: TakenFile): Promise<boolean> {
    const same = (await hashOf(this.place, this.folder, file)) === taken.sha256;
    await (same ? this.clearAway(file, taken) : this.noteGone([taken]));
    return same;
  }

  private async *whole(file: RemoteFile, hash: ReturnType<typeof createHash>): AsyncIterable<Buffer> {
    for await (const chunk of this.place.read(this.folder, file.name, 0, file.size)) {
      hash.update(chunk);
      yield chunk;
    }
    if (!(await this.isUnchanged(file))) throw new StillArriving();
    if (this.place.lost) throw new Refusal('The transfer was stopped.');
  }

  private async clearAway(file: RemoteFile, taken: TakenFile): Promise<void> {
    const { place, folder, drop } = this;
    if (await this.isUnchanged(file)) {
      // The marker goes first: left behind, it would vouch for the next file of this name.
      if (drop.marker) await place.remove(folder, file.name + drop.marker);
      if (drop.taken)
        await place.move(folder, file.name, drop.taken, (await freeName(place, drop.taken, file.name)).name);
      else await place.remove(folder, file.name);
    }
    await this.noteGone([taken]);
  }

  private async noteGone(files: readonly TakenFile[]): Promise<void> {
    await this.installation.database.query('update taken_files set gone_at = now() where id = any($1::int[])', [
      files.map(({ id }) => id),
    ]);
  }
}
