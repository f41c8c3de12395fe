import { KeyIndex, NumberColumn, type AnyLayout, type Field } from '@claimwire/fixed-width';
import { foldToAscii } from '@claimwire/text';
import {
  claimNote,
  conditionalDefaults,
  isKeptAsIs,
  isStatus,
  layoutOf,
  strictText,
  totalledFields,
  type RecordType,
} from '@claimwire/uds-records';
import { createHash } from 'node:crypto';
import { conversion } from '../rules';
import { fieldText, type CellReader } from './cell-reader';
import type { RowFindings } from './rejected-rows';

/** A row's values by key, in the form that each field's kind parses. */
export type RowValues = Record<string, string>;

export interface RowStyle {
  keepText: boolean;
  mayCut(key: string): boolean;
}

const SHORT_CLAIM_NUMBER = 20;
const LONG_CLAIM_NUMBER = 30;
const note = claimNote.fields;

/** It depends on the long number alone, so files converted months apart agree with no record kept. */
export const shortClaimNumber = (long: string): string =>
  `L${createHash('sha256').update(long).digest('hex').slice(0, 17).toUpperCase()}`;

/** Turns a row into UDS records: one, or several for a long note. */
export class UdsRowMaker {
  private readonly layout: AnyLayout;
  private readonly noteDays = new KeyIndex([note.claimNumber, note.claimantNumber, note.entryDate]);
  private readonly lastNoteId = new NumberColumn();

  constructor(
    private readonly type: RecordType,
    private readonly reader: CellReader,
    private readonly style: RowStyle,
    private readonly findings: RowFindings,
  ) {
    this.layout = layoutOf(type);
  }

  read(cellOf: (key: string) => string): RowValues {
    const values: RowValues = {};
    for (const field of this.layout.list) values[field.key] = this.reader.read(field, cellOf(field.key), this.findings);
    return values;
  }

  lines(values: RowValues, asWritten: Record<string, unknown> = {}): string[] {
    const paragraphs = this.type === 'F' && values.noteLine === '' ? values.entryText.split(/\r\n|\r|\n/) : undefined;
    for (const field of this.layout.list) values[field.key] = this.plain(field, values[field.key]);
    if (!this.reader.exact) this.complete(values);
    this.fitClaimNumber(values);
    this.fitPayment(values);
    if (paragraphs) values.entryText = '';
    const defaults = conditionalDefaults(this.type, values.transactionCode, values.coverageCode);
    let line = '';
    for (const field of this.layout.list) {
      const given = this.cutToFit(field, values[field.key]);
      line += fieldText(
        field,
        given || (field.key in asWritten ? '' : (defaults[field.key] ?? '')),
        asWritten[field.key],
        this.findings,
      );
    }
    return paragraphs ? this.noteLines(line, paragraphs) : [line];
  }

  private plain(field: Field, text: string): string {
    if (text === '' || field.kind.shape !== 'text' || isKeptAsIs(field) || this.style.keepText) return text;
    if (text.match(/(?!\p{ASCII})\p{L}/gu)?.some((letter) => foldToAscii(letter).includes('?'))) {
      this.findings.aboutCell(
        conversion.cell,
        field,
        text,
        'has letters with no plain spelling. Write it in the Latin alphabet.',
      );
    } else if (/[^\p{ASCII}\s]/u.test(text)) {
      this.findings.aboutCell(
        conversion.folded,
        field,
        text,
        'has accents or marks, which were written as plain ASCII.',
      );
    }
    return strictText(text, field === note.entryText ? Infinity : field.length);
  }

  /** Fills what follows from the row's other values, and keeps an empty amount from becoming zero. */
  private complete(values: RowValues): void {
    const { type, findings } = this;
    if (type === 'B') values.finalAuditIndicator ||= values.transactionCode === '800' ? 'Y' : 'N';
    if (type === 'I') {
      values.fileType ||= /\.(\w{1,4})$/.exec(values.documentFilename)?.[1].toUpperCase() ?? '';
      if (values.documentPath !== '') values.documentPath = `\\${values.documentPath}\\`.replace(/[\\/]+/g, '\\');
    }
    const amount = totalledFields[type];
    const mayBeEmpty =
      type === 'E' || values.transactionCode === '800' || (type === 'C' && isStatus(values.transactionCode));
    if (amount && values[amount.key] === '' && !mayBeEmpty)
      findings.aboutCell(conversion.cell, amount, '', 'is empty. If it is zero, write 0.');
  }

  private fitClaimNumber(values: RowValues): void {
    const { claimNumber: field } = this.layout.fields;
    const number = values.claimNumber ?? '';
    if (number.length <= SHORT_CLAIM_NUMBER || (this.reader.exact && number.length <= field.length)) return;
    if (number.length > LONG_CLAIM_NUMBER) {
      return this.findings.aboutCell(
        conversion.cell,
        field,
        number,
        `has ${number.length} characters, and even a long claim number may have only ${LONG_CLAIM_NUMBER}.`,
      );
    }
    values.longClaimNumber ||= number;
    if (number.length <= field.length) return;
    values.claimNumber = shortClaimNumber(number);
    this.findings.aboutCell(
      conversion.shortNumber,
      field,
      number,
      `is long, and was given the short number ${values.claimNumber}.`,
    );
  }

  private fitPayment(values: RowValues): void {
    const { payeeName1, checkNumber } = this.layout.fields;
    if (!payeeName1) return;
    if (values.payeeName1.length > payeeName1.length) {
      const whole = `${values.payeeName1} ${values.payeeName2}`.trimEnd();
      [values.payeeName1, values.payeeName2] = [whole.slice(0, payeeName1.length), whole.slice(payeeName1.length)];
    }
    if (values.checkNumber.length > checkNumber.length) {
      this.findings.aboutCell(
        conversion.cut,
        checkNumber,
        values.checkNumber,
        `was cut to its last ${checkNumber.length} characters, as the manual asks.`,
      );
      values.checkNumber = values.checkNumber.slice(-checkNumber.length);
    }
  }

  private cutToFit(field: Field, text: string): string {
    if (
      text.length <= field.length ||
      field.kind.shape !== 'text' ||
      field.codes ||
      isKeptAsIs(field) ||
      !this.style.mayCut(field.key)
    )
      return text;
    this.findings.aboutCell(conversion.cut, field, text, `was cut from ${text.length} characters to ${field.length}.`);
    return text.slice(0, field.length);
  }

  private noteLines(line: string, paragraphs: readonly string[]): string[] {
    const { entryText, noteId, noteLine } = note;
    const day = this.noteDays.add(Buffer.from(line, 'latin1'), 0);
    const id = noteId.value(line) ?? this.lastNoteId.get(day) + 1;
    this.lastNoteId.set(day, Math.max(id, this.lastNoteId.get(day)));
    const pieces = paragraphs.flatMap(
      (text) => (this.style.keepText ? text : strictText(text)).trimEnd().match(/[^]{1,1000}/g) ?? [''],
    );
    const put = (field: Field, text: string): string => fieldText(field, text, undefined, this.findings);
    return pieces.map(
      (piece, at) =>
        line.slice(0, noteId.start) +
        put(noteId, String(id)) +
        put(noteLine, String(at + 1)) +
        put(entryText, piece) +
        line.slice(entryText.end),
    );
  }
}
