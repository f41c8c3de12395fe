// A file of the fund's activity.
import { csvOf } from '../../../libs/uds/estate/test/office';
import { agree } from '../agree';
import { AMOUNTS } from '../cast';
import type { Dice } from '../dice';
import { codeOf, does } from '../ledger/actions';
import { leftOpenIf, type Books, type Row } from '../ledger/books';
import { fold } from '../ledger/fold';
import { claimOf } from '../ledger/placing';
import { content, takeActivity, type Fate } from '../ledger/posting';
import { isAboveCertified, partsOf } from '../ledger/register';
import { dollars, fatesIn, type Offices } from '../offices';
import type { Operation } from './operation';
import { makeDays, makeRow, pickClaim } from './rows';

export interface Answer {
  /** Undefined for a file that was kept before. */
  fates?: Fate[];
  /** Whether the file's one return premium is above what is certified. */
  uncertified?: boolean;
}

/** An earlier row again: as it was, under a new id, or with another amount under its old id. */
function repeat(dice: Dice, books: Books, date: string): Row | undefined {
  const held = books.held.map(({ row }) => row);
  const row = dice.pick(held.length > 0 && dice.chance(0.5) ? held : books.activityFiles.flatMap(({ rows }) => rows));
  const kind = dice.weighted({ same: 2, newId: 3, changed: 1 });
  if (!row || kind === 'same') return row;
  if (kind === 'changed') return row.cents ? { ...row, cents: dice.pick(AMOUNTS) } : undefined;
  return does(row, 'pay') ? { ...row, id: `t${dice.fresh()}`, date: dice.pick([row.date, date]) } : undefined;
}

/** With two funds, about half of the rows that their claim can place don't name the fund. */
function fundOf(row: Row, books?: Books) {
  if (!books?.neighbour) return undefined;
  const hasClaimant = (claim: string) =>
    partsOf(books, claim).some(({ claimant }) => claimant === (row.claimant ?? claimant));
  const isOnlyOurs = row.claim && hasClaimant(row.claim) && !books.neighbour.claims.includes(row.claim);
  return isOnlyOurs && /[13579]$/.test(row.id) ? undefined : books.settings.us;
}

function cellsOf(row: Row, fund?: string) {
  const hasPayee = does(row, 'pay', 'reimburse', 'recover', 'give back');
  const recoveryCode = row.action.includes('excess')
    ? codeOf(row) === '530'
      ? 'Y'
      : 'T'
    : codeOf(row) === '530'
      ? '2'
      : '7';
  const { id, claim, policy, claimant, coverage, action, date, time, check, preLiquidation } = row;
  const cells = {
    ...{ id, estate: '21040', fund, claim, policy, claimant, coverage, action, date, time, check },
    amount: dollars(row.cents),
    new_check: row.newCheck,
    payee: hasPayee ? (row.insured ?? 'ARDEN') : undefined,
    'INSURED NAME #1': hasPayee ? undefined : row.insured,
    expense_code: ['410', '540'].includes(codeOf(row)) ? '04' : undefined,
    recovery_code: does(row, 'recover', 'give back') ? recoveryCode : undefined,
    comment: ['860', '899'].includes(codeOf(row)) ? 'NOTHING IS DUE' : undefined,
    to: action.startsWith('transfer') ? 'FL11' : row.to,
    new_claimant: row.newClaimant,
    pre_liquidation: preLiquidation === 'history' ? preLiquidation : dollars(preLiquidation),
    receiver_check: preLiquidation && `9${check}`,
  };
  return { claim: '', ...Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== undefined)) };
}

export const activityFile = (rows: Row[], books?: Books) => csvOf(rows.map((row) => cellsOf(row, fundOf(row, books))));

export function predictActivity(books: Books, rows: Row[]): Answer {
  const [arrivals, heldBefore] = [books.arrivals, books.held.map(({ row }) => row.id)];
  const sent = books.activityFiles.filter(
    (file) => file.rows[0].id === rows[0].id && file.rows.map(content).join() === rows.map(content).join(),
  );
  leftOpenIf(sent.length > 0 && books.neighbour, 'a file comes again, perhaps in other bytes or to the other fund');
  if (sent.some(({ kept }) => kept === true)) return {};
  leftOpenIf(
    sent.some(({ kept }) => kept),
    'a file that brought nothing new is sent again',
  );
  for (const row of rows.filter(({ action }) => action === 'premium-close')) {
    leftOpenIf(partsOf(books, claimOf(books, row)).length !== 1, 'an 860 for one of several claimants');
  }

  const isNew = rows.map(({ id }) => !(id in books.posted) && !heldBefore.includes(id));
  const wasHeld = books.held.map(({ row }) => content(row));
  const fates = takeActivity(books, rows);
  const taken = fates.map((fate) => fate !== 'rejected');
  for (const [at, row] of rows.entries()) {
    const corrects = heldBefore.includes(row.id) && !wasHeld.includes(content(row));
    if (taken[at] && (isNew[at] || corrects)) books.broughtBy[row.id] = books.activityFiles.length;
  }
  books.activityFiles.push({
    rows,
    kept: taken.some((each, at) => each && isNew[at]) || (taken.includes(true) && 'open'),
  });

  const premiums = books.entries.filter((entry) => entry.arrival >= arrivals && entry.claim.startsWith('policy'));
  const [only] = premiums;
  if (premiums.length !== 1 || only.action !== 'return-premium' || !isNew[rows.findIndex(({ id }) => id === only.id)])
    return { fates };
  if (rows.some((row, at) => row.policy && fates[at] === 'held')) return { fates };
  const paid = fold(books, only.claim).total(['820'], ({ claimant }) => claimant === only.claimant);
  return { fates, uncertified: isAboveCertified(books, only.claim, only.claimant!, paid) };
}

export async function submitActivity(offices: Offices, rows: Row[], { fates, uncertified }: Answer, books: Books) {
  const verdict = await offices.fund.submit('activity.csv', activityFile(rows, books));
  const said = verdict.findings
    .filter(({ severity }) => severity !== 'warning')
    .map(({ line, message }) => `${line}: ${message}`);
  agree('Whether an activity file is a duplicate', verdict.status === 'duplicate', !fates, said);
  if (!fates) return;
  offices.activityBatches.push(verdict.id!);
  rows.forEach(({ id }, at) => offices.rowIds.set(`${verdict.id} ${at + 2}`, id));
  agree("The fates of a file's rows", fatesIn(verdict), fates, said);
  const count = (wanted: Fate) => fates.filter((fate) => fate === wanted).length;
  const counts = { total: rows.length, accepted: count('posted'), rejected: count('rejected'), held: count('held') };
  agree('Posted, held and rejected add up to what was handed in', verdict.records, counts);
  if (uncertified !== undefined)
    agree('The warning of uncertified premium', 'activity.premium.uncertified' in verdict.findingCounts, uncertified);
}

export const activity: Operation<{ rows: Row[] }, Answer> = {
  weight: 40,
  at: ['fund'],

  make(dice, books) {
    const [days, size, timed] = [makeDays(dice, books), dice.pick([1, 1, 2, 3, 4, 6]), dice.chance(0.15)];
    const rows: Row[] = [];
    let claim = pickClaim(dice, books);
    for (let at = 0; at < size; at++) {
      if (dice.chance(0.12)) claim = pickClaim(dice, books);
      const date = days[Math.floor((at * days.length) / size)];
      const again = dice.chance(0.12) && repeat(dice, books, date);
      const time = timed ? `${dice.between(10, 17)}:${dice.pick(['00', '30'])}` : undefined;
      rows.push(again || { ...makeRow(dice, books, claim, date, rows), time });
    }
    return { rows: dice.pick([rows, rows.toReversed(), dice.shuffle(rows)]) };
  },

  predict: (books, { rows }) => predictActivity(books, rows),
  perform: (offices, { rows }, answer, books) => submitActivity(offices, rows, answer, books),
};
