import {
  Departure,
  describeProblem,
  describeShift,
  FieldEdits,
  isBlank,
  type AnyLayout,
  type RecordPage,
  type TableCodes,
} from '@claimwire/fixed-width';
import { readHeader, type UdsHeader } from '../batch-header';
import { parseUdsName, udsFileName, type UdsName } from '../file-name';
import { headerLayout, trailerLayout } from '../layouts';
import { codeRaiser } from '../read';
import { error, warning, wholeBatch } from './declare';
import { fieldRules } from './field-faults';
import type { Inspection, UdsRule } from './inspection';
import { describeSpaces } from './record-form';
import { textRules } from './text-form';

const sendAgain = 'Ask the sender to correct it and send the whole file again.';
const source = 'chapter 5; section IV, item 6';

export const envelopeRules = {
  headerMissing: error('uds.header.missing', source, 'A file starts with a header.', sendAgain, wholeBatch),
  headerRepeated: error(
    'uds.header.repeated',
    source,
    'A file has one header.',
    'Send each batch as a file of its own.',
    wholeBatch,
  ),
  headerMalformed: error(
    'uds.header.malformed',
    source,
    "A header's fields are well formed, and its period does not end before it begins.",
    sendAgain,
    wholeBatch,
  ),
  trailerMissing: error(
    'uds.trailer.missing',
    source,
    'A file ends with a trailer.',
    'Ask for the file again: its transfer may have been cut short.',
    wholeBatch,
  ),
  trailerRepeated: error(
    'uds.trailer.repeated',
    source,
    'A file has one trailer.',
    'Send each batch as a file of its own.',
    wholeBatch,
  ),
  trailerMalformed: error(
    'uds.trailer.malformed',
    source,
    "A trailer's fields are well formed.",
    sendAgain,
    wholeBatch,
  ),
  trailerMismatch: error(
    'uds.trailer.mismatch',
    source,
    'A trailer names the same batch as its header.',
    sendAgain,
    wholeBatch,
  ),
  afterTrailer: error('uds.trailer.data-after', source, 'Nothing follows the trailer.', sendAgain, wholeBatch),
  nameMismatch: error(
    'uds.file-name.mismatch',
    'chapter 5; section IV, item 5',
    "A file's standard name says what its header says.",
    'Ask the sender whether the name or the header is right.',
    wholeBatch,
  ),
  renamed: warning(
    'uds.file-name.renamed',
    'chapter 5; section IV, item 5',
    'A file has its standard name.',
    'Use the standard name when passing the file on.',
  ),
  notValidated: warning(
    'uds.file.not-validated',
    'chapter 2',
    'A D file belongs to the UDS Financial Reporting Manual, and is archived without being validated.',
    'Review its figures by other means.',
  ),
};

/** Checks the fields of a header or trailer. Gives its bytes, and whether they are all well formed. */
export function checkEnvelopeLine(
  record: Inspection,
  page: RecordPage,
  index: number,
  layout: AnyLayout,
  codes: TableCodes,
): { bytes: Buffer; sound: boolean } {
  const { line, at } = record;
  const [departures, { length }] = [page.departures[index], record.layout];
  const rule = layout === headerLayout ? envelopeRules.headerMalformed : envelopeRules.trailerMalformed;
  const bytes = Buffer.from(record.bytes.subarray(at, at + length));
  codeRaiser(layout)(bytes, 0);
  const edits = new FieldEdits(layout, codes);
  const faults = edits.run(bytes, 0);
  const shift = faults > 2 ? edits.findShift(bytes, 0) : undefined;
  const before = record.batch.findings.count(rule);
  const { label } = layout.fields;

  if (label.raw(bytes) !== label.default)
    record.failFile(
      rule,
      layout.observe(label, bytes, 0, line, `The line must start with ${label.default.trim()} and spaces.`),
    );
  if (shift) record.failFile(rule, { line, message: describeShift(shift) });
  for (let fault = 0; fault < faults && !shift; fault++) {
    const field = edits.fields[fault];
    record.failFile(rule, layout.observe(field, bytes, 0, line, describeProblem(field, edits.problems[fault])));
  }
  if (departures & Departure.long || !isBlank(bytes, layout.length, length - layout.length)) {
    record.failFile(rule, { line, message: `Only spaces may follow position ${layout.length}.` });
  } else if (departures & (Departure.short | Departure.padded)) {
    record.failFile(textRules.spaces, { line, message: describeSpaces(page.lengths[index], length) });
  }
  if (departures & Departure.lowerCase)
    record.failFile(textRules.lowerCase, { line, message: 'The line has lower-case letters.' });
  return { bytes, sound: record.batch.findings.count(rule) === before };
}

/** Reads a well-formed header, and holds it against itself and the file's name. */
export function checkHeader(record: Inspection, bytes: Buffer, fileName: string): UdsHeader | undefined {
  const header = readHeader(headerLayout.line(bytes));
  const { throughDate, replacementIndicator } = headerLayout.fields;
  const fail = (rule: UdsRule, field: typeof throughDate | typeof replacementIndicator, message: string): void =>
    record.failFile(rule, headerLayout.observe(field, bytes, 0, record.line, message));
  if (replacementIndicator.isBlank(bytes, 0))
    fail(fieldRules.defaulted, replacementIndicator, 'REPLACEMENT FILE INDICATOR is blank, and was read as N.');
  checkName(record, header, fileName);
  if (header.throughDate >= header.fromDate) return header;
  fail(envelopeRules.headerMalformed, throughDate, 'The period ends before it begins.');
  return undefined;
}

const NAME_PARTS: Record<keyof UdsName, string> = {
  naic: 'NAIC number',
  type: 'record type',
  sender: 'sender',
  recipient: 'recipient',
  batchNumber: 'batch number',
  preparedDate: 'prepared date',
  fromDate: 'from date',
  throughDate: 'through date',
};

function checkName(record: Inspection, header: UdsHeader, fileName: string): void {
  const name = parseUdsName(fileName);
  const differing = (Object.keys(name ?? {}) as (keyof UdsName)[]).filter((part) => name?.[part] !== header[part]);
  for (const part of differing) {
    const message = `The file's name gives the ${NAME_PARTS[part]} as ${name?.[part]}, and its header as ${header[part]}.`;
    record.failFile(envelopeRules.nameMismatch, { line: record.line, message });
  }
  if (differing.length === 0 && fileName !== udsFileName(header)) {
    record.failFile(envelopeRules.renamed, {
      message: `The file was renamed: its standard name is ${udsFileName(header)}.`,
    });
  }
}

export function compareTrailer(record: Inspection, header: Buffer, trailer: Buffer): void {
  for (const field of trailerLayout.list.filter(({ key }) => key !== 'label' && key in headerLayout.fields)) {
    if (field.raw(trailer) === field.raw(header)) continue;
    const message = `The trailer's ${field.name} is not the header's, which is ${field.text(header)}.`;
    record.failFile(envelopeRules.trailerMismatch, trailerLayout.observe(field, trailer, 0, record.line, message));
  }
}
