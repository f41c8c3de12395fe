import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import type { Slice } from '@claimwire/standard';
import { formOf } from './forms';
import type { Section, Transaction } from './section';

/** A transaction's part of the response. */
export interface Reply {
  ordinal: number;
  xml: string;
}

// Tags repeat so much that the quickest compression leaves a twentieth, and it runs beside the main thread.
const ZLIB = { level: 1, chunkSize: 1 << 22 };
const pack = (text: string): Promise<Buffer> => promisify(deflateRaw)(text, ZLIB);
const unpack = async (bytes: Buffer): Promise<string> => (await promisify(inflateRaw)(bytes, ZLIB)).toString();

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
  const packed = JSON.parse(await unpack(bytes)) as [number, PackedSection][];
  return packed.map(([ordinal, section]) => ({ ordinal, section: fromPacked(section) }));
}

/** XML can't hold a NUL, so one can separate the replies. */
export const packReplies = (replies: readonly Reply[]): Promise<Buffer> =>
  pack(replies.map(({ ordinal, xml }) => `${ordinal}\0${xml}`).join('\0'));

export async function unpackReplies({ bytes }: Slice): Promise<Reply[]> {
  const parts = (await unpack(bytes)).split('\0');
  return Array.from({ length: parts.length / 2 }, (_, at) => ({ ordinal: +parts[2 * at], xml: parts[2 * at + 1] }));
}
