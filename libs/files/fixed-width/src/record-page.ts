import { SPACE } from './bytes';

export const PAGE_RECORDS = 2048;

/** Some records of a file. Record `i` is at `starts[i]` in `bytes`, at its full length, one byte to a character. */
export interface RecordPage {
  readonly bytes: Buffer;
  readonly count: number;
  readonly starts: Uint32Array;
  /** Count from 1, blank lines included. */
  readonly lines: Uint32Array;
  /** Bits of `Departure`; 0 for a clean record. */
  readonly departures: Uint16Array;
  /** How long each record was in the file. */
  readonly lengths: Uint32Array;
}

/** A page points into the file's own bytes, until a record needs mending: only then does it take a copy. */
export class PageBuilder implements RecordPage {
  bytes: Buffer;
  count = 0;
  readonly starts = new Uint32Array(PAGE_RECORDS);
  readonly lines = new Uint32Array(PAGE_RECORDS);
  readonly departures = new Uint16Array(PAGE_RECORDS);
  readonly lengths = new Uint32Array(PAGE_RECORDS);

  constructor(
    private readonly window: Buffer,
    private readonly length: number,
  ) {
    this.bytes = window;
  }

  /** Adds the bytes from `start` to `end` as a record, padded or cut to length. */
  add(from: Buffer, start: number, end: number, line: number, departures: number, given = end - start): void {
    const { count, length } = this;
    if (this.bytes === from && end - start >= length) this.starts[count] = start;
    else {
      if (this.bytes === this.window) this.takeCopy();
      from.copy(this.bytes, count * length, start, Math.min(end, start + length));
      this.starts[count] = count * length;
    }
    this.lines[count] = line;
    this.departures[count] = departures;
    this.lengths[count] = given;
    this.count++;
  }

  private takeCopy(): void {
    const { length, starts, window } = this;
    this.bytes = Buffer.alloc(Math.min(PAGE_RECORDS, window.length) * length, SPACE);
    for (let index = 0; index < this.count; index++) {
      window.copy(this.bytes, index * length, starts[index], starts[index] + length);
      starts[index] = index * length;
    }
  }
}
