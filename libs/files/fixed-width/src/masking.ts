import { fromWindows1252 } from '@claimwire/text';
import { identifierKind } from './declare';
import type { Field } from './field';

/** With this many faulty fields, a personal number may be anywhere from a little before the first of them. */
const FAULTS_OF_A_SHIFT = 3;
/** A slip may go unnoticed for as long as a name and an address, since any text is well formed. */
const UNCHECKED_BYTES = 160;
const NEIGHBOUR_BYTES = 9;
/** In a name, address or note, nine digits in a row may be someone's number. */
const FREE_TEXT_BYTES = 20;

/** A field's text with whatever may be personal hidden. `suspects` are the record's faulty fields, in order. */
export function shownText(field: Field, raw: string, suspects: readonly Field[]): string {
  const text = fromWindows1252(raw).replace(/\p{Cc}/gu, '\ufffd');
  const near = (other: Field): boolean =>
    other.start - NEIGHBOUR_BYTES < field.end && field.start < other.end + NEIGHBOUR_BYTES;
  const adrift =
    (suspects.length >= FAULTS_OF_A_SHIFT && field.end > suspects[0].start - UNCHECKED_BYTES) ||
    suspects.some((other) => other.personal && near(other));
  if (adrift) return field.mask(text).replace(/\d/g, '*');
  if (field.personal) return field.mask(text);
  if (field.length < FREE_TEXT_BYTES || field.kind === identifierKind) return text;
  return text
    .replace(/\b\d{3}-\d\d-(?=\d{4}\b)/g, '***-**-')
    .replace(/\d{5,}(?=\d{4})/g, (digits) => '*'.repeat(digits.length));
}
