import type { IsoDate } from '@claimwire/calendar';

const SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const COPY_HEADER_BYTES = SIGNATURE.length;
export const COPY_TRAILER_BYTES = 2;
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
/** Below this length, copying ASCII by hand is faster than a call into the runtime. */
const SHORT_TEXT = 48;

/** Rows in COPY's binary form, which needs no escaping here and no parsing in Postgres. */
export class CopyRows {
  private bytes: Buffer;
  private view: DataView;
  private at = SIGNATURE.length;
  private readonly days = new Map<IsoDate, number>();

  constructor(
    private readonly columns: number,
    expectedBytes = 1 << 16,
  ) {
    this.bytes = Buffer.allocUnsafeSlow(expectedBytes + 64);
    this.view = new DataView(this.bytes.buffer);
    SIGNATURE.copy(this.bytes);
  }

  get size(): number {
    return this.at;
  }

  row(): this {
    this.reserve(2);
    this.view.setInt16(this.at, this.columns);
    this.at += 2;
    return this;
  }

  integer(value: number): this {
    if (value !== (value | 0)) throw new Error(`${value} is not a 32-bit integer.`);
    this.reserve(8);
    this.view.setInt32(this.at, 4);
    this.view.setInt32(this.at + 4, value);
    this.at += 8;
    return this;
  }

  bigint(value: number): this {
    if (!Number.isSafeInteger(value)) throw new Error(`${value} is not a safe integer.`);
    this.reserve(12);
    this.view.setInt32(this.at, 8);
    this.view.setInt32(this.at + 4, Math.floor(value / 2 ** 32));
    this.view.setUint32(this.at + 8, value >>> 0);
    this.at += 12;
    return this;
  }

  flag(value: boolean): this {
    this.reserve(5);
    this.view.setInt32(this.at, 1);
    this.view.setInt8(this.at + 4, Number(value));
    this.at += 5;
    return this;
  }

  date(value: IsoDate | undefined): this {
    if (value === undefined) {
      this.reserve(4);
      this.view.setInt32(this.at, -1);
      this.at += 4;
      return this;
    }
    let days = this.days.get(value);
    if (days === undefined) this.days.set(value, (days = (Date.parse(value) - POSTGRES_EPOCH_MS) / 86_400_000));
    return this.integer(days);
  }

  text(value: string | Buffer): this {
    const isText = typeof value === 'string';
    this.reserve(4 + value.length * (isText ? 3 : 1));
    const start = this.at + 4;
    if (!isText) this.bytes.set(value, start);
    const length = isText ? this.writeText(value, start) : value.length;
    this.view.setInt32(this.at, length);
    this.at = start + length;
    return this;
  }

  finish(): Buffer {
    this.reserve(2);
    this.view.setInt16(this.at, -1);
    return this.bytes.subarray(0, this.at + 2);
  }

  private writeText(value: string, start: number): number {
    if (value.length > SHORT_TEXT) return this.bytes.write(value, start);
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code > 127) return this.bytes.write(value, start);
      this.bytes[start + index] = code;
    }
    return value.length;
  }

  private reserve(length: number): void {
    if (this.at + length <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.bytes.length * 2, this.at + length));
    this.bytes.copy(larger, 0, 0, this.at);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Cuts a long list into pieces that are each worth one statement. */
export function* inPieces<T>(items: readonly T[], size = 20_000): Iterable<readonly T[]> {
  if (items.length > 0 && items.length <= size) yield items;
  else for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}
