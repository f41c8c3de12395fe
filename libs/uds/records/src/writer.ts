import type { OpenSink, Sink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { signedCentsAt } from '@claimwire/fixed-width';
import { CentsTotal, displayCents } from '@claimwire/money';
import { envelopeValues, headerLine, type UdsHeader } from './batch-header';
import { udsFileName } from './file-name';
import { totalledFields, trailerLayout, udsLayouts } from './layouts';

const MAX_TOTAL_CENTS = 99_999_999_999_999n;
const LINES_AT_ONCE = 1024;
const CR_LF = 0x0d0a;

export interface WrittenUds {
  name: string;
  source: Source;
  records: number;
  totalCents: bigint;
}

export function trailerLine(header: UdsHeader, recordCount: number, totalCents: bigint): string {
  if (totalCents > MAX_TOTAL_CENTS || -totalCents > MAX_TOTAL_CENTS) {
    throw new Refusal(
      `A total of ${displayCents(totalCents)} is more than a UDS trailer holds. Write smaller batches.`,
    );
  }
  const totalAmount = totalledFields[header.type] ? Number(totalCents) : undefined;
  const line = trailerLayout.write({ ...envelopeValues(header), recordCount, totalAmount });
  return line.padEnd(udsLayouts[header.type].length);
}

/** Writes one batch under its standard name: the header, lines made by `udsLine`, and a trailer that balances. */
export class UdsWriter {
  records = 0;
  private readonly total = new CentsTotal();
  private readonly length: number;
  /** Lines that are still to be written. */
  private waiting?: Buffer;
  private filled = 0;

  private constructor(
    private readonly sink: Sink,
    readonly header: UdsHeader,
  ) {
    this.length = udsLayouts[header.type].length;
  }

  static async open(output: OpenSink, header: UdsHeader): Promise<UdsWriter> {
    const line = headerLine(header);
    const sink = await output(udsFileName(header));
    await sink.write(`${line}\r\n`);
    return new UdsWriter(sink, header);
  }

  async write(lines: readonly string[]): Promise<void> {
    for (const line of lines) {
      if (line.length !== this.length) throw new Error(`A line must have ${this.length} bytes.`);
      this.waiting ??= Buffer.allocUnsafe(LINES_AT_ONCE * (this.length + 2));
      this.filled += this.waiting.write(line, this.filled, 'latin1');
      this.filled = this.waiting.writeUInt16BE(CR_LF, this.filled);
      if (this.filled === this.waiting.length) await this.flush();
    }
  }

  /** Whole records, each followed by CR LF. */
  async writeBytes(bytes: Buffer): Promise<void> {
    await this.flush();
    const amount = totalledFields[this.header.type];
    for (let at = 0; at < bytes.length; at += this.length + 2, this.records++) {
      if (amount?.isWellFormed(bytes, at) && !amount.isBlank(bytes, at)) {
        this.total.add(signedCentsAt(bytes, at + amount.start, amount.length));
      }
    }
    await this.sink.write(bytes);
  }

  async close(): Promise<WrittenUds> {
    await this.flush();
    const { header, records } = this;
    await this.sink.write(`${trailerLine(header, records, this.total.value)}\r\n`);
    return { name: udsFileName(header), source: await this.sink.close(), records, totalCents: this.total.value };
  }

  private async flush(): Promise<void> {
    const bytes = this.waiting?.subarray(0, this.filled);
    [this.waiting, this.filled] = [undefined, 0];
    if (bytes) await this.writeBytes(bytes);
  }
}

/** Writes a whole batch from pages of lines. */
export async function writeUds(
  output: OpenSink,
  header: UdsHeader,
  pages: AsyncIterable<readonly string[]> | Iterable<readonly string[]>,
): Promise<WrittenUds> {
  const writer = await UdsWriter.open(output, header);
  for await (const lines of pages) await writer.write(lines);
  return writer.close();
}
