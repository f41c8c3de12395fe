import { KeyIndex, NumberColumn } from '@claimwire/fixed-width';
import type { OpenBatch, Slice } from '@claimwire/standard';
import { ActivityItem, rowData, type ActivityRow, type HoldReason } from './item';
import { bareName, NameFilter, spread } from './name-filter';

/** About this much of the file is judged at a time: little enough that its objects die young. */
const FILE_BYTES_PER_GROUP = 1 << 18;
/** About this much waits in memory before it is handed on. */
const BUFFERED_BYTES = 32 << 20;
/** Nearly every id fits the first width. The second holds the longest, in UTF-8. */
const ID_WIDTHS = [32, 320];
const CONTENT_SEED = 0x2545f491;
/** A large file's names are noted, and a batch with many of its rows hands them on, in a group before the others. */
const [MANY_GROUPS, MANY_ROWS] = [16, 20_000];
const NAMES_GROUP = -1;
/** This leaves a hundred bits or so for each name. */
const FILTER_BYTES_PER_GROUP = 1 << 13;
const MAX_FILTER_BYTES = 32 << 20;
const [TAB, LF] = [9, 10];

const groupsIn = (fileBytes: number): number => Math.ceil(fileBytes / FILE_BYTES_PER_GROUP);

/** One filter serves all the estates of a file. */
export function nameFilterFor(fileBytes: number): NameFilter | undefined {
  const groups = groupsIn(fileBytes);
  if (groups < MANY_GROUPS) return undefined;
  return new NameFilter(Buffer.alloc(Math.min(groups * FILTER_BYTES_PER_GROUP, MAX_FILTER_BYTES)));
}

/** The ids of one width that a file has used, each with its first line and the hash of that row. */
class IdRegister {
  private readonly ids: KeyIndex;
  private readonly scratch: Buffer;
  private readonly firstLine = new NumberColumn();
  private readonly content = new NumberColumn();

  constructor(readonly width: number) {
    this.ids = new KeyIndex([{ start: 0, length: width }]);
    this.scratch = Buffer.alloc(width, ' ');
  }

  /** The line of an earlier row that has this id and other content. */
  rivalOf(id: string, line: number, content: number): number | undefined {
    const length = this.scratch.write(id);
    const index = this.ids.add(this.scratch, 0);
    for (let at = 0; at < length; at++) this.scratch[at] = 0x20;
    if (this.firstLine.get(index) !== 0)
      return this.content.get(index) === content ? undefined : this.firstLine.get(index);
    this.firstLine.set(index, line);
    this.content.set(index, content);
    return undefined;
  }
}

/** Hands checked rows on in groups, so that all the rows of a claim are judged together however large the file is. */
export class RowSlices {
  /** Each group's rows since the last page, as text, and before that as bytes, which the collector needn't trace. */
  private readonly fresh = new Map<number, string>();
  private readonly stored = new Map<number, Buffer[]>();
  private storedBytes = 0;
  private readonly groups: number;
  private readonly registers = ID_WIDTHS.map((width) => new IdRegister(width));
  private rows = 0;
  private last = { name: '', group: 0 };

  constructor(
    private readonly batch: OpenBatch,
    fileBytes: number,
    private readonly keeping: boolean,
    private readonly names?: NameFilter,
  ) {
    this.groups = groupsIn(fileBytes);
  }

  /** Returns the line of an earlier row that has this id and other content, in which case this one is not taken. */
  add(line: number, row: ActivityRow, held?: HoldReason): number | undefined {
    this.rows++;
    const data = rowData(row);
    const group = this.groupOf(row.name);
    // With the group in its low part, the number is equal only for rows that will meet in the ledger.
    const content = spread(data, CONTENT_SEED) % (2 ** 32 - this.groups);
    const register = this.registers[Buffer.byteLength(row.id) <= ID_WIDTHS[0] ? 0 : 1];
    const rival = register.rivalOf(row.id, line, content - (content % this.groups) + group);
    if (!rival && this.keeping)
      this.fresh.set(group, `${this.fresh.get(group) ?? ''}${line}\t${held ? JSON.stringify(held) : ''}\t${data}\n`);
    return rival;
  }

  /** With `sharers`, only if this batch has more than its share of the memory. */
  async flush(sharers?: number): Promise<void> {
    for (const [group, text] of this.fresh) {
      if (!this.stored.has(group)) this.stored.set(group, []);
      this.stored.get(group)?.push(Buffer.from(text));
      // A small buffer costs about this much beside its bytes.
      this.storedBytes += text.length + 100;
    }
    this.fresh.clear();
    if (sharers && this.storedBytes < BUFFERED_BYTES / sharers) return;
    for (const [group, pieces] of this.stored) await this.batch.keep(Buffer.concat(pieces), group);
    this.stored.clear();
    this.storedBytes = 0;
  }

  async finish(): Promise<void> {
    await this.flush();
    // As text, in which a service of release 0.1.0 finds no row.
    if (this.names && this.rows >= MANY_ROWS)
      await this.batch.keep(Buffer.from(this.names.bits.toString('base64')), NAMES_GROUP);
  }

  /** Neighbouring numbers share a group, since an index takes neighbours in less time than strangers. */
  private groupOf(name: string): number {
    if (name === this.last.name) return this.last.group;
    const bare = bareName(name);
    this.names?.add(bare);
    this.last = { name, group: spread(bare.slice(0, -1)) % this.groups };
    return this.last.group;
  }
}

export interface RowGroup {
  /** In the order of the file. */
  items: ActivityItem[];
  /** Those of the whole file, if it is a large one. */
  names?: NameFilter;
}

export async function* rowGroups(slices: AsyncIterable<Slice>): AsyncIterable<RowGroup> {
  let items: ActivityItem[] = [];
  let [current, names]: [number, NameFilter?] = [0];
  for await (const { group, bytes } of slices) {
    if (group !== current && items.length > 0) {
      yield { items, names };
      items = [];
    }
    current = group;
    if (group === NAMES_GROUP) names = new NameFilter(Buffer.from(bytes.toString(), 'base64'));
    else addRows(items, bytes);
  }
  if (items.length > 0) yield { items, names };
}

/** Each row gets a string of its own. A part of one string would keep the whole in memory for as long as the row waits. */
function addRows(items: ActivityItem[], bytes: Buffer): void {
  for (let at = 0; at < bytes.length;) {
    let line = 0;
    while (bytes[at] > TAB) line = line * 10 + bytes[at++] - 0x30;
    const heldEnd = bytes[at + 1] === TAB ? at + 1 : bytes.indexOf(TAB, at + 1);
    const end = bytes.indexOf(LF, heldEnd);
    if (heldEnd < 0 || end < 0) throw new Error('A slice of activity stops within a row.');
    const item = new ActivityItem(line, bytes.toString('utf8', heldEnd + 1, end));
    if (heldEnd > at + 1) item.heldFor = JSON.parse(bytes.toString('utf8', at + 1, heldEnd)) as HoldReason;
    items.push(item);
    at = end + 1;
  }
}
