import type { Observation, Rule } from '@claimwire/findings';
import { isBlankIn, signedCentsAt, type AnyLayout, type Field, type FieldEdits } from '@claimwire/fixed-width';
import type { OpenBatch } from '@claimwire/standard';
import { Fates } from '../fates';
import type { RecordType } from '../layouts';

export interface UdsRule extends Rule {
  /** An error rejects the whole batch, and not just its record: in any file, or only in a fund's C file. */
  readonly refuses?: 'always' | 'C';
}

/** A function is called only for the findings that are kept. */
export type Message = string | (() => string);

/** Edits that look at each record, and perhaps at the file once it has all been read. */
export interface Edit {
  /** It remembers nothing of one record for another, so any thread may run it. */
  readonly alone?: true;
  record(record: Inspection): void;
  end?(record: Inspection): void;
}

/** 19010101, and an index's 19000101, stand for a date that is not known. */
const LAST_UNKNOWN_DATE = 19010101;

const say = (message: Message): string => (typeof message === 'string' ? message : message());

/** The record being checked. One object serves for the whole file, and is moved from line to line. */
export class Inspection {
  bytes: Buffer = Buffer.alloc(0);
  /** The same bytes. */
  view: DataView = new DataView(new ArrayBuffer(0));
  at = 0;
  line = 0;
  /** How many of the record's fields failed their own edits. */
  faults = 0;
  readonly fates = new Fates();
  /** A finding about the whole file that holds every record of it. */
  wholeHold?: { rule: Rule; message: string };
  readonly layout: AnyLayout;

  constructor(
    readonly type: RecordType,
    readonly batch: Pick<OpenBatch, 'findings' | 'refused'>,
    readonly fieldEdits: FieldEdits,
  ) {
    this.layout = fieldEdits.layout;
  }

  pointAt(bytes: Buffer): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  isBlank(field: Field): boolean {
    return field.length < 4
      ? field.isBlank(this.bytes, this.at)
      : isBlankIn(this.view, this.at + field.start, field.length);
  }

  is(field: Field, text: string): boolean {
    return field.is(this.bytes, this.at, text);
  }

  text(field: Field): string {
    return field.text(this.bytes, this.at);
  }

  /** A field's digits, or -1 if it is blank or has failed its own edit: no other edit should then judge by it. */
  number(field: Field): number {
    return this.isFaulty(field) ? -1 : field.digits(this.bytes, this.at);
  }

  /** A date as the number YYYYMMDD, or 0 if it is blank, faulty or the default. */
  date(field: Field): number {
    const date = this.number(field);
    return date > LAST_UNKNOWN_DATE ? date : 0;
  }

  /** A signed amount, for comparing with zero: NaN if it is blank or faulty. */
  cents(field: Field): number {
    return this.isBlank(field) || this.isFaulty(field)
      ? NaN
      : signedCentsAt(this.bytes, this.at + field.start, field.length);
  }

  isFaulty(field: Field): boolean {
    for (let index = 0; index < this.faults; index++) if (this.fieldEdits.fields[index] === field) return true;
    return false;
  }

  fail(rule: UdsRule, field: Field, message: Message): void {
    this.raise(rule, this.line, message, () =>
      this.layout.observe(field, this.bytes, this.at, this.line, say(message)),
    );
  }

  /** A finding about a record as a whole, or about one that was read earlier. */
  failLine(rule: UdsRule, line: number, message: Message): void {
    this.raise(rule, line, message, () => ({ line, message: say(message) }));
  }

  /** A finding about the file, its header or its trailer. Its severity decides the fate of every record. */
  failFile(rule: UdsRule, observation: Observation): void {
    const severity = this.batch.findings.add(rule, observation);
    if (severity === 'error') this.batch.refused = true;
    if (severity === 'hold') this.wholeHold ??= { rule, message: observation.message };
  }

  private raise(rule: UdsRule, line: number, message: Message, observe: () => Observation): void {
    const severity = this.batch.findings.add(rule, observe);
    if (severity === 'hold') this.fates.hold(line, rule, say(message));
    if (severity !== 'error') return;
    this.fates.reject(line);
    if (rule.refuses === 'always' || rule.refuses === this.type) this.batch.refused = true;
  }
}
