import type { Slice } from '@claimwire/standard';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import { formOf } from './forms';
import type { Section, Transaction } from './section';

/** A transaction's part of the response. */
export interface Reply {
  ordinal: number;
  /** As bytes at once: text that is joined from many pieces is costly to hold. */
  xml: Buffer;
}

// Tags repeat so much that the quickest compression leaves a twentieth, and it runs beside the main thread.
const ZLIB = { level: 1, chunkSize: 1 << 20 };
const pack = (text: string | Buffer): Promise<Buffer> => promisify(deflateRaw)(text, ZLIB);
const unpack = (bytes: Buffer): Promise<Buffer> => promisify(inflateRaw)(bytes, ZLIB);

type PackedSection = [
  form: string,
  line: number,
  values: Section['values'],
  offsets: number[],
  process: string,
  change: string,
  flagged: boolean,
  faults: Section['faults'],
  children: PackedSection[],
];

function toPacked({ form, line, values, offsets, process, change, flagged, faults, children }: Section): PackedSection {
  return [form.id, line, values, offsets, process, change, flagged, faults, children.map(toPacked)];
}

function fromPacked([form, line, values, offsets, process, change, flagged, faults, children]: PackedSection): Section {
  return {
    form: formOf(form),
    line,
    values,
    offsets,
    process,
    change,
    flagged,
    faults,
    children: children.map(fromPacked),
  };
}

export const packTransactions = (transactions: readonly Transaction[]): Promise<Buffer> =>
  pack(JSON.stringify(transactions.map(({ ordinal, section }) => [ordinal, toPacked(section)])));

export async function unpackTransactions({ bytes }: Slice): Promise<Transaction[]> {
  const packed = JSON.parse((await unpack(bytes)).toString()) as [number, PackedSection][];
  return packed.map(([ordinal, section]) => ({ ordinal, section: fromPacked(section) }));
}

/** Each reply follows its ordinal and its length. */
const HEAD_BYTES = 8;

export function packReplies(replies: readonly Reply[]): Promise<Buffer> {
  const all = Buffer.allocUnsafe(replies.reduce((sum, { xml }) => sum + HEAD_BYTES + xml.length, 0));
  let at = 0;
  for (const { ordinal, xml } of replies) {
    at = all.writeUInt32LE(xml.length, all.writeUInt32LE(ordinal, at));
    at += xml.copy(all, at);
  }
  return pack(all);
}

export async function unpackReplies({ bytes }: Slice): Promise<Reply[]> {
  const all = await unpack(bytes);
  const replies: Reply[] = [];
  for (let at = 0; at < all.length;) {
    const end = at + HEAD_BYTES + all.readUInt32LE(at + 4);
    replies.push({ ordinal: all.readUInt32LE(at), xml: all.subarray(at + HEAD_BYTES, end) });
    at = end;
  }
  return replies;
}
