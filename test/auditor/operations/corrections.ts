// `undo`, of one row or of the batch that brought it.
import { leftOpenIf } from '../ledger/books';
import { undo as takeBack } from '../ledger/undoing';
import { command } from './command';
import type { Operation } from './operation';

export const undo: Operation<{ id: string; wholeBatch?: boolean }, { goesThrough: boolean; file: number }> = {
  weight: 9,
  at: ['fund'],
  freesRows: true,
  make(dice, { entries }) {
    const rows = entries.filter(({ movedIn }) => !movedIn);
    const entry = dice.pick(dice.chance(0.4) ? rows.slice(-2) : rows);
    return entry && { id: entry.id, wholeBatch: dice.maybe(0.3, true) };
  },
  predict(books, { id, wholeBatch }) {
    leftOpenIf(!(id in books.posted), 'the row is not posted');
    const file = books.broughtBy[id];
    const goes = (each: string) => (wholeBatch ? books.broughtBy[each] === file : each === id);
    const goesThrough = takeBack(
      books,
      books.entries.filter((entry) => goes(entry.id)),
    );
    if (goesThrough) {
      books.held = books.held.filter(({ row }) => !goes(row.id));
      books.activityFiles[file].kept = false;
    }
    return { goesThrough, file };
  },
  perform(offices, { id, wholeBatch }, { goesThrough, file }) {
    const which = wholeBatch ? { batch: offices.activityBatches[file] } : { id };
    return command(offices, 'undo', { ...which, reason: 'A slip.' }, goesThrough);
  },
};
