import { Departure, describeShift, type RecordPage } from '@claimwire/fixed-width';
import { hasWrongLength } from '../read';
import { error, fixed } from './declare';
import type { Inspection } from './inspection';
import { textRules } from './text-form';

export const formRules = {
  type: error(
    'uds.record.type',
    'chapter 5',
    "Each record is of the header's type.",
    'Send each type of record in a file of its own.',
    fixed,
  ),
  length: error(
    'uds.record.length',
    'chapter 4',
    "A record has its type's length.",
    'Find the field that is too long or too short, and send the record again.',
    fixed,
  ),
  shifted: error(
    'uds.record.shifted',
    'chapter 4',
    'Each field is at its own position.',
    'Pad or shorten the field that the message points to, and send the record again.',
    fixed,
  ),
};

const FAULTS_OF_A_SHIFT = 3;

/** Whether a record's fields are where they belong. If not, it gets one finding that says why, and no more edits. */
export function hasSoundForm(record: Inspection, page: RecordPage, index: number): boolean {
  const { layout, line, faults, bytes, at } = record;
  const given = page.lengths[index];
  const misfit = page.departures[index] & (Departure.short | Departure.padded | Departure.long);
  if (faults === 0 && misfit === 0) return true;

  if (record.isFaulty(layout.fields.recordType)) {
    record.fail(
      formRules.type,
      layout.fields.recordType,
      `The line is not a record of type ${record.type}, as this file's must be.`,
    );
    return false;
  }
  const shift =
    faults >= FAULTS_OF_A_SHIFT || (misfit && faults > 0) ? record.fieldEdits.findShift(bytes, at) : undefined;
  const cutShort = faults > 0 && record.fieldEdits.fields[faults - 1].end > given;
  if (misfit && (shift || cutShort || hasWrongLength(page, index))) {
    const message = `The record has ${given} characters, and type ${record.type} has ${layout.length}.`;
    record.failLine(formRules.length, line, () => (shift ? `${message} ${describeShift(shift)}` : message));
    return false;
  }
  if (shift) record.failLine(formRules.shifted, line, () => describeShift(shift));
  else if (misfit) record.failLine(textRules.spaces, line, () => describeSpaces(given, layout.length));
  return !shift;
}

export const describeSpaces = (given: number, length: number): string =>
  `The line has ${given} characters, not ${length}: trailing spaces were ${given < length ? 'trimmed' : 'added'}.`;
