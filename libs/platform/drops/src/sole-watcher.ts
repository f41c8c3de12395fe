import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { basePath, isWithin } from './drop-paths';
import type { StoredDrop } from './drop-rows';
import { INBOX } from './drop-settings';
import { FolderPlace } from './places/folder-place';
import type { Place } from './places/place';
import { WatcherMark } from './places/watcher-mark';

const RENEW_MS = 10_000;
const SILENCE_SECONDS = 60;

export class WatchedByAnother extends Refusal {
  constructor() {
    super(
      'Another Claimwire installation is watching this drop, so this one takes and delivers nothing until that has stopped.',
    );
  }
}

/**
 * Keeps a copy of an installation, restored or copied, from the drops of the live one. They share no database, so the
 * watcher leaves a mark on its own machine, and another in the drop itself.
 */
export class SoleWatcher {
  private marks?: { here: WatcherMark; there?: WatcherMark };
  private machine?: Place;
  private heldUntil = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly installation: Installation,
    private readonly drop: StoredDrop,
  ) {}

  /** Throws unless this installation may use the drop. */
  require(place: Place): Promise<void> {
    return this.inTurn(async () => {
      if (this.isInDataDirectory() || performance.now() < this.heldUntil) return;
      const { here, there } = (this.marks ??= await this.makeMarks());
      if (!this.machine || this.machine.lost) {
        const folder = join(tmpdir(), `claimwire-watchers-${process.getuid?.() ?? 0}`);
        this.machine = await FolderPlace.open(folder, true).catch(() => undefined);
      }
      const free =
        (!this.machine || (await here.hold(this.machine).catch(() => true))) && (!there || (await there.hold(place)));
      if (!free) {
        if (this.machine) await here.release(this.machine);
        throw new WatchedByAnother();
      }
      this.heldUntil = performance.now() + RENEW_MS;
    });
  }

  release(place?: Place): Promise<void> {
    return this.inTurn(async () => {
      if (this.machine) await this.marks?.here.release(this.machine);
      if (place) await this.marks?.there?.release(place);
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  /** A copy has such a drop to itself. */
  private isInDataDirectory(): boolean {
    const { drop } = this;
    const { settings } = this.installation;
    if (drop.name === INBOX) return true;
    return (
      drop.kind === 'folder' && !isAbsolute(drop.path) && isWithin(basePath(settings, drop), settings.dataDirectory)
    );
  }

  private async makeMarks(): Promise<{ here: WatcherMark; there?: WatcherMark }> {
    const { database, settings } = this.installation;
    const { kind, host, port, username, path, incoming, answers, leave, createdAt, pollSeconds } = this.drop;
    // Nothing stored would do, since a copy has all of that too.
    const [{ installation }] = await database.query<{ installation: string }>(
      `select concat_ws(' ', extract(epoch from pg_postmaster_start_time()), current_database(), current_schema()) as installation`,
    );
    // Unrelated installations may well read or deliver side by side. Only copies have a drop made at the same moment.
    const subject = incoming && !leave ? incoming : createdAt.toISOString();
    const watching = { installation, subject, staleSeconds: SILENCE_SECONDS + 2 * pollSeconds };
    const address = kind === 'folder' ? basePath(settings, this.drop) : [username, host, port, path].join(' ');
    // A server that is sent no answers, as SUDS, may pass on whatever is uploaded.
    const mayMark = kind === 'folder' || (incoming && answers);
    return {
      here: new WatcherMark({ ...watching, subject: `${address} ${subject}` }),
      there: mayMark ? new WatcherMark(watching) : undefined,
    };
  }
}
