import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { readRecords, trimSpaces } from '@claimwire/fixed-width';
import type { OpenBatch, Slice } from '@claimwire/standard';
import type { Line } from './edits/edit';
import { otherRecord, SENDER_LENGTH } from './layouts';
import { dasForm } from './record-form';

/** About this many records are sorted and judged at a time. */
const GROUP_RECORDS = 10_000;
/** A range is a thousand policy numbers of one state. It is never split between groups, so it must fit in memory. */
const MAX_RECORDS_IN_A_RANGE = 500_000;
const WAITING_CHARACTERS = 32_000_000;
const SLICE_CHARACTERS = 2_000_000;
/** No record that can be accepted is shorter, with its trailing spaces trimmed. */
const SHORTEST_RECORD = 20;
const KEY_END = 78;

const { state, policyNumber } = otherRecord.fields;
const rangeOf = (text: string): string => state.raw(text) + policyNumber.raw(text).slice(0, -3);

/** By state, policy number, crop year, company and record type, then the rest of the key and the record number. */
const sortKey = (text: string): string =>
  text.slice(4, 6) + text.slice(9, 20) + text.slice(6, 9) + text.slice(0, 2) + text.slice(20, KEY_END);

/** Gives each record a group, such that sorting each group in turn sorts the file. A large file is read once for it. */
export async function planGroups(source: Source): Promise<(text: string) => number> {
  if (source.size < GROUP_RECORDS * SHORTEST_RECORD) return () => 0;
  const counts = new Map<string, number>();
  for await (const { bytes, starts, lines, count } of readRecords(source, dasForm)) {
    for (let index = 0; index < count; index++) {
      const range = soundRange(bytes.toString('latin1', starts[index], starts[index] + SHORTEST_RECORD));
      const records = (counts.get(range) ?? 0) + 1;
      if (records > MAX_RECORDS_IN_A_RANGE) throw crowded(range, lines[index]);
      counts.set(range, records);
    }
  }
  const groups = new Map<string, number>();
  let before = 0;
  for (const range of [...counts.keys()].sort()) {
    groups.set(range, Math.floor(before / GROUP_RECORDS));
    before += counts.get(range) as number;
  }
  return (text) => groups.get(soundRange(text)) as number;
}

/** Lines with no state and policy number share one range, which keeps the ranges few whatever the file holds. */
function soundRange(text: string): string {
  const range = rangeOf(text);
  return /^\d{6}$/.test(range) ? range : '';
}

function crowded(range: string, line: number): Refusal {
  const which = range
    ? `for policies ${range.slice(2)}000 to ${range.slice(2)}999 of state ${range.slice(0, 2)}`
    : 'with no state and policy number';
  const limit = MAX_RECORDS_IN_A_RANGE.toLocaleString('en-US');
  return new Refusal(`The file has more than ${limit} records ${which}, which is the limit.`, line);
}

/** Hands checked records on to the later stages, in their groups. */
export class SliceWriter {
  private readonly waiting = new Map<OpenBatch, Map<number, string[]>>();
  private characters = 0;

  constructor(private readonly groupOf: (text: string) => number) {}

  add(batch: OpenBatch, { line, text, rejected }: Line): void {
    const groups = this.waiting.get(batch) ?? new Map<number, string[]>();
    const group = this.groupOf(text);
    const rows = groups.get(group) ?? [];
    const row = `${rejected ? '-' : '+'}${line} ${trimSpaces(text.slice(0, SENDER_LENGTH)).replace(/[\r\n]/g, ' ')}\n`;
    rows.push(row);
    this.waiting.set(batch, groups.set(group, rows));
    this.characters += text.length;
  }

  get isFull(): boolean {
    return this.characters >= WAITING_CHARACTERS;
  }

  async flush(): Promise<void> {
    for (const [batch, groups] of this.waiting) {
      for (const [group, rows] of groups) {
        const step = Math.floor(SLICE_CHARACTERS / SENDER_LENGTH);
        for (let at = 0; at < rows.length; at += step)
          await batch.keep(Buffer.from(rows.slice(at, at + step).join(''), 'latin1'), group);
      }
    }
    this.waiting.clear();
    this.characters = 0;
  }
}

/** A batch's records in sorted order, in pages that never split a policy. */
export async function* sortedPages(slices: AsyncIterable<Slice>): AsyncIterable<Line[]> {
  let page: (Line & { key: string })[] = [];
  let group: number | undefined;
  const sorted = (): Line[] => page.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : a.line - b.line));
  for await (const slice of slices) {
    if (slice.group !== group && page.length > 0) {
      yield sorted();
      page = [];
    }
    group = slice.group;
    for (const row of slice.bytes.toString('latin1').split('\n').slice(0, -1)) {
      const gap = row.indexOf(' ');
      const text = row.slice(gap + 1).padEnd(SENDER_LENGTH);
      page.push({ line: Number(row.slice(1, gap)), text, rejected: row[0] === '-', key: sortKey(text) });
    }
  }
  if (page.length > 0) yield sorted();
}
