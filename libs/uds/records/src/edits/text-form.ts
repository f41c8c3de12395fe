import { Departure, scanBytes, type AnyLayout, type Field, type FileDeparture } from '@claimwire/fixed-width';
import { isKeptAsIs } from '../layouts';
import { error, fixed, warning } from './declare';
import type { Inspection, UdsRule } from './inspection';

const nothingToDo =
  'Nothing was lost. Ask the sender to write plain ASCII records of exact length, each ending in CR LF.';

export const textRules = {
  encoding: warning('uds.text.encoding', 'chapter 4', 'A file is ASCII, with no byte-order mark.', nothingToDo),
  lineEnds: warning('uds.text.line-ends', 'chapter 4', 'Each record ends in CR LF.', nothingToDo),
  stray: warning('uds.text.stray', 'chapter 4', 'A file has no blank lines and no final Ctrl-Z.', nothingToDo),
  spaces: warning(
    'uds.text.spaces',
    'chapter 4',
    'Spaces fill each record to its exact length, and no further.',
    nothingToDo,
  ),
  lowerCase: warning(
    'uds.text.lower-case',
    'appendix, extended descriptions',
    'Text other than identifiers is in upper case.',
    'Nothing was lost. What Claimwire sends on is in upper case.',
  ),
  accents: warning(
    'uds.text.accents',
    'chapter 4',
    'Text is ASCII, without accents.',
    'Check that the name reads correctly. What Claimwire sends on has plain letters.',
  ),
  replaced: warning(
    'uds.text.replaced',
    'Claimwire',
    'Each character is one that Windows-1252 has, so that it can be kept.',
    'Check the record: a plain letter or a question mark now stands for the character.',
  ),
  ambiguous: error(
    'uds.text.ambiguous',
    'Claimwire',
    'A record with UTF-8 accents shows whether its positions count bytes or characters.',
    'Ask for the file in ASCII, or with every record at its full length.',
  ),
  control: error(
    'uds.text.control',
    'chapter 4',
    'A record holds no tab, line break or other control character.',
    'Replace the character with a space. In a note, a line break starts a new F record.',
    fixed,
  ),
};

export const fileDepartureRules: Record<FileDeparture['kind'], UdsRule> = {
  encoding: textRules.encoding,
  'line-ends': textRules.lineEnds,
  'no-line-ends': textRules.lineEnds,
  'no-final-line-end': textRules.lineEnds,
  'blank-line': textRules.stray,
  'ctrl-z': textRules.stray,
};

/** Raises a rule for each way in which a record's characters depart from upper-case ASCII. */
export function characterEdits(layout: AnyLayout): (record: Inspection, departures: number) => void {
  const upperCased = layout.list.filter((field) => !isKeptAsIs(field));
  const first = (fields: readonly Field[], { bytes, at }: Inspection, departure: number): Field | undefined =>
    fields.find((field) => scanBytes(bytes, at + field.start, at + field.end) & departure);

  return (record, departures) => {
    const control = departures & Departure.control && first(layout.list, record, Departure.control);
    if (control)
      record.fail(textRules.control, control, `${control.name} holds a tab, line break or other control character.`);
    const lower = departures & Departure.lowerCase && first(upperCased, record, Departure.lowerCase);
    if (lower) record.fail(textRules.lowerCase, lower, () => `${lower.name} has lower-case letters.`);
    const accented = departures & Departure.accents && first(layout.list, record, Departure.accents);
    if (accented) record.fail(textRules.accents, accented, () => `${accented.name} has characters that are not ASCII.`);
    if (departures & Departure.noBreakSpaces) {
      record.failLine(textRules.spaces, record.line, 'The record has no-break spaces, which were read as spaces.');
    }
    if (departures & Departure.replaced) {
      record.failLine(textRules.replaced, record.line, 'A character that Windows-1252 lacks was replaced.');
    }
    if (departures & Departure.ambiguous) {
      const message =
        'The record has UTF-8 accents, and its fields differ by whether positions count bytes or characters.';
      record.failLine(textRules.ambiguous, record.line, message);
    }
  };
}
