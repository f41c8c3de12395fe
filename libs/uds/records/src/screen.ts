import type { Findings } from '@claimwire/findings';
import { FieldEdits, PageBuilder, scanBytes } from '@claimwire/fixed-width';
import type { UdsHeader } from './batch-header';
import type { CodesInForce } from './codes/in-force';
import { Inspection } from './edits/inspection';
import { layoutOf } from './layouts';
import { RecordChecker } from './record-checker';

/** Puts records that are about to be written through every edit that they would meet on arrival. */
export class RecordScreen {
  private readonly record: Inspection;
  private readonly checker: RecordChecker;
  private readonly page: PageBuilder;

  constructor(header: UdsHeader, codes: CodesInForce, findings: Findings) {
    const layout = layoutOf(header.type);
    this.record = new Inspection(header.type, { findings, refused: false }, new FieldEdits(layout, codes.of));
    this.checker = new RecordChecker(this.record, header, codes);
    this.page = new PageBuilder(Buffer.alloc(layout.length), layout.length);
    this.record.pointAt(this.page.bytes);
  }

  /** Findings are given the number `line`, such as the row that the record was made from. */
  check(record: string, line: number): void {
    const { page } = this;
    page.bytes.write(record, 'latin1');
    page.count = 0;
    page.add(page.bytes, 0, record.length, line, scanBytes(page.bytes, 0, record.length));
    this.record.line = line;
    this.checker.check(page, 0);
  }

  end(): void {
    this.checker.end();
  }
}
