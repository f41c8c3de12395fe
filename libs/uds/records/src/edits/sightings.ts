import { KeyIndex, NumberColumn } from '@claimwire/fixed-width';

/** Past this many keys of one owner, the rest are hashed, so that a claim with thousands of claimants stays fast. */
const MAX_CHAINED = 12;

/**
 * Remembers a value, such as a line, for each key of each owner, such as a claim's number in a `KeyIndex`.
 * An owner's few keys are chained to it, which is several times faster than hashing them.
 */
export class Sightings {
  private readonly newest = new NumberColumn();
  /** For each sighting from 1: the one before it, the key's two numbers, and the value. */
  private readonly chain = new NumberColumn();
  private count = 0;
  private readonly overflow = new KeyIndex([{ start: 0, length: 12 }]);
  private readonly overflowValues = new NumberColumn();

  /** What was remembered for this key before; or 0, and then `value` is remembered. No number may be negative. */
  before(owner: number, first: number, second: number, value: number): number {
    const { chain } = this;
    const newest = this.newest.get(owner);
    let chained = 0;
    for (let at = newest; at !== 0; at = chain.get(at), chained++) {
      if (chain.get(at + 1) === first && chain.get(at + 2) === second) return chain.get(at + 3);
    }
    if (chained === MAX_CHAINED) return this.beforeInOverflow(Uint32Array.of(owner, first, second), value);
    const at = 4 * ++this.count;
    chain.set(at, newest);
    chain.set(at + 1, first);
    chain.set(at + 2, second);
    chain.set(at + 3, value);
    this.newest.set(owner, at);
    return 0;
  }

  private beforeInOverflow(key: Uint32Array, value: number): number {
    const number = this.overflow.add(new Uint8Array(key.buffer), 0);
    const earlier = this.overflowValues.get(number);
    if (earlier === 0) this.overflowValues.set(number, value);
    return earlier;
  }
}
