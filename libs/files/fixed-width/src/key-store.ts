import { Refusal } from '@claimwire/findings';
import { SPACE } from './bytes';

/** Where part of a key is in a record. A `Field` is one. */
export interface KeyPart {
  readonly start: number;
  readonly length: number;
}

/** The most keys that one rule remembers of one file. */
export const MAX_KEYS = 50_000_000;

const BLOCK_BITS = 20;
const BLOCK_BYTES = 1 << BLOCK_BITS;
/** Most files are small, and a block must be cleared before it is used. */
const FIRST_BLOCK_BYTES = 1 << 12;
const MAX_BLOCKS = 4096;
const PART_END = 0;

/** Numbers that are looked up by a key's number, with no object for each. One that was never set is 0. */
export class NumberColumn {
  private readonly blocks: Uint32Array[] = [];

  get(index: number): number {
    const block = index >>> 11;
    return block < this.blocks.length ? this.blocks[block][index & 0x7ff] : 0;
  }

  /** The value is a whole number from 0 to 2^32 - 1. */
  set(index: number, value: number): void {
    while (this.blocks.length <= index >>> 11) this.blocks.push(new Uint32Array(0x800));
    this.blocks[index >>> 11][index & 0x7ff] = value;
  }
}

/** Keys numbered in the order kept. They lie without their padding in a few large buffers, so that millions fit. */
export class KeyStore {
  size = 0;
  private readonly places = new NumberColumn();
  private readonly blocks: Uint8Array[] = [];
  private used = 0;
  private room = 0;
  private readonly key: Uint8Array;
  private keyLength = 0;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;

  constructor(parts: readonly KeyPart[]) {
    this.starts = Int32Array.from(parts, (part) => part.start);
    this.lengths = Int32Array.from(parts, (part) => part.length);
    this.key = new Uint8Array(parts.reduce((sum, part) => sum + part.length + 1, 0));
  }

  /** Takes up a record's key, for `matches` and `keep`, and returns its hash. */
  take(bytes: Uint8Array, at: number): number {
    const { key, starts, lengths } = this;
    let length = 0;
    let hash = 0x811c9dc5 | 0;
    for (let part = 0; part < starts.length; part++) {
      const start = at + starts[part];
      let end = start + lengths[part];
      while (end > start && bytes[end - 1] === SPACE) end--;
      for (let from = start; from < end; from++) hash = Math.imul(hash ^ (key[length++] = bytes[from]), 0x01000193);
      key[length++] = PART_END;
    }
    this.keyLength = length;
    return hash ^ (hash >>> 15);
  }

  matches(index: number): boolean {
    const { key, keyLength } = this;
    const place = this.places.get(index);
    const block = this.blocks[place >>> BLOCK_BITS];
    const start = place & (BLOCK_BYTES - 1);
    for (let at = 0; at < keyLength; at++) if (block[start + at] !== key[at]) return false;
    return true;
  }

  /** Returns the key's number. */
  keep(): number {
    const { key, keyLength } = this;
    if (this.used + keyLength > this.room) {
      if (this.size >= MAX_KEYS || this.blocks.length === MAX_BLOCKS) {
        throw new Refusal(`The file has more than ${MAX_KEYS / 1e6} million distinct keys. Send it in parts.`);
      }
      this.room = this.room === 0 ? Math.max(FIRST_BLOCK_BYTES, keyLength) : BLOCK_BYTES;
      this.blocks.push(new Uint8Array(this.room));
      this.used = 0;
    }
    const { used } = this;
    const last = this.blocks.length - 1;
    const block = this.blocks[last];
    for (let at = 0; at < keyLength; at++) block[used + at] = key[at];
    this.places.set(this.size, last * BLOCK_BYTES + used);
    this.used += keyLength;
    return this.size++;
  }

  /** A key's parts, without their padding. */
  parts(index: number): string[] {
    const place = this.places.get(index);
    const [block, start] = [this.blocks[place >>> BLOCK_BITS], place & (BLOCK_BYTES - 1)];
    const kept = Buffer.from(block.subarray(start, start + this.key.length));
    return kept.toString('latin1').split('\0', this.starts.length);
  }
}
