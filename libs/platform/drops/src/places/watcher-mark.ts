import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import type { Place } from './place';

export interface Watching {
  /** What is watched. Installations that would take or deliver the same files give the same. */
  subject: string;
  installation: string;
  /** A mark that has not changed for this long is that of a watcher that is gone. */
  staleSeconds: number;
}

const short = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 10);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/**
 * An empty hidden file that says who watches a drop. All is in its name, so it is read by listing and renewed by
 * renaming: `.claimwire-watcher-SUBJECT-INSTALLATION-MACHINE-PROCESS-SECONDS-COUNT`.
 */
export class WatcherMark {
  private readonly prefix: string;
  private readonly machine = short(hostname());
  private own?: string;
  private count = 0;
  private cannotMark = false;
  /** When each other mark was first seen, by our own clock, since two machines' clocks may differ. */
  private seen = new Map<string, number>();

  constructor(private readonly watching: Watching) {
    this.prefix = `.claimwire-watcher-${short(watching.subject)}-`;
  }

  /** Makes or renews the mark. False if another installation has one. A place that can't be marked keeps nobody out. */
  async hold(place: Place): Promise<boolean> {
    try {
      const isNew = !this.own;
      const free =
        (await this.renew(place)) && !(isNew && (await this.marks(place)).some((name) => this.isRival(name)));
      if (!free) await this.release(place);
      return free;
    } catch (error) {
      if (place.lost) throw error;
      return true;
    }
  }

  async release(place: Place): Promise<void> {
    const { own } = this;
    this.own = undefined;
    if (own) await place.remove('.', own).catch(() => undefined);
  }

  private async renew(place: Place): Promise<boolean> {
    const marks = await this.marks(place);
    if (marks.some((name) => this.isRival(name))) return false;
    if (this.cannotMark) return true;
    const { installation, staleSeconds } = this.watching;
    const next = this.prefix + [short(installation), this.machine, process.pid, staleSeconds, ++this.count].join('-');
    const [earlier, ...leftovers] = marks;
    try {
      if (!earlier) await place.write('.', next, []);
      else if (earlier !== next) await place.move('.', earlier, '.', next);
      // A server that collects uploads is not sent another.
      this.cannotMark = !earlier && !(await place.find('.', next));
    } catch (error) {
      this.cannotMark = !place.lost && !earlier;
      throw error;
    }
    this.own = next;
    for (const name of leftovers) if (name !== next) await place.remove('.', name);
    return true;
  }

  private async marks(place: Place): Promise<string[]> {
    const names = (await place.list('.')).map(({ name }) => name).filter((name) => name.startsWith(this.prefix));
    this.seen = new Map(names.map((name) => [name, this.seen.get(name) ?? performance.now()]));
    return names;
  }

  private isRival(name: string): boolean {
    const [installation, machine, pid, seconds] = name.slice(this.prefix.length).split('-');
    // Among an installation's own processes, the lock in its database decides.
    if (installation === short(this.watching.installation)) return false;
    if (machine === this.machine && (Number(pid) === process.pid || !isRunning(Number(pid)))) return false;
    return performance.now() - (this.seen.get(name) as number) < 1000 * Number(seconds);
  }
}
