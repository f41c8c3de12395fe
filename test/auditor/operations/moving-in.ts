// The fund leaves its system for a new, empty one, and takes along the receiver's files and its own past.
import { csvOf } from '../../../libs/uds/estate/test/office';
import { Dice } from '../dice';
import { does } from '../ledger/actions';
import { isHighLevel, isPremium, leftOpenIf } from '../ledger/books';
import { moveIn as startAnew, openingBalances, type Opening } from '../ledger/moving-in';
import { standing } from '../ledger/register';
import { dollars, type File } from '../offices';
import type { Operation } from './operation';

const sheetOf = (rows: Opening[]): File => ({
  name: 'opening.csv',
  content: csvOf(
    rows.map(({ claim, claimant, coverage, closed, figures }) => ({
      ...(isPremium(claim) ? { claim: '', policy: claim.replace('policy ', '') } : { claim }),
      ...{ claimant, coverage, status: closed ? 'closed' : 'open' },
      loss_reserve: dollars(figures.lossReserve),
      expense_reserve: dollars(figures.expenseReserve),
      loss_paid: dollars(figures.lossPaid),
      expense_paid: dollars(figures.expensePaid),
      recovered: dollars(figures.recovered),
      return_premium_paid: dollars(figures.returnPremiumPaid),
    })),
  ),
});

export const moveIn: Operation<{ bySheet?: boolean; shuffle: number }, Opening[] | undefined> = {
  weight: 25,
  at: ['fund'],
  make: (dice, { reports }) => reports[0] && { bySheet: dice.maybe(0.3, true), shuffle: dice.fresh() },
  predict(books, { bySheet }) {
    const { reports, entries, undone } = books;
    leftOpenIf(reports.length === 0 || books.movedIn || books.settings.us, 'there is no past, or no office to leave');
    leftOpenIf(
      books.setUps.length + books.ownParts.length > 0,
      'the past has claims or coverages that the receiver did not send',
    );
    const past = [...entries, ...undone].filter(({ booked }) => booked <= reports.at(-1)!.through);
    leftOpenIf(
      past.some((entry) => does(entry, 'recode')),
      'the past has a recode',
    );
    leftOpenIf(
      undone.some((entry) => past.includes(entry) && entry.undoneOn > entry.booked),
      'the past has an undone row',
    );
    leftOpenIf(
      standing(books, 'AE').some(
        ({ key, record }) =>
          isHighLevel(record.coverage) &&
          past.some(({ claim, claimant, coverage }) => claim === key && claimant === record.claimant && coverage),
      ),
      'the past has a specific coverage beside one at high level, which may have been a recode',
    );
    const sent = books.batches.flatMap(({ replaced, type }) => (replaced ? [type] : []));
    leftOpenIf(
      sent.some((type) => 'ABE'.includes(type)),
      'the past may have claims that a replacement dropped',
    );
    const sheet = bySheet ? openingBalances(books) : undefined;
    leftOpenIf(
      sheet?.length === 0 ||
        sheet?.some(
          ({ claim, figures }) => claim.startsWith('policy of') || Object.values(figures).some((cents) => cents < 0),
        ),
      'the balances are not such as a sheet has',
    );
    startAnew(books, sheet);
    return sheet;
  },
  async perform(offices, { shuffle }, sheet, { reports }) {
    await offices.replaceFund();
    const from = sheet ? { through: reports.at(-1)!.through, nextBatch: reports.length + 1 } : {};
    const files = sheet
      ? [sheetOf(sheet)]
      : new Dice(shuffle).shuffle([...new Set([...offices.firstIssued, ...offices.issued])]);
    await offices.fund.run('estate move-in', from, files);
  },
};
