import { KeyIndex, NumberColumn } from '@claimwire/layout';
import type { OpenBatch, Slice } from '@claimwire/standard';
import { numberIn } from '../claim';
import { ActivityItem, type ActivityRow } from './item';

/** About this much of the file is judged at a time. */
const FILE_BYTES_PER_GROUP = 1 << 20;
/** About this much waits in memory before it is handed on. */
const BUFFERED_CHARACTERS = 32 << 20;
const ID_BYTES = 320;

export interface HoldReason {
  code: string;
  message: string;
}

/** FNV-1a. It only spreads rows and spots differences: equal hashes are never taken for equal text. */
function spread(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Hands checked rows on in groups, so that all the rows of a claim are judged together however large the file is. */
export class RowSlices {
  private readonly groups: string[][];
  private buffered = 0;
  private readonly ids = new KeyIndex([{ start: 0, length: ID_BYTES }]);
  private readonly scratch = Buffer.alloc(ID_BYTES, ' ');
  private readonly firstLine = new NumberColumn();
  private readonly content = new NumberColumn();

  constructor(
    private readonly batch: OpenBatch,
    fileBytes: number,
    private readonly keeping: boolean,
  ) {
    this.groups = Array.from({ length: Math.ceil(fileBytes / FILE_BYTES_PER_GROUP) }, () => []);
  }

  /** Returns the line of an earlier row that has this id and other content, in which case this one is not taken. */
  add(line: number, row: ActivityRow, held?: HoldReason): number | undefined {
    const json = JSON.stringify(row);
    const length = this.scratch.write(row.id);
    const index = this.ids.add(this.scratch, 0);
    this.scratch.fill(' ', 0, length);
    if (this.firstLine.get(index) === 0) {
      this.firstLine.set(index, line);
      this.content.set(index, spread(json));
    } else if (this.content.get(index) !== spread(json)) {
      return this.firstLine.get(index);
    }
    if (!this.keeping) return undefined;
    // A number goes to the same group with or without the padding and case that Excel may have taken from it.
    const group =
      this.groups.length === 1 ? 0 : spread(numberIn(row.name).replace(/^0+/, '').toUpperCase()) % this.groups.length;
    this.groups[group].push(`${line}\t${held ? JSON.stringify(held) : ''}\t${json}`);
    this.buffered += json.length;
    return undefined;
  }

  /** With `sharers`, only if this batch has more than its share of the memory. */
  async flush(sharers?: number): Promise<void> {
    if (sharers && this.buffered < BUFFERED_CHARACTERS / sharers) return;
    for (const [group, rows] of this.groups.entries())
      if (rows.length > 0) await this.batch.keep(Buffer.from(rows.splice(0).join('\n')), group);
    this.buffered = 0;
  }
}

/** The rows of each group, in the order of the file. `onHeld` gets those that a stateless edit held. */
export async function* rowGroups(
  slices: AsyncIterable<Slice>,
  onHeld: (item: ActivityItem, reason: HoldReason) => void,
): AsyncIterable<ActivityItem[]> {
  let items: ActivityItem[] = [];
  let current = 0;
  for await (const { group, bytes } of slices) {
    if (group !== current && items.length > 0) {
      yield items;
      items = [];
    }
    current = group;
    for (const text of bytes.toString().split('\n')) {
      const [line, held, json] = text.split('\t');
      if (held) onHeld(new ActivityItem(Number(line), json), JSON.parse(held) as HoldReason);
      else items.push(new ActivityItem(Number(line), json));
    }
  }
  if (items.length > 0) yield items;
}
