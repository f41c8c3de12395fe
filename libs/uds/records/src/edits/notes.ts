import { KeyIndex, NumberColumn } from '@claimwire/fixed-width';
import { claimNote } from '../layouts';
import { error, fixed, warning } from './declare';
import { fieldRules, need } from './field-faults';
import type { Edit } from './inspection';
import { Sightings } from './sightings';

export const noteRules = {
  duplicate: error(
    'uds.note.duplicate',
    '9.4, Q.1',
    'A file has each line of a note once.',
    'Give each note of a claimant and day its own NOTE ID NUMBER.',
    fixed,
  ),
  gap: warning(
    'uds.note.gap',
    '9.4, Q.1',
    "A note's lines are numbered from 0001, with none left out.",
    'Ask the sender for the whole note.',
  ),
};

const f = claimNote.fields;

export function noteEdit(): Edit {
  const notes = new KeyIndex([f.claimNumber, f.claimantNumber, f.entryDate, f.noteId]);
  const seen = new Sightings();
  const [counts, highest, highestLine] = [new NumberColumn(), new NumberColumn(), new NumberColumn()];
  return {
    record(record) {
      const number = record.number(f.noteLine);
      if (number === 0) record.fail(fieldRules.keyInvalid, f.noteLine, "A note's lines are numbered from 0001.");
      // A later line may be blank: it is an empty line between paragraphs.
      if (number === 1) need(record, f.entryText, "on a note's first line");
      if (number <= 0 || record.isBlank(f.claimNumber)) return;
      const note = notes.add(record.bytes, record.at);
      const earlier = seen.before(note, number, 0, record.line);
      if (earlier !== 0)
        return record.fail(noteRules.duplicate, f.noteLine, () => `Line ${earlier} is the same line of the same note.`);
      counts.set(note, counts.get(note) + 1);
      if (number < highest.get(note)) return;
      highest.set(note, number);
      highestLine.set(note, record.line);
    },
    end(record) {
      for (let note = 0; note < notes.size; note++) {
        const [count, last] = [counts.get(note), highest.get(note)];
        if (count < last)
          record.failLine(
            noteRules.gap,
            highestLine.get(note),
            () => `This is line ${last} of a note, and the file has only ${count} of its lines.`,
          );
      }
    },
  };
}
