import type { Source } from '@claimwire/bytes';
import {
  Departure,
  holdsText,
  readRecords,
  SPACE,
  type AnyLayout,
  type Field,
  type RecordForm,
  type RecordPage,
} from '@claimwire/fixed-width';
import { headerLayout, layoutOf, trailerLayout, type RecordType } from './layouts';

const UPPER_CASE_BIT = 0xdf;

function startsWithWord(bytes: Buffer, at: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if ((bytes[at + index] & UPPER_CASE_BIT) !== word.charCodeAt(index)) return false;
  }
  return true;
}

export const isHeaderAt = (bytes: Buffer, at: number): boolean => startsWithWord(bytes, at, 'HEADER');
export const isTrailerAt = (bytes: Buffer, at: number): boolean => startsWithWord(bytes, at, 'TRAILER');

/** Every line of a UDS file, header and trailer included. */
export function readUdsLines(
  source: Source,
  { type, naic = '' }: { type: RecordType; naic?: string },
  options: Pick<RecordForm, 'onDeparture' | 'unevenPages' | 'allocate'> = {},
): AsyncIterable<RecordPage> {
  const layout = layoutOf(type);
  const layoutAt = (bytes: Buffer, at: number): AnyLayout | undefined => {
    if (holdsText(bytes, at, type + naic)) return layout;
    if (isHeaderAt(bytes, at)) return headerLayout;
    return isTrailerAt(bytes, at) ? trailerLayout : undefined;
  };
  return readRecords(source, { length: layout.length, layoutAt, ...options });
}

/** Makes the function that puts a record's codes in upper case, in place, so that `ny` is read as `NY`. */
export function codeRaiser(layout: AnyLayout): (bytes: Buffer, at: number) => void {
  const isCode = (field: Field): boolean => field.codes !== undefined || field.key === 'naic' || field.key === 'label';
  const offsets: number[] = [];
  for (const { start, end } of layout.list.filter(isCode)) for (let at = start; at < end; at++) offsets.push(at);
  return (bytes, at) => {
    for (const offset of offsets) {
      if (bytes[at + offset] >= 0x61 && bytes[at + offset] <= 0x7a) bytes[at + offset] &= UPPER_CASE_BIT;
    }
  };
}

/** A line that is too long, or is short and still ends in a space, so that it was not merely trimmed. */
export function hasWrongLength(page: RecordPage, index: number): boolean {
  const departures = page.departures[index];
  if (departures & Departure.long) return true;
  return (departures & Departure.short) !== 0 && page.bytes[page.starts[index] + page.lengths[index] - 1] === SPACE;
}
