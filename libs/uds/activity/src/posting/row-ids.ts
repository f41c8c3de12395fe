import type { Hold, NewRecord } from '@claimwire/standard';
import { groupBy } from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import { digestOf, type ActivityItem } from '../item';
import { heldAlready } from '../rules/book-rules';
import { idRespelled, idReused } from '../rules/row-rules';
import { IdTwins } from './id-twins';

export type RowOutcome = 'posted' | 'held' | 'rejected';

/** What the book has of some rows' ids. */
export interface KnownIds {
  /** The digest of the row that each was posted with. */
  posted: ReadonlyMap<string, string>;
  /** The rows that were posted under another spelling, with that. */
  twins: ReadonlyMap<ActivityItem, string>;
}

/** An id stands for one row. This keeps a row from being posted twice or held twice, however often it comes. */
export class RowIds {
  /** Rows whose id had been posted already with the same content. */
  repeats = 0;
  private readonly heldById: Map<string, ActivityItem[]>;
  /** Rows that repeat one which is being tried, and share its fate. */
  private readonly copies = new Map<ActivityItem, ActivityItem[]>();
  /** The same for rows that repeat one which was held before. */
  private readonly resent: [ActivityItem, Hold][] = [];
  private readonly twins: IdTwins;
  private records: NewRecord[] = [];

  private constructor(
    private readonly judging: Judging,
    held: readonly ActivityItem[],
    private readonly hadRows: boolean,
  ) {
    this.twins = new IdTwins(judging.book.records);
    this.heldById = groupBy(held, ({ row }) => row.id);
  }

  static async load(judging: Judging, held: readonly ActivityItem[]): Promise<RowIds> {
    return new RowIds(judging, held, await judging.book.records.has('activity'));
  }

  /** It changes nothing. */
  async lookUp(items: readonly ActivityItem[]): Promise<KnownIds> {
    const ids = this.hadRows ? items.map(({ row }) => row.id) : [];
    const posted = new Map(
      (await this.judging.book.records.find('activity', ids)).map(({ owner, data }) => [owner, data]),
    );
    const twins = await this.twins.find(this.hadRows ? items.filter(({ row }) => !posted.has(row.id)) : []);
    return { posted, twins };
  }

  /** Settles the rows that are known, and gives the others. Rows of one file that share an id must come in one call. */
  unknownAmong(items: readonly ActivityItem[], { posted, twins }: KnownIds): ActivityItem[] {
    const firsts = new Map<string, ActivityItem>();
    return items.filter((item) => {
      const { id } = item.row;
      const [digest, first] = [posted.get(id), firsts.get(id)];
      const held = item.hold ? undefined : this.heldById.get(id)?.find((each) => isSameRow(each, item));
      if (digest !== undefined) this.repeat(item, digest === digestOf(item.data));
      else if (twins.has(item)) this.respelled(item, twins.get(item) as string);
      else if (held) this.resent.push([item, held.hold as Hold]);
      else if (!first) return Boolean(firsts.set(id, item));
      else if (!isSameRow(first, item)) this.repeat(item, false);
      else if (!this.copies.get(first)?.push(item)) this.copies.set(first, [item]);
      return false;
    });
  }

  /** The held rows whose place a fresh one would take. */
  displacedBy(item: ActivityItem): readonly ActivityItem[] {
    return (!item.hold && this.heldById.get(item.row.id)) || [];
  }

  /** Notes what became of a row. `reason` is why it was rejected. */
  settle(item: ActivityItem, outcome: RowOutcome, reason: string): void {
    const { dispositions, batchId } = this.judging;
    if (outcome === 'posted') {
      const source = { line: item.line, batchId: item.hold?.batchId };
      this.records.push({ kind: 'activity', owner: item.row.id, key: '', ...source, data: digestOf(item.data) });
    }
    for (const old of outcome === 'rejected' ? [] : this.displacedBy(item))
      dispositions.reject(old, `Batch ${batchId} brought another row under its id.`);
    for (const copy of this.copies.get(item) ?? []) {
      if (outcome === 'posted') this.repeat(copy, true);
      else if (outcome === 'rejected') dispositions.reject(copy, reason);
      else if (!copy.hold) this.holdAgain(copy);
    }
  }

  /** Called once every row has been tried. */
  settleResent(): void {
    const { dispositions } = this.judging;
    for (const [item, hold] of this.resent.splice(0)) {
      const { outcome = 'held', reason = '' } = dispositions.fates.get(hold.id) ?? {};
      if (outcome === 'released') dispositions.accept(item);
      else if (outcome === 'held') this.holdAgain(item, hold);
      else
        dispositions.refuse(item, idReused, {
          field: 'id',
          value: item.row.id,
          message: `This row was held as record ${hold.id}, and is now rejected: ${reason}`,
        });
    }
  }

  async flush(): Promise<void> {
    await this.judging.book.records.add(this.records);
    this.records = [];
  }

  private repeat(item: ActivityItem, same: boolean): void {
    const { dispositions } = this.judging;
    const message = `The id ${item.row.id} was posted before with other content.`;
    if (!same) return void dispositions.refuse(item, idReused, { field: 'id', value: item.row.id, message });
    dispositions.accept(item);
    if (!item.hold) this.repeats++;
  }

  private respelled(item: ActivityItem, earlier: string): void {
    const message = `The id ${item.row.id} was taken to mean ${earlier}, which was posted before with the same content.`;
    this.judging.dispositions.raise(item, idRespelled, { field: 'id', value: item.row.id, message });
    this.repeat(item, true);
  }

  private holdAgain({ line, row }: ActivityItem, hold?: Hold): void {
    const { findings, dispositions, batchId } = this.judging;
    const message = hold
      ? `This row is held already, as record ${hold.id}: ${hold.message}`
      : 'This repeats a row above, which is held.';
    findings.add(heldAlready, { line, field: 'id', value: row.id, message });
    dispositions.holdAgain(batchId, hold);
  }
}

const isSameRow = (one: ActivityItem, other: ActivityItem): boolean => digestOf(one.data) === digestOf(other.data);
