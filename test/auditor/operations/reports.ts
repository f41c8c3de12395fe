// The fund's C reports.
import { agree, agreeByKey, tally } from '../agree';
import { whenOpen } from '../ledger/actions';
import { addDays, firstOpenDay, leftOpenIf, sum, type Books, type Reported } from '../ledger/books';
import { allClaims } from '../ledger/register';
import { expectReport, heldThrough, type Expected } from '../ledger/report';
import { centsOf, linesOf } from '../offices';
import type { Operation } from './operation';

interface Period {
  days: number;
}
type Foreseen = Expected & { held: ReturnType<typeof heldThrough> };

function foresee(books: Books, { days }: Period): Foreseen {
  const through = addDays(firstOpenDay(books), days - 1);
  leftOpenIf(
    through > books.today || books.batches.length === 0 || allClaims(books).length === 0,
    'there is nothing to report yet',
  );
  const expected = expectReport(books, through);
  leftOpenIf(expected.records.length === 0, 'a report with no records');
  return { ...expected, held: heldThrough(books, through) };
}

function checkSummary({ total, held }: any, expected: Foreseen) {
  agree(
    "A report's net total",
    centsOf(total),
    sum(expected.records, ({ cents }) => cents),
  );
  const found = { rows: held?.rows, payments: centsOf(held?.payments), recoveries: centsOf(held?.recoveries) };
  agree('What a report says is still held', found, expected.held);
}

/** Money is netted by check and day, since a recode may or may not carry a voided check along. The rest is counted. */
function tableOf(records: Reported[], { eitherCode }: Expected) {
  return tally(
    records.map(({ claim, claimant, coverage, code, date, cents, check }) => {
      const key = `${claim} ${claimant} ${coverage} ${date} ${eitherCode.includes(`${claim} ${date}`) ? whenOpen(code) : code}`;
      return check ? [`${key} check ${check}`, cents] : [`${key} amount ${cents}`, 1];
    }),
  );
}

export const preview: Operation<Period, Foreseen> = {
  weight: 1.5,
  at: ['fund'],
  make: (dice) => ({ days: dice.pick([5, 15, 45]) }),
  predict: foresee,
  perform: async ({ fund }, _, expected) =>
    checkSummary((await fund.run('report preview', { through: expected.through })).data, expected),
};

export const report: Operation<Period, Foreseen> = {
  weight: 12,
  at: ['fund'],
  make: (dice, books) =>
    books.entries.length > 0 || dice.chance(0.3) ? { days: dice.pick([7, 30, 30, 30]) } : undefined,

  predict(books, period) {
    const expected = foresee(books, period);
    books.reports.push(expected);
    books.corrections = [];
    return expected;
  },

  async perform(offices, _, expected) {
    const { data, outputs } = await offices.fund.run('report c', { through: expected.through });
    const [[name, content]] = outputs;
    offices.issued.push({ name, content });
    offices.firstIssued.push(offices.issued.at(-1)!);
    const number = String(offices.issued.length).padStart(3, '0');
    agree("A C file's sender and number", name.slice(6, 17), `${offices.fund.us}CA01${number}`);
    const found = tableOf(linesOf({ name, content }).map(offices.readC), expected);
    for (const key of Object.keys(tableOf(expected.optional, expected))) delete found[key];
    agreeByKey("A C file's records", found, tableOf(expected.records, expected));
    checkSummary(data, expected);
  },
};

/** `report c --replace`. Its records are those of the first issue, whatever has happened since. */
export const reissueReport: Operation<object, number> = {
  weight: 1.5,
  at: ['fund'],
  make: () => ({}),

  predict(books) {
    leftOpenIf(books.reports.length === (books.movedIn?.reports ?? 0), 'this system has issued no report');
    const at = books.reports.length - 1;
    books.reports[at].reissued = true;
    books.receiver.delivered = books.receiver.delivered.filter((each) => each !== at);
    return at;
  },

  async perform(offices, _, at, { reports }) {
    const [[name, content]] = (await offices.fund.run('report c', { through: reports[at].through, replace: true }))
      .outputs;
    agree('The records of a report that is issued again', linesOf({ name, content }), linesOf(offices.issued[at]));
    offices.issued[at] = { name, content };
  },
};
