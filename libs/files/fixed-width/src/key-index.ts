import { KeyStore, type KeyPart } from './key-store';

/** Numbers the distinct keys of a file 0, 1, 2... in order of first sight. Keys are compared byte for byte. */
export class KeyIndex {
  size = 0;
  /** Pairs of a hash and a key's number plus one. */
  private slots = new Int32Array(2048);
  private readonly keys: KeyStore;

  constructor(parts: readonly KeyPart[]) {
    this.keys = new KeyStore(parts);
  }

  /** The number of the record's key. It is new if that equals what `size` was before the call. */
  add(bytes: Uint8Array, at: number): number {
    const { keys, slots } = this;
    const hash = keys.take(bytes, at);
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && keys.matches(slots[slot + 1] - 1)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.size = keys.keep() + 1;
    if (this.size * 3 > slots.length) this.grow();
    return this.size - 1;
  }

  /** A key's parts, without their padding. */
  parts(index: number): string[] {
    return this.keys.parts(index);
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
