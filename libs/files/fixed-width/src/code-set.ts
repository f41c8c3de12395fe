/** Six bytes are the most that a number holds exactly. */
const MAX_CODE_BYTES = 6;

/** A set of short codes that is asked about bytes, without making a string. */
export class CodeSet {
  private readonly slots: Float64Array;
  private readonly shift: number;

  /** Codes are padded with spaces to the width. One that is wider can never match. */
  constructor(
    codes: Iterable<string>,
    readonly width: number,
  ) {
    if (width > MAX_CODE_BYTES) throw new Error(`A code has at most ${MAX_CODE_BYTES} bytes.`);
    const fitting = [...codes].filter((code) => code.length <= width);
    const bits = Math.ceil(Math.log2(fitting.length + 1)) + 2;
    this.slots = new Float64Array(1 << bits).fill(-1);
    this.shift = 32 - bits;
    const bytes = Buffer.from(fitting.map((code) => code.padEnd(width)).join(''), 'latin1');
    for (let at = 0; at < bytes.length; at += width) {
      const packed = this.pack(bytes, at);
      this.slots[this.slotOf(packed)] = packed;
    }
  }

  has(bytes: Uint8Array, start: number): boolean {
    return this.slots[this.slotOf(this.pack(bytes, start))] >= 0;
  }

  private pack(bytes: Uint8Array, start: number): number {
    let packed = 0;
    for (let at = start, end = start + this.width; at < end; at++) packed = packed * 256 + bytes[at];
    return packed;
  }

  private slotOf(packed: number): number {
    const { slots } = this;
    let slot = Math.imul(packed ^ (packed / 0x1000000), 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== packed && slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
