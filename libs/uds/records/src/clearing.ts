import { Findings, type Severity } from '@claimwire/findings';
import { FieldEdits, type RecordPage } from '@claimwire/fixed-width';
import type { Task } from '@claimwire/standard';
import type { UdsHeader } from './batch-header';
import type { CodesInForce } from './codes/in-force';
import { udsTables } from './codes/tables';
import { Inspection } from './edits/inspection';
import { layoutOf, type RecordType } from './layouts';
import { RecordChecker } from './record-checker';

interface Terms {
  type: RecordType;
  header?: UdsHeader;
  tables: Record<string, string[]>;
  bodilyInjury: number[];
}

/** All that a file's records are checked against, as text, by which a thread knows the file again. */
export function termsOf(type: RecordType, header: UdsHeader | undefined, codes: CodesInForce): string {
  const tables = Object.fromEntries(udsTables.map((table) => [table.name, [...(codes.of(table) ?? [])]]));
  return JSON.stringify({ type, header, tables, bodilyInjury: [...codes.bodilyInjury] } satisfies Terms);
}

/** Notes only that there was a finding. */
class AnyFinding extends Findings {
  found = false;

  override add(): Severity {
    this.found = true;
    return 'warning';
  }

  override skip(): void {
    this.found = true;
  }
}

class Clearing {
  private readonly findings = new AnyFinding();
  private readonly record: Inspection;
  private readonly checker: RecordChecker;

  constructor(readonly terms: string) {
    const { type, header, tables, bodilyInjury } = JSON.parse(terms) as Terms;
    const codes: CodesInForce = { of: ({ name }) => tables[name], bodilyInjury: new Set(bodilyInjury) };
    const batch = { findings: this.findings, refused: false };
    this.record = new Inspection(type, batch, new FieldEdits(layoutOf(type), codes.of));
    this.checker = new RecordChecker(this.record, header, codes, { aloneOnly: true });
  }

  clear(page: RecordPage): Uint8Array {
    const { record, checker, findings } = this;
    const cleared = new Uint8Array(page.count);
    record.pointAt(page.bytes);
    for (let index = 0; index < page.count; index++) {
      record.at = page.starts[index];
      findings.found = false;
      if (page.departures[index] === 0 && checker.check(page, index) && record.faults === 0 && !findings.found)
        cleared[index] = 1;
    }
    return cleared;
  }
}

/** A Buffer reaches another thread as a plain array of bytes. */
type SentPage = Omit<RecordPage, 'bytes'> & { bytes: Uint8Array };

let last: Clearing | undefined;

/**
 * Marks with 1 each record of a page that passes every edit which looks at it alone. It reports nothing: any other record is
 * checked again in its turn, so the findings and their order are those of one thread.
 */
export const clearingTask: Task<{ terms: string; page: SentPage }, Uint8Array> = {
  name: 'uds.clearing',
  run({ terms, page }) {
    if (last?.terms !== terms) last = new Clearing(terms);
    const { buffer, byteOffset, length } = page.bytes;
    return last.clear({ ...page, bytes: Buffer.from(buffer, byteOffset, length) });
  },
};
