import { KeyIndex, NumberColumn, type KeyPart } from '@claimwire/layout';
import type { Inspection } from './inspection';

/** Remembers a number for each distinct key, such as the line on which it was first seen. */
export class Sightings {
  private readonly index: KeyIndex;
  private readonly firsts = new NumberColumn();
  private readonly key: Buffer;

  /** A key is an owner's number, such as a claim's in another index, and these short fields. */
  constructor(private readonly parts: readonly KeyPart[]) {
    this.key = Buffer.alloc(parts.reduce((sum, part) => sum + part.length, 4));
    this.index = new KeyIndex([{ start: 0, length: this.key.length }]);
  }

  /** What was remembered for this record's key before; or 0, and then `value` is remembered. */
  before({ bytes, at }: Inspection, owner: number, value: number): number {
    const { key, index } = this;
    let length = key.writeUInt32LE(owner);
    for (const { start, length: width } of this.parts) {
      for (let from = at + start, end = from + width; from < end; from++) key[length++] = bytes[from];
    }
    const known = index.size;
    const number = index.add(key, 0);
    if (number < known) return this.firsts.get(number);
    this.firsts.set(number, value);
    return 0;
  }
}
