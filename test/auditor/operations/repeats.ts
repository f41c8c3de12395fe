// Files that are sent again.
import { agree } from '../agree';
import type { Row } from '../ledger/books';
import { predictActivity, submitActivity, type Answer } from './activity';
import type { Operation } from './operation';

/** A UDS file that either office has kept, even one that has been replaced since. */
export const resend: Operation<{ back: number }, void> = {
  weight: 1.5,
  at: ['fund', 'receiver'],
  make: (dice) => ({ back: dice.between(0, 9) }),
  predict: () => undefined,

  async perform({ kept }, { back }) {
    if (kept.length === 0) return;
    const { to, file } = kept.at(-1 - (back % kept.length))!;
    agree('A file that is sent again', (await to.submit(file.name, file.content)).status, 'duplicate');
  },
};

/** An earlier file of activity, byte for byte or with its rows in another order. */
export const resendActivity: Operation<{ rows: Row[] }, Answer> = {
  weight: 2,
  at: ['fund'],

  make(dice, { activityFiles }) {
    const file = dice.pick(activityFiles);
    return file && { rows: dice.chance(0.3) ? file.rows : dice.shuffle(file.rows) };
  },

  predict: (books, { rows }) => predictActivity(books, rows),
  perform: (offices, { rows }, answer, books) => submitActivity(offices, rows, answer, books),
};
