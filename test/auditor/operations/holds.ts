// The fund's operator decides on a held row.
import { agree } from '../agree';
import { leftOpenIf, type Books } from '../ledger/books';
import { isAWait } from '../ledger/placing';
import type { Offices } from '../offices';
import type { Operation } from './operation';

const isReleasable = (rules: string[]) => !rules.some(isAWait) && !rules.includes('would be rejected');

function heldRow(books: Books, id: string) {
  const held = books.held.find(({ row }) => row.id === id);
  leftOpenIf(!held, 'the row is not held');
  return held!;
}

async function decide(offices: Offices, command: string, id: string) {
  const hold = offices.holds(offices.fund).find(({ row }) => row === id);
  agree('A row stays held until each of its rules is passed over', hold?.row, id);
  await offices.fund.run(command, { record: String(hold!.id), reason: 'Agreed.' });
}

/** A release passes over one rule, so the row is released as many times as it has rules. */
export const release: Operation<{ id: string }, number> = {
  weight: 10,
  at: ['fund'],
  freesRows: true,

  make(dice, books) {
    const held = dice.pick(books.held.filter(({ rules }) => isReleasable(rules)));
    return held && { id: held.row.id };
  },

  predict(books, { id }) {
    const held = heldRow(books, id);
    leftOpenIf(!isReleasable(held.rules), 'a release of a row that lacks its claim or payment');
    held.waived = [...held.waived, ...held.rules];
    return held.rules.length;
  },

  async perform(offices, { id }, rules) {
    for (let rule = 0; rule < rules; rule++) await decide(offices, 'held release', id);
  },
};

export const reject: Operation<{ id: string }, void> = {
  weight: 3,
  at: ['fund'],
  freesRows: true,
  make: (dice, { held }) => held[0] && { id: dice.pick(held).row.id },
  predict: (books, { id }) => void books.held.splice(books.held.indexOf(heldRow(books, id)), 1),
  perform: (offices, { id }) => decide(offices, 'held reject', id),
};
