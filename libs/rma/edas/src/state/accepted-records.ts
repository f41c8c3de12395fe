import { Lookup } from '@claimwire/rma-providers';
import type { NewRecord, RecordKey, WritableRecords } from '@claimwire/standard';
import type { Values } from '../forms';
import { HEAD, isSame, recordKinds, type OwnerRecords, type RecordKind } from './record-kinds';

export interface Change {
  recordKind: RecordKind;
  owner: string;
  key: string;
  before?: Values;
  after?: Values;
  /** The section that made it. */
  step: Step;
}

export interface Step {
  line: number;
}

interface Writes {
  add: NewRecord[];
  put: NewRecord[];
  remove: RecordKey[];
}

/** The accepted state that one slice touches, with every change undoable until the slice is flushed. */
export class AcceptedRecords {
  step: Step = { line: 0 };
  private changes: Change[] = [];
  private readonly lookups = new Map<RecordKind, Lookup<Map<string, Values>>>();
  private readonly mentions: Lookup<string[]>;

  constructor(
    private readonly book: WritableRecords,
    private readonly shared: WritableRecords,
  ) {
    this.mentions = new Lookup(async ([text]) => {
      const owners = new Set<string>();
      for await (const page of book.scan(recordKinds.policy.kind, { containing: text }))
        for (const { owner } of page) owners.add(owner);
      return [[...owners]];
    });
  }

  recordKind(recordKind: RecordKind): Lookup<Map<string, Values>> {
    let lookup = this.lookups.get(recordKind);
    if (!lookup) {
      lookup = new Lookup(async (owners) => {
        const byOwner = new Map(owners.map((owner) => [owner, new Map<string, Values>()]));
        for (const { owner, key, data } of await this.storeOf(recordKind).find(recordKind.kind, owners))
          byOwner.get(owner)?.set(key, JSON.parse(data) as Values);
        return [...byOwner.values()];
      });
      this.lookups.set(recordKind, lookup);
    }
    return lookup;
  }

  owned(recordKind: RecordKind, owner: string): OwnerRecords {
    return this.recordKind(recordKind).get(owner);
  }

  get(recordKind: RecordKind, owner: string, key = HEAD): Values | undefined {
    return this.owned(recordKind, owner).get(key);
  }

  /** No values removes the record. Values are not altered once their section has been judged. */
  set(recordKind: RecordKind, owner: string, key: string, after: Values | undefined): void {
    const owned = this.recordKind(recordKind).get(owner);
    const before = owned.get(key);
    if (before === after || (before && after && isSame(before, after))) return;
    this.changes.push({ recordKind, owner, key, before, after, step: this.step });
    if (after) owned.set(key, after);
    else owned.delete(key);
  }

  empty(recordKind: RecordKind, owner: string): void {
    for (const key of [...this.owned(recordKind, owner).keys()]) this.set(recordKind, owner, key, undefined);
  }

  move(recordKind: RecordKind, from: string, to: string): void {
    for (const [key, values] of this.owned(recordKind, from)) this.set(recordKind, to, key, values);
    this.empty(recordKind, from);
  }

  /** The records of the book's policies in which a tag has this value. */
  inPolicies(tag: string, value: string): { policy: string; key: string; values: Values }[] {
    const policies = this.recordKind(recordKinds.policy);
    policies.need(this.mentions.get(`"${tag}":"${value}"`));
    return [...policies.fetched].flatMap(([policy, owned]) =>
      [...owned].filter(([, values]) => values[tag] === value).map(([key, values]) => ({ policy, key, values })),
    );
  }

  /** Gives a tag a new value wherever the book's policies have the old one. */
  replaceInPolicies(tag: string, from: string, to: string): void {
    for (const { policy, key, values } of this.inPolicies(tag, from))
      this.set(recordKinds.policy, policy, key, { ...values, [tag]: to });
  }

  mark(): number {
    return this.changes.length;
  }

  undo(mark: number): void {
    for (const { recordKind, owner, key, before } of this.changes.splice(mark).reverse()) {
      const owned = this.recordKind(recordKind).get(owner);
      if (before) owned.set(key, before);
      else owned.delete(key);
    }
  }

  /** Writes what has changed, forgets what was read, and returns the changes that were written. */
  async flush(): Promise<Change[]> {
    const rounds = this.inRounds();
    for (const round of rounds) {
      const writes = new Map<RecordKind, Writes>();
      for (const { recordKind, owner, key, before, after, step } of round) {
        if (!writes.has(recordKind)) writes.set(recordKind, { add: [], put: [], remove: [] });
        const { add, put, remove } = writes.get(recordKind) as Writes;
        if (after)
          (before ? put : add).push({
            kind: recordKind.kind,
            owner,
            key,
            line: step.line,
            data: JSON.stringify(after),
          });
        else if (before) remove.push({ kind: recordKind.kind, owner, key });
      }
      for (const [recordKind, { add, put, remove }] of writes) {
        const [store, options] = [this.storeOf(recordKind), { forget: recordKind.forget }];
        if (remove.length > 0) await store.remove(remove, options);
        if (put.length > 0) await store.put(put, options);
        if (add.length > 0) await store.add(add);
      }
    }
    this.changes = [];
    this.lookups.clear();
    this.mentions.fetched.clear();
    return rounds.flat();
  }

  /**
   * A record that two sections changed is written twice, so that its history has both versions. Each round names a
   * record once, and nearly every slice has only the one round.
   */
  private inRounds(): Change[][] {
    const rounds: Change[][] = [];
    const latest = new Map<OwnerRecords, Map<string, { change: Change; round: number }>>();
    for (const change of this.changes) {
      const owned = this.owned(change.recordKind, change.owner);
      let records = latest.get(owned);
      if (!records) latest.set(owned, (records = new Map()));
      const last = records.get(change.key);
      if (last && (change.recordKind.forget || last.change.step === change.step)) last.change.after = change.after;
      else {
        const round = last ? last.round + 1 : 0;
        records.set(change.key, { change, round });
        (rounds[round] ??= []).push(change);
      }
    }
    return rounds;
  }

  private storeOf(recordKind: RecordKind): WritableRecords {
    return recordKind.shared ? this.shared : this.book;
  }
}
