import type { Findings, Observation, Rule } from '@claimwire/findings';
import type { Hold, NewHold, WritableHolds } from '@claimwire/standard';

/** A record on its way into a book: fresh from a file, or held earlier and now being tried again. */
export interface Item {
  readonly line: number;
  /** What a hold keeps of it. */
  readonly data: string;
  readonly hold?: Hold;
  /** An operator has released it, so the rule that held it is passed over. */
  readonly waived?: boolean;
}

export type Seen = Omit<Observation, 'line'>;

/** Keeps the score of a batch: every record that it is told of ends as accepted, rejected or held. */
export class Dispositions {
  readonly fresh = { accepted: 0, rejected: 0, held: 0 };
  readonly retried = { released: 0, rejected: 0, held: 0 };
  /** Why the first of the retried records that didn't get in didn't. */
  obstacle?: string;
  readonly rejectedLines: number[] = [];
  private added: NewHold[] = [];
  private restated: Hold[] = [];
  private released: number[] = [];
  private readonly rejected = new Map<string, number[]>();

  constructor(
    private readonly holds: WritableHolds,
    private readonly findings: Findings,
    private readonly releaseReason = 'What it was waiting for arrived.',
  ) {}

  isWaived(item: Item, rule: Rule): boolean {
    return item.waived === true && item.hold?.code === rule.code && !rule.fixed;
  }

  /** Notes that a record breaks a rule. Returns true if it may go on; if not, its fate is sealed. */
  raise(item: Item, rule: Rule, seen: Seen, awaits = ''): boolean {
    if (this.isWaived(item, rule)) return true;
    // A retried record's line is in another file, so this batch's findings say nothing of it.
    const severity = item.hold
      ? this.findings.severityOf(rule)
      : this.findings.add(rule, () => ({ line: item.line, ...seen }));
    if (severity === 'warning') return true;
    if (severity === 'hold') this.hold(item, rule.code, seen.message, awaits);
    else this.reject(item, seen.message);
    return false;
  }

  /** The same, for a rule whose severity can only be error. */
  refuse(item: Item, rule: Rule, seen: Seen): false {
    this.raise(item, rule, seen);
    return false;
  }

  hold(item: Item, code: string, message: string, awaits = ''): void {
    if (!item.hold) {
      this.fresh.held++;
      this.added.push({ line: item.line, code, message, awaits, data: item.data });
      return;
    }
    this.retried.held++;
    this.obstacle ??= message;
    if (item.hold.message !== message) this.restated.push({ ...item.hold, code, message, awaits });
  }

  accept(item: Item): void {
    if (item.hold) this.released.push(item.hold.id);
    if (item.hold) this.retried.released++;
    else this.fresh.accepted++;
  }

  async flush(): Promise<void> {
    await this.holds.add(this.added);
    await this.holds.restate(this.restated);
    await this.holds.settle(this.released, 'released', this.releaseReason);
    for (const [reason, ids] of this.rejected) await this.holds.settle(ids, 'rejected', reason);
    [this.added, this.restated, this.released] = [[], [], []];
    this.rejected.clear();
  }

  private reject(item: Item, message: string): void {
    if (!item.hold) {
      this.fresh.rejected++;
      this.rejectedLines.push(item.line);
      return;
    }
    this.retried.rejected++;
    this.obstacle ??= message;
    if (!this.rejected.has(message)) this.rejected.set(message, []);
    this.rejected.get(message)?.push(item.hold.id);
  }
}
