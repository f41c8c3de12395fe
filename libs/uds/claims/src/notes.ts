import type { StoredRecord } from '@claimwire/standard';
import { claimNote } from '@claimwire/uds-records';
import { groupBy } from './claim';
import { ORIGIN_LENGTH, senderIn } from './uds-item';

export interface Note {
  claimant: string;
  date: string;
  noteId: number;
  from: string;
  text: string;
}

const { entryText } = claimNote.fields;
/** A full row may end in a space between two words, which its padding hides. */
const FULL_ROW = entryText.length - 1;

/** Puts a claim's notes back together. A full row runs on into the next, and a shorter one ends in a line break. */
export function assembleNotes(records: readonly StoredRecord[]): Note[] {
  const rows = records.map(({ data, batchId }) => ({
    ...claimNote.read(data.slice(ORIGIN_LENGTH)),
    from: senderIn(data),
    batchId,
  }));
  const groups = groupBy(rows, (row) =>
    [row.entryDate, row.claimantNumber, String(row.noteId).padStart(4, '0'), row.batchId].join(' '),
  );
  const notes = [...groups.keys()].sort().map((key): Note => {
    const lines = (groups.get(key) as typeof rows).sort((a, b) => (a.noteLine as number) - (b.noteLine as number));
    const text = lines
      .map((line) =>
        line.entryText.length >= FULL_ROW ? line.entryText.padEnd(entryText.length) : `${line.entryText}\n`,
      )
      .join('');
    const [{ claimantNumber, entryDate, noteId, from }] = lines;
    return {
      claimant: claimantNumber,
      date: entryDate as string,
      noteId: noteId as number,
      from,
      text: text.trimEnd(),
    };
  });
  // The same note may have come in two batches.
  return [...new Map(notes.map((note) => [JSON.stringify(note), note])).values()];
}

/** The rows of a note's text: a thousand characters each, and a new one after a line break. */
export function noteRows(text: string): string[] {
  return text.split(/\r?\n/).flatMap((line) => line.match(new RegExp(`.{1,${entryText.length}}`, 'g')) ?? ['']);
}

/** Free text as people may see it on a screen. */
export const maskFreeText = (text: string): string =>
  text.replace(/(?<!\d)(\d{3}[- ]\d\d[- ]|\d{5}|\d\d-\d{3})(?=\d{4}(?!\d))/g, '*****');
