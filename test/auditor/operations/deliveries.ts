// C files reach the receiver: as they were issued, shuffled, out of turn, or as replacements.
import { sampleFile } from '@claimwire/uds-records';
import { agree } from '../agree';
import { Dice } from '../dice';
import { addDays, leftOpenIf, type Books, type Reported } from '../ledger/books';
import { receive, releaseAtReceiver } from '../ledger/receiver';
import { linesOf, type File, type Offices } from '../offices';
import type { Operation } from './operation';

export async function releaseAll(offices: Offices) {
  // A record may be held by one rule after another: its claim, its claimant, its coverage, and then net paid.
  for (let rule = 0; rule < 4; rule++) {
    const ids = offices.holds(offices.receiver).flatMap(({ id, record }) => (record ? [id] : []));
    if (ids.length > 0) await offices.receiver.run('held release', { record: ids.join(), reason: 'Agreed.' });
  }
}

async function send(offices: Offices, file: File, replacement: boolean, isHeldWhole = false) {
  const verdict = await offices.send(offices.receiver, file, replacement);
  const { total, accepted, rejected, held } = verdict.records;
  const records = linesOf(file).length;
  agree(
    "A C file's records at the receiver",
    [total, accepted + held, rejected],
    [records, records, 0],
    verdict.findings,
  );
  const listed = offices.receiver.holds.filter(({ batchId, outcome }) => batchId === verdict.id && !outcome).length;
  agree("A C file's held records", held, isHeldWhole ? records : listed, verdict.findings);
  return verdict.id;
}

interface Delivery {
  report: number;
  /** A seed for the order of its records. */
  shuffle?: number;
  /** It comes flagged as a replacement, under this number of another period's file. */
  flaggedAs?: number;
}

export const deliver: Operation<Delivery, void> = {
  weight: 30,
  at: ['receiver'],

  make(dice, { reports, receiver }) {
    const due = [...reports.keys()].filter((report) => !receiver.delivered.includes(report));
    if (due.length === 0) return undefined;
    const report = dice.chance(0.9) ? due[0] : dice.pick(due);
    return {
      report,
      shuffle: dice.maybe(0.4, dice.fresh()),
      flaggedAs: report > 0 ? dice.maybe(0.2, dice.between(1, report)) : undefined,
    };
  },

  predict(books, { report }) {
    const { receiver, reports } = books;
    leftOpenIf(!reports[report] || receiver.delivered.includes(report), 'the report is not on its way');
    const { from, through, records, optional } = reports[report];
    const overlapping = receiver.periods.filter((period) => period.from <= through && period.through >= from);
    leftOpenIf(
      overlapping.some(
        (period) => period.from !== from || period.through !== through || period.cut || receiver.altered,
      ),
      'a report comes again after another file has replaced it',
    );
    receiver.delivered.push(report);
    receive(books, from, through, records, optional);
  },

  async perform(offices, { report, shuffle, flaggedAs }, _, { reports, today }) {
    const [file, { from, through, reissued }] = [offices.issued[report], reports[report]];
    if (!shuffle && !flaggedAs) return void (await send(offices, file, Boolean(reissued)));
    const lines = shuffle ? new Dice(shuffle).shuffle(linesOf(file)) : linesOf(file);
    const header = {
      sender: offices.fund.us,
      batchNumber: flaggedAs ?? report + 1,
      replacement: Boolean(flaggedAs || reissued),
    };
    await send(
      offices,
      sampleFile('C', lines, { ...header, preparedDate: today, fromDate: from, throughDate: through }),
      header.replacement,
    );
  },
};

export const approve: Operation<object, void> = {
  weight: 20,
  at: ['receiver'],
  make: (_, { receiver }) => (receiver.records.some(({ held }) => held) ? {} : undefined),
  predict: releaseAtReceiver,
  perform: releaseAll,
};

interface Replacement {
  /** The reports that it stands for. */
  first: number;
  last: number;
  number: number;
  /** It starts this many days into the first one's period, and so is held. */
  daysLate?: number;
  released?: boolean;
  /** A check that it leaves out. */
  without?: string;
}

function contentOf({ reports }: Books, { first, last, daysLate = 0, without }: Replacement) {
  const [from, { through }] = [addDays(reports[first].from, daysLate), reports[last]];
  const has = ({ date, code, check }: Reported) =>
    date >= from &&
    (date === through || !['130', '230', '090', '091'].includes(code)) &&
    !(without && check === without);
  return { from, through, has };
}

/** A replacement that the fund's own system might make, for one period or for several. */
export const replaceC: Operation<Replacement, void> = {
  weight: 8,
  at: ['receiver'],

  make(dice, { reports, receiver }) {
    if (receiver.delivered.length === 0) return undefined;
    const first = dice.pick(receiver.delivered);
    const last = dice.between(first, reports.length - 1);
    const without = dice.maybe(0.4, dice.pick(reports[first].records.filter(({ check }) => check))?.check);
    const late = dice.chance(0.25) && { daysLate: dice.between(1, 6), released: dice.chance(0.6) };
    return { first, last, number: dice.pick([1, first + 1, last + 1, 900]), without, ...late };
  },

  predict(books, step) {
    const { receiver, reports } = books;
    leftOpenIf(step.last >= reports.length || !receiver.delivered.includes(step.first), 'there is nothing to replace');
    const { from, through, has } = contentOf(books, step);
    const covered = reports.slice(step.first, step.last + 1);
    const records = covered.flatMap((report) => report.records).filter(has);
    const overlapping = receiver.periods.filter((period) => period.from <= through && period.through >= from);
    leftOpenIf(
      records.length === 0 ||
        overlapping.some((period) => period.cut || period.from < covered[0].from || period.through > through),
      'a replacement of part of a replacement',
    );
    if (step.daysLate && !step.released) return;
    receive(books, from, through, records, reports[step.last].optional);
    receiver.periods.at(-1)!.cut = Boolean(step.daysLate);
    receiver.altered ||= Boolean(step.without);
    for (let report = step.first; report <= step.last; report++)
      if (!receiver.delivered.includes(report)) receiver.delivered.push(report);
  },

  async perform(offices, step, _, books) {
    const { from, through, has } = contentOf(books, step);
    const lines = offices.issued
      .slice(step.first, step.last + 1)
      .flatMap(linesOf)
      .filter((line) => has(offices.readC(line)));
    const header = {
      sender: offices.fund.us,
      batchNumber: step.number,
      replacement: true,
      preparedDate: books.today,
      fromDate: from,
      throughDate: through,
    };
    const batch = await send(offices, sampleFile('C', lines, header), true, Boolean(step.daysLate));
    if (step.daysLate)
      await offices.receiver.run(step.released ? 'held release' : 'held reject', { batch, reason: 'Agreed.' });
  },
};
