import { sentenceOf, type Place, type RemoteFile, type StoredDrop } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { backoffSeconds } from '../rounds';
import { isTemporary, lackOf, type Lack } from './signs-of-upload';
import { stampOf, Taking, type TakenFile } from './taking';

/** Then deliveries have their turn, and the sweep goes on. */
const FILES_IN_A_TURN = 50;
/** How many times longer a file must stand still if it looks cut short. It is then taken, and gets its findings. */
const PATIENCE = 30;

interface Sighting {
  stamp: string;
  since: number;
  /** Null once it is known to lack nothing. */
  lack?: Lack | null;
  fault?: { text: string; count: number; restsUntil: number };
}

export interface Sweep {
  /** Files that are there and not yet taken. */
  waiting: number;
  /** Some of them are ready. */
  more: boolean;
  /** A sentence for each file that could not be taken or cleared away. */
  faults: string[];
}

/** Decides when a file has finished arriving. Only our own clock is used, because a sender can set a file's time. */
export class IncomingFolder {
  private sightings = new Map<string, Sighting>();

  constructor(
    private readonly installation: Installation,
    private readonly drop: StoredDrop,
    private readonly folder: string,
  ) {}

  forget(): void {
    this.sightings.clear();
  }

  async sweep(place: Place): Promise<Sweep> {
    const { marker, leave } = this.drop;
    const taking = new Taking(this.installation, this.drop, place, this.folder);
    const listed = await place.list(this.folder);
    const listedAt = performance.now();
    const names = new Set(listed.map(({ name }) => name));
    const taken = await taking.stillThere(listed);
    const files = listed
      .filter(({ name }) => !isTemporary(name) && !(marker && name.endsWith(marker)) && !(leave && taken.has(name)))
      .sort((a, b) => a.modified - b.modified || (a.name < b.name ? -1 : 1));
    this.sight(files, listedAt);

    const sweep: Sweep = { waiting: 0, more: false, faults: [] };
    let turns = 0;
    for (const file of files) {
      const sighting = this.sightings.get(file.name) as Sighting;
      const earlier = taken.get(file.name);
      const stood = (listedAt - sighting.since) / 1000;
      const ready =
        (earlier || ((!marker || names.has(file.name + marker)) && stood >= this.secondsToStand(sighting))) &&
        listedAt >= (sighting.fault?.restsUntil ?? 0);
      if (ready && turns++ >= FILES_IN_A_TURN) sweep.more = true;
      else if (ready && (await this.tryFile(taking, place, file, stood, earlier))) continue;
      if (!earlier) sweep.waiting++;
      if (sighting.fault) sweep.faults.push(sighting.fault.text);
    }
    return sweep;
  }

  private sight(files: readonly RemoteFile[], now: number): void {
    const before = this.sightings;
    this.sightings = new Map(
      files.map((file) => {
        const earlier = before.get(file.name);
        return [file.name, earlier?.stamp === stampOf(file) ? earlier : { stamp: stampOf(file), since: now }];
      }),
    );
  }

  private secondsToStand({ lack }: Sighting): number {
    return this.drop.settleSeconds * (lack ? PATIENCE : 1);
  }

  /** True if nothing more is to be done about it. One file's fault doesn't hold up the others. */
  private async tryFile(
    taking: Taking,
    place: Place,
    file: RemoteFile,
    stood: number,
    earlier?: TakenFile,
  ): Promise<boolean> {
    const sighting = this.sightings.get(file.name) as Sighting;
    const { fault } = sighting;
    sighting.fault = undefined;
    try {
      if (earlier) return await taking.finish(file, earlier);
      if (!(await taking.isUnchanged(file))) return false;
      // A marker is the sender's own word that the file is whole.
      if (sighting.lack === undefined && !this.drop.marker)
        sighting.lack = (await lackOf(file.size, (from, to) => place.read(this.folder, file.name, from, to))) ?? null;
      if (stood < this.secondsToStand(sighting) || !(await taking.take(file, sighting.lack === 'line end')))
        return false;
      this.sightings.delete(file.name);
      return true;
    } catch (error) {
      if (place.lost) throw error;
      const count = (fault?.count ?? 0) + 1;
      sighting.fault = { text: sentenceOf(error), count, restsUntil: performance.now() + 1000 * backoffSeconds(count) };
      return false;
    }
  }
}
