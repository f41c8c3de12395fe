import type { Findings, Observation, Rule } from '@claimwire/findings';
import type { Book, Hold, NewHold, NewRecord, WritableBook } from '@claimwire/standard';

/** A record on its way into a book: fresh from a file, or held earlier and now being tried again. */
export interface Item {
  readonly line: number;
  /** What a hold keeps of it. */
  readonly data: string;
  readonly hold?: Hold;
  /** The codes of the rules from which an operator has released it. */
  readonly waived?: readonly string[];
  /** An operator is releasing it now. */
  readonly released?: boolean;
}

export type Seen = Omit<Observation, 'line'>;

/** What became of a held record that was tried again, and if it did not get in, why. */
export interface Fate {
  outcome: 'released' | 'rejected' | 'held';
  reason?: string;
}

/** For each held record that a second rule stopped after a release, the rules that it was released from. */
export async function waiversIn(book: Book): Promise<Map<number, string[]>> {
  const waivers = new Map<number, string[]>();
  for await (const page of book.records.scan('waiver'))
    for (const { owner, data } of page) waivers.set(Number(owner), data.split(' '));
  return waivers;
}

export const waivedFor = (
  hold: Hold,
  waivers: ReadonlyMap<number, string[]>,
  released: ReadonlySet<number>,
): string[] | undefined =>
  released.has(hold.id) ? [...(waivers.get(hold.id) ?? []), hold.code] : waivers.get(hold.id);

/** Keeps the score of a batch: every record that it is told of ends as accepted, rejected or held. */
export class Dispositions {
  readonly fresh = { accepted: 0, rejected: 0, held: 0, heldBefore: 0 };
  /** By the id of the hold. */
  readonly fates = new Map<number, Fate>();
  readonly rejectedLines: number[] = [];
  private added: NewHold[] = [];
  private readonly restated = new Map<number, Hold>();
  private released: number[] = [];
  private byOperator: number[] = [];
  private readonly rejected = new Map<string, number[]>();
  private readonly notes = new Map<string, NewRecord>();

  constructor(
    private readonly book: WritableBook,
    private readonly findings: Findings,
    private readonly releaseReason?: string,
  ) {}

  get retried(): Record<Fate['outcome'], number> {
    const counts = { released: 0, rejected: 0, held: 0 };
    for (const { outcome } of this.fates.values()) counts[outcome]++;
    return counts;
  }

  /** Adds the score of one fund's share of the batch. */
  include({ fresh, fates }: Dispositions): void {
    for (const count of ['accepted', 'rejected', 'held', 'heldBefore'] as const) this.fresh[count] += fresh[count];
    for (const [id, fate] of fates) this.fates.set(id, fate);
  }

  /** Whether a record that breaks this rule may go on. */
  allows(item: Item, rule: Rule): boolean {
    return this.isWaived(item, rule) || this.findings.severityOf(rule) === 'warning';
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
    const { hold, waived = [] } = item;
    if (!hold) {
      this.fresh.held++;
      this.added.push({ line: item.line, code, message, awaits, data: item.data });
      return;
    }
    this.fates.set(hold.id, { outcome: 'held', reason: message });
    if (hold.message === message) return;
    this.restated.set(hold.id, { ...hold, code, message, awaits });
    if (waived.length > 0) this.note('waiver', String(hold.id), '', waived.join(' '));
  }

  /** A fresh record that is on the list already. The note lets an operator decide it by either batch. */
  holdAgain(batchId: number, hold?: Hold): void {
    this.fresh.held++;
    this.fresh.heldBefore++;
    if (hold) this.note('held-again', String(batchId), String(hold.id), '');
  }

  accept(item: Item): void {
    if (!item.hold) return void this.fresh.accepted++;
    this.fates.set(item.hold.id, { outcome: 'released' });
    (item.released ? this.byOperator : this.released).push(item.hold.id);
  }

  reject(item: Item, reason: string): void {
    if (!item.hold) {
      this.fresh.rejected++;
      this.rejectedLines.push(item.line);
      return;
    }
    this.fates.set(item.hold.id, { outcome: 'rejected', reason });
    if (!this.rejected.has(reason)) this.rejected.set(reason, []);
    this.rejected.get(reason)?.push(item.hold.id);
  }

  async flush(): Promise<void> {
    const { holds, records } = this.book;
    await holds.add(this.added);
    await holds.restate([...this.restated.values()]);
    await holds.settle(this.byOperator, 'released', this.releaseReason as string);
    await holds.settle(this.released, 'released', 'What it was waiting for arrived.');
    for (const [reason, ids] of this.rejected) await holds.settle(ids, 'rejected', reason);
    await records.put([...this.notes.values()], { forget: true });
    [this.added, this.released, this.byOperator] = [[], [], []];
    for (const written of [this.restated, this.rejected, this.notes]) written.clear();
  }

  private isWaived(item: Item, rule: Rule): boolean {
    return !rule.fixed && item.waived?.includes(rule.code) === true;
  }

  private note(kind: string, owner: string, key: string, data: string): void {
    this.notes.set(`${kind} ${owner} ${key}`, { kind, owner, key, line: 0, data });
  }
}
