import { NumberColumn, type RecordPage, type TableCodes } from '@claimwire/fixed-width';
import type { UdsHeader } from './batch-header';
import { ControlTotals } from './edits/control-totals';
import { checkEnvelopeLine, checkHeader, compareTrailer, envelopeRules } from './edits/envelope';
import type { Inspection } from './edits/inspection';
import { headerLayout, trailerLayout } from './layouts';
import { isHeaderAt, isTrailerAt } from './read';

/** What is done with each record between the header and the trailer. */
export interface RecordVisitor {
  /** Returns whether the record's fields are in their places. */
  check(page: RecordPage, index: number): boolean;
  /** Stands in for `check` on a record that another thread has cleared. */
  compare?(): void;
  /** Is awaited after each page. */
  flush?(): Promise<void>;
  end(): void;
}

/** Follows a file from its header through its records to its trailer. */
export class BatchReader {
  header?: UdsHeader;
  readonly totals: ControlTotals;
  private checker?: RecordVisitor;
  private headerBytes?: Buffer;
  private trailer?: { bytes: Buffer; line: number; records: number };
  /** Bit n is set if line n is a record. */
  private readonly recordLines = new NumberColumn();

  constructor(
    private readonly record: Inspection,
    private readonly batch: { total: number },
    private readonly fileName: string,
    private readonly codes: TableCodes,
    private readonly makeChecker: (header: UdsHeader | undefined) => RecordVisitor,
  ) {
    this.totals = new ControlTotals(record.type);
  }

  /** Whether the first line has been read, and so `header` is final. */
  get isBegun(): boolean {
    return this.checker !== undefined;
  }

  /** `cleared` is 1 for each record in which another thread has found nothing. */
  async read(page: RecordPage, cleared?: Uint8Array): Promise<void> {
    this.readLines(page, cleared);
    await this.checker?.flush?.();
  }

  private readLines(page: RecordPage, cleared?: Uint8Array): void {
    const { record } = this;
    const { bytes } = page;
    record.pointAt(bytes);
    for (let index = 0; index < page.count; index++) {
      const at = (record.at = page.starts[index]);
      record.line = page.lines[index];
      if (isHeaderAt(bytes, at)) this.readHeader(page, index);
      else if (isTrailerAt(bytes, at)) this.readTrailer(page, index);
      else this.readRecord(page, index, cleared?.[index] === 1);
    }
  }

  end(): void {
    const { record, trailer } = this;
    this.begun().end();
    if (trailer) this.totals.prove(record, trailer.bytes, trailer.line, trailer.records);
    else
      record.failFile(envelopeRules.trailerMissing, {
        line: record.line || undefined,
        message: 'The file ends without a trailer.',
      });
    const { wholeHold } = record;
    for (let line = 1; wholeHold && line <= record.line; line++) {
      if (this.recordLines.get(line >>> 5) & (1 << line)) record.fates.hold(line, wholeHold.rule, wholeHold.message);
    }
  }

  private readHeader(page: RecordPage, index: number): void {
    const { record } = this;
    if (this.checker) {
      return record.failFile(envelopeRules.headerRepeated, {
        line: record.line,
        message: 'A header is in the middle of the file.',
      });
    }
    const { bytes, sound } = checkEnvelopeLine(record, page, index, headerLayout, this.codes);
    if (sound) [this.headerBytes, this.header] = [bytes, checkHeader(record, bytes, this.fileName)];
    this.checker = this.makeChecker(this.header);
  }

  private readTrailer(page: RecordPage, index: number): void {
    const { record } = this;
    this.begun();
    if (this.trailer) {
      return record.failFile(envelopeRules.trailerRepeated, {
        line: record.line,
        message: `The file already has a trailer, at line ${this.trailer.line}.`,
      });
    }
    const { bytes, sound } = checkEnvelopeLine(record, page, index, trailerLayout, this.codes);
    if (sound && this.headerBytes) compareTrailer(record, this.headerBytes, bytes);
    this.trailer = { bytes, line: record.line, records: this.batch.total };
  }

  private readRecord(page: RecordPage, index: number, isCleared: boolean): void {
    const { record, recordLines } = this;
    const { line } = record;
    const checker = this.begun();
    this.batch.total++;
    recordLines.set(line >>> 5, recordLines.get(line >>> 5) | (1 << line));
    if (this.trailer) record.failLine(envelopeRules.afterTrailer, line, 'The line comes after the trailer.');
    else if (isCleared && checker.compare) {
      checker.compare();
      this.totals.add(record, true);
    } else this.totals.add(record, checker.check(page, index));
  }

  private begun(): RecordVisitor {
    if (this.checker) return this.checker;
    const { record } = this;
    record.failFile(envelopeRules.headerMissing, {
      line: record.line || undefined,
      message: 'The file does not start with a HEADER02 record.',
    });
    return (this.checker = this.makeChecker(undefined));
  }
}
