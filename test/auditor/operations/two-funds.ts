// A row that names no fund, in an office where either could be meant.
import { agree } from '../agree';
import { leftOpenIf, partKey, type Books, type Row } from '../ledger/books';
import { allClaims, standing, unmerged } from '../ledger/register';
import { fatesIn } from '../offices';
import { activityFile } from './activity';
import type { Operation } from './operation';

const sentLosses = (books: Books) =>
  standing(books, 'AE').flatMap(({ key, record }) => (unmerged(books, key) ? [] : [record]));
const nameOf = (part: Partial<Row>) => `${part.claim} ${partKey(part)}`;

/** What the other fund's rows could be mistaken for. */
export const asNeighbour = (books: Books): Books['neighbour'] => ({
  claims: [
    ...allClaims(books),
    ...books.setUps.flatMap(({ number, meant }) => [number, meant ?? number]),
    ...books.batches.flatMap(({ records }) => records.flatMap(({ claim }) => claim ?? [])),
    ...books.moved,
  ],
  parts: sentLosses(books).map(nameOf),
});

const inBoth = (books: Books) => sentLosses(books).filter((part) => books.neighbour?.parts.includes(nameOf(part)));

export const rowOfEitherFund: Operation<{ row: Row }, void> = {
  weight: 3,
  at: ['fund'],
  make(dice, books) {
    const part = dice.pick(inBoth(books));
    if (!part) return undefined;
    const [{ claim, claimant, coverage }, serial] = [part, dice.fresh()];
    const money = { action: 'payment', date: '2018-09-03', cents: 5000, check: `${1000 + serial}` } as const;
    return { row: { id: `t${serial}`, claim, claimant, coverage, ...money } };
  },
  predict: (books, { row }) => leftOpenIf(!inBoth(books).map(nameOf).includes(nameOf(row)), 'only one fund has it'),
  async perform({ fund }, { row }) {
    const verdict = await fund.submit('either.csv', activityFile([row]));
    agree('The fate of a row that either fund could have', fatesIn(verdict), ['rejected'], verdict.findings);
  },
};
