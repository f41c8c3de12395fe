import type { Rule } from '@claimwire/findings';
import { NumberColumn } from '@claimwire/fixed-width';
import type { OpenBatch, Slice } from '@claimwire/standard';

export interface HoldReason {
  code: string;
  message: string;
}

export const PASSED = 0;
export const REJECTED = 1;
const FIRST_REASON = 2;
/** Past this many different messages, a held record is given its rule's summary. */
const MAX_REASONS = 5000;
const SLICE_PAIRS = 1 << 17;
const [REASONS_GROUP, LINES_GROUP] = [0, 1];

/** What became of each line. The slices list only the lines that did not pass, so a clean file has none. */
export class Fates {
  rejected = 0;
  held = 0;
  private readonly byLine = new NumberColumn();
  private lastLine = 0;
  private reasons: HoldReason[] = [];
  private readonly reasonNumbers = new Map<string, number>();

  of(line: number): number {
    return this.byLine.get(line);
  }

  reasonOf(fate: number): HoldReason {
    return this.reasons[fate - FIRST_REASON];
  }

  reject(line: number): void {
    const before = this.of(line);
    if (before === REJECTED) return;
    if (before !== PASSED) this.held--;
    this.rejected++;
    this.set(line, REJECTED);
  }

  hold(line: number, { code, summary }: Rule, given: string): void {
    if (this.of(line) !== PASSED) return;
    const message = this.reasons.length < MAX_REASONS ? given : summary;
    const key = `${code} ${message}`;
    if (!this.reasonNumbers.has(key)) this.reasonNumbers.set(key, this.reasons.push({ code, message }) - 1);
    this.held++;
    this.set(line, FIRST_REASON + (this.reasonNumbers.get(key) as number));
  }

  async keep(batch: OpenBatch): Promise<void> {
    if (this.held > 0) await batch.keep(Buffer.from(JSON.stringify(this.reasons)), REASONS_GROUP);
    for (let line = 1; line <= this.lastLine;) {
      const slice = Buffer.alloc(SLICE_PAIRS * 8);
      let size = 0;
      for (; line <= this.lastLine && size < slice.length; line++) {
        if (this.of(line) !== PASSED) size = slice.writeUInt32LE(this.of(line), slice.writeUInt32LE(line, size));
      }
      await batch.keep(slice.subarray(0, size), LINES_GROUP);
    }
  }

  static async restore(slices: AsyncIterable<Slice>): Promise<Fates> {
    const fates = new Fates();
    for await (const { group, bytes } of slices) {
      if (group === REASONS_GROUP) fates.reasons = JSON.parse(bytes.toString()) as HoldReason[];
      if (group !== LINES_GROUP) continue;
      for (let at = 0; at < bytes.length; at += 8) fates.set(bytes.readUInt32LE(at), bytes.readUInt32LE(at + 4));
    }
    return fates;
  }

  private set(line: number, fate: number): void {
    this.byLine.set(line, fate);
    this.lastLine = Math.max(this.lastLine, line);
  }
}
