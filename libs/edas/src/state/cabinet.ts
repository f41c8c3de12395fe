import type { NewRecord, RecordKey, WritableRecords } from '@claimwire/standard';
import type { Values } from '../forms';
import { Lookup } from '../lookup';
import { HEAD, isSame, shelves, type Folder, type Shelf } from './shelves';

export interface Change {
  shelf: Shelf;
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
export class Cabinet {
  step: Step = { line: 0 };
  private changes: Change[] = [];
  private readonly folders = new Map<Shelf, Lookup<Map<string, Values>>>();
  private readonly mentions: Lookup<string[]>;

  constructor(
    private readonly book: WritableRecords,
    private readonly shared: WritableRecords,
  ) {
    this.mentions = new Lookup(async ([text]) => {
      const owners = new Set<string>();
      for await (const page of book.scan(shelves.policy.kind, { containing: text }))
        for (const { owner } of page) owners.add(owner);
      return [[...owners]];
    });
  }

  shelf(shelf: Shelf): Lookup<Map<string, Values>> {
    let lookup = this.folders.get(shelf);
    if (!lookup) {
      lookup = new Lookup(async (owners) => {
        const folders = new Map(owners.map((owner) => [owner, new Map<string, Values>()]));
        for (const { owner, key, data } of await this.storeOf(shelf).find(shelf.kind, owners))
          folders.get(owner)?.set(key, JSON.parse(data) as Values);
        return [...folders.values()];
      });
      this.folders.set(shelf, lookup);
    }
    return lookup;
  }

  folder(shelf: Shelf, owner: string): Folder {
    return this.shelf(shelf).get(owner);
  }

  get(shelf: Shelf, owner: string, key = HEAD): Values | undefined {
    return this.folder(shelf, owner).get(key);
  }

  /** No values removes the record. Values are not altered once their section has been judged. */
  set(shelf: Shelf, owner: string, key: string, after: Values | undefined): void {
    const folder = this.shelf(shelf).get(owner);
    const before = folder.get(key);
    if (before === after || (before && after && isSame(before, after))) return;
    this.changes.push({ shelf, owner, key, before, after, step: this.step });
    if (after) folder.set(key, after);
    else folder.delete(key);
  }

  empty(shelf: Shelf, owner: string): void {
    for (const key of [...this.folder(shelf, owner).keys()]) this.set(shelf, owner, key, undefined);
  }

  move(shelf: Shelf, from: string, to: string): void {
    for (const [key, values] of this.folder(shelf, from)) this.set(shelf, to, key, values);
    this.empty(shelf, from);
  }

  /** Gives a tag a new value wherever the book's policies have the old one. */
  replaceInPolicies(tag: string, from: string, to: string): void {
    const policies = this.shelf(shelves.policy);
    policies.need(this.mentions.get(`"${tag}":"${from}"`));
    for (const [owner, folder] of policies.fetched) {
      for (const [key, values] of folder)
        if (values[tag] === from) this.set(shelves.policy, owner, key, { ...values, [tag]: to });
    }
  }

  mark(): number {
    return this.changes.length;
  }

  undo(mark: number): void {
    for (const { shelf, owner, key, before } of this.changes.splice(mark).reverse()) {
      const folder = this.shelf(shelf).get(owner);
      if (before) folder.set(key, before);
      else folder.delete(key);
    }
  }

  /** Writes what has changed, forgets what was read, and returns the changes that were written. */
  async flush(): Promise<Change[]> {
    const rounds = this.inRounds();
    for (const round of rounds) {
      const writes = new Map<Shelf, Writes>();
      for (const { shelf, owner, key, before, after, step } of round) {
        if (!writes.has(shelf)) writes.set(shelf, { add: [], put: [], remove: [] });
        const { add, put, remove } = writes.get(shelf) as Writes;
        if (after)
          (before ? put : add).push({ kind: shelf.kind, owner, key, line: step.line, data: JSON.stringify(after) });
        else if (before) remove.push({ kind: shelf.kind, owner, key });
      }
      for (const [shelf, { add, put, remove }] of writes) {
        const [store, options] = [this.storeOf(shelf), { forget: shelf.forget }];
        if (remove.length > 0) await store.remove(remove, options);
        if (put.length > 0) await store.put(put, options);
        if (add.length > 0) await store.add(add);
      }
    }
    this.changes = [];
    this.folders.clear();
    this.mentions.fetched.clear();
    return rounds.flat();
  }

  /**
   * A record that two sections changed is written twice, so that its history has both versions. Each round names a
   * record once, and nearly every slice has only the one round.
   */
  private inRounds(): Change[][] {
    const rounds: Change[][] = [];
    const latest = new Map<Folder, Map<string, { change: Change; round: number }>>();
    for (const change of this.changes) {
      const folder = this.folder(change.shelf, change.owner);
      let records = latest.get(folder);
      if (!records) latest.set(folder, (records = new Map()));
      const last = records.get(change.key);
      if (last && (change.shelf.forget || last.change.step === change.step)) last.change.after = change.after;
      else {
        const round = last ? last.round + 1 : 0;
        records.set(change.key, { change, round });
        (rounds[round] ??= []).push(change);
      }
    }
    return rounds;
  }

  private storeOf(shelf: Shelf): WritableRecords {
    return shelf.shared ? this.shared : this.book;
  }
}
