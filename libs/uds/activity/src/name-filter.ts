/** It spreads rows and spots differences. Equal hashes are never taken for equal text: the ledger compares again. */
export function spread(text: string, seed = 0x811c9dc5): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at) ^ (hash >>> 15), 0x2c1b3c6d);
  return hash >>> 0;
}

/** A claim's name without the padding and case that Excel may have taken from it. */
export const bareName = (name: string): string => name.replace(/:[0 ]+/, ':').toUpperCase();

/** A set of claims' names in little room. It may seem to have a name that it lacks, and never the reverse. */
export class NameFilter {
  constructor(readonly bits: Buffer) {}

  add(bare: string): void {
    const place = this.placeOf(bare);
    this.bits[place >>> 3] |= 1 << (place & 7);
  }

  has(bare: string): boolean {
    const place = this.placeOf(bare);
    return (this.bits[place >>> 3] & (1 << (place & 7))) !== 0;
  }

  private placeOf(bare: string): number {
    return spread(bare) % (this.bits.length * 8);
  }
}
