import { KeyIndex, NumberColumn } from '@claimwire/fixed-width';
import type { OpenBatch, Slice } from '@claimwire/standard';
import { ActivityItem, rowData, type ActivityRow, type HoldReason } from './item';

/** About this much of the file is judged at a time: little enough that its objects die young. */
const FILE_BYTES_PER_GROUP = 1 << 18;
/** About this much waits in memory before it is handed on. */
const BUFFERED_BYTES = 64 << 20;
/** Nearly every id fits the first width. The second holds the longest, in UTF-8. */
const ID_WIDTHS = [32, 320];
const [FIRST_SEED, SECOND_SEED] = [0x811c9dc5, 0x2545f491];

/** It spreads rows and spots differences. Equal hashes are never taken for equal text: the ledger compares again. */
function spread(text: string, seed = FIRST_SEED): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at) ^ (hash >>> 15), 0x2c1b3c6d);
  return hash >>> 0;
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
  private last = { name: '', group: 0 };

  constructor(
    private readonly batch: OpenBatch,
    fileBytes: number,
    private readonly keeping: boolean,
  ) {
    this.groups = Math.ceil(fileBytes / FILE_BYTES_PER_GROUP);
  }

  /** Returns the line of an earlier row that has this id and other content, in which case this one is not taken. */
  add(line: number, row: ActivityRow, held?: HoldReason): number | undefined {
    const data = rowData(row);
    const group = this.groupOf(row.name);
    // With the group in its low part, the number is equal only for rows that will meet in the ledger.
    const content = spread(data, SECOND_SEED) % (2 ** 32 - this.groups);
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

  /** A number goes to the same group with or without the padding and case that Excel may have taken from it. */
  private groupOf(name: string): number {
    if (name !== this.last.name)
      this.last = { name, group: spread(name.replace(/:0+/, ':').toUpperCase()) % this.groups };
    return this.last.group;
  }
}

/** The rows of each group, in the order of the file. */
export async function* rowGroups(slices: AsyncIterable<Slice>): AsyncIterable<ActivityItem[]> {
  let items: ActivityItem[] = [];
  let current = 0;
  for await (const { group, bytes } of slices) {
    if (group !== current && items.length > 0) {
      yield items;
      items = [];
    }
    current = group;
    const cells = bytes.toString().split(/[\t\n]/);
    for (let at = 0; at + 2 < cells.length; at += 3) {
      const item = new ActivityItem(Number(cells[at]), cells[at + 2]);
      if (cells[at + 1]) item.heldFor = JSON.parse(cells[at + 1]) as HoldReason;
      items.push(item);
    }
  }
  if (items.length > 0) yield items;
}
