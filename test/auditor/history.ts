// Making a history from a seed, and playing one against the product and the second ledger together.
import {
  checkAgreement,
  checkAsOf,
  checkClaim,
  checkFileAgain,
  checkFund,
  checkIssued,
  checkReceiver,
  checkRowsAgain,
  checkVerify,
} from './checks';
import { Dice } from './dice';
import { LeftOpen, addDays, copyOf, openBooks, type Books, type Settings } from './ledger/books';
import { settle } from './ledger/posting';
import { releaseAtReceiver, retryAtReceiver } from './ledger/receiver';
import { adopt, allClaims, requirePlainHistory } from './ledger/register';
import { Offices } from './offices';
import { OPERATIONS, type Step } from './operations';
import { releaseAll } from './operations/deliveries';
import { asNeighbour } from './operations/two-funds';

export interface History {
  settings: Settings;
  /** Those of the office's second fund, if it has one. */
  second?: Settings;
  steps: Step[];
}

const [FIRST, SECOND] = ['NY10', 'NY11'];

/** Each fund has books of its own. */
type Funds = Record<string, Books>;

const openFunds = ({ settings, second }: Omit<History, 'steps'>): Funds =>
  second
    ? { [FIRST]: openBooks({ ...settings, us: FIRST }), [SECOND]: openBooks({ ...second, us: SECOND }) }
    : { [FIRST]: openBooks(settings) };

const otherThan = (fund: string) => (fund === FIRST ? SECOND : FIRST);

/** A copy of a fund's books, on the next day. */
function nextDay(funds: Funds, fund: string) {
  const [books, other] = [copyOf(funds[fund]), funds[otherThan(fund)]];
  books.today = addDays(other?.today > books.today ? other.today : books.today, 1);
  books.neighbour = other && asNeighbour(other);
  return books;
}

/** The books after a step, and what the product should answer. Undefined if the manuals leave the outcome open. */
function predict(funds: Funds, step: Step) {
  const { op, fund = FIRST } = step;
  if (!funds[fund]) return undefined;
  const books = nextDay(funds, fund);
  try {
    const expected = OPERATIONS[op].predict(books, step);
    adopt(books);
    if (OPERATIONS[op].freesRows) settle(books);
    requirePlainHistory(books);
    retryAtReceiver(books);
    return { books, expected };
  } catch (error) {
    if (error instanceof LeftOpen) return undefined;
    throw error;
  }
}

const makeSettings = (dice: Dice): Settings => ({
  cap: dice.maybe(0.5, 100_000),
  capPer: dice.maybe(0.2, 'claimant' as const),
  lineCaps: dice.maybe(
    0.2,
    dice.pick<Record<string, number>>([
      { 635000: 150_000 },
      { 635010: 40_000, 785005: 60_000 },
      { 635000: 50_000, 635005: 120_000 },
    ]),
  ),
  lossDays: dice.maybe(0.15, dice.pick([10, 10, 11])),
  barDate: dice.maybe(0.15, dice.pick(['2018-10-01', '2018-10-02', '2018-10-04'])),
  premiumCap: dice.maybe(0.3, 50_000),
  deductible: dice.maybe(0.6, 10_000),
  premiumDeductible: dice.maybe(0.3, 9000),
  adoptReserves: dice.maybe(0.4, true),
});

export function generate(seed: number): History {
  const dice = new Dice(seed);
  const office = { settings: makeSettings(dice), second: dice.maybe(0.12, makeSettings(dice)) };
  // Each history favours some operations and drops others, which finds more than an even mixture does.
  const weights = Object.fromEntries(
    Object.entries(OPERATIONS).map(([op, { weight }]) => [op, weight * dice.pick([0.3, 1, 1, 3])]),
  );
  const steps: Step[] = [];
  const funds = openFunds(office);
  const names = Object.keys(funds);
  const attempt = (op: string, fund: string) => {
    const made = OPERATIONS[op].make(dice, nextDay(funds, fund));
    const step = made && JSON.parse(JSON.stringify({ op, ...made, fund: fund === FIRST ? undefined : fund }));
    const next = step && predict(funds, step);
    if (!next) return;
    steps.push(step);
    funds[fund] = next.books;
    if (next.books.receiver.unsure) releaseAtReceiver(next.books);
  };
  for (const fund of names)
    for (const op of [...dice.some(['setUp', 'activity'], 0.35), ...dice.some(['batch'], 0.9)]) attempt(op, fund);
  const length = dice.between(5, 16) + (office.second ? 4 : 0);
  for (let tries = 0; steps.length < length && tries < 100; tries++) attempt(dice.weighted(weights), dice.pick(names));
  for (const fund of dice.some(names, 0.6))
    for (const op of ['report', 'deliver', 'deliver', 'approve']) attempt(op, fund);
  return { ...JSON.parse(JSON.stringify(office)), steps };
}

export interface Played {
  /** Those of the first fund. */
  offices: Offices;
  /** The steps that were taken, the last of which failed if there is an error. */
  steps: Step[];
  error?: Error;
}

export async function play(history: History): Promise<Played> {
  const funds = openFunds(history);
  const all: Record<string, Offices> = {};
  for (const [fund, { settings }] of Object.entries(funds)) all[fund] = await Offices.open(settings, all[FIRST]);
  const played: Played = { offices: all[FIRST], steps: [] };
  try {
    for (const step of history.steps) {
      const next = predict(funds, step);
      if (!next) continue;
      const { op, fund = FIRST } = step;
      const [offices, before, { books, expected }] = [all[fund], funds[fund], next];
      played.steps.push(step);
      funds[fund] = books;
      offices.today = books.today;
      const kept = offices.kept.length;
      await OPERATIONS[op].perform(offices, step, expected, books);
      if (books.receiver.unsure) {
        releaseAtReceiver(books);
        await releaseAll(offices);
      }
      await check(offices, before, books, OPERATIONS[op].at, played.steps.length);
      const other = otherThan(fund);
      if (funds[other] && OPERATIONS[op].at.includes('fund')) await checkFund(all[other], funds[other]);
      const sent = offices.kept.slice(kept);
      if (sent.length > 0) await checkFileAgain(sent[played.steps.length % sent.length]);
    }
  } catch (error) {
    played.error = error as Error;
  }
  return played;
}

async function check(offices: Offices, before: Books, books: Books, at: string[], turn: number) {
  const inTurn = <T>(items: T[]) => items[turn % items.length];
  if (at.includes('fund')) {
    await checkFund(offices, books);
    const [claims, last] = [allClaims(books), books.entries.at(-1)];
    if (claims.length > 0)
      await checkClaim(offices, books, books.arrivals > before.arrivals && last ? last.claim : inTurn(claims));
    const days = [
      ...books.reports.map(({ through }) => through),
      ...books.entries.slice(-2).map(({ booked }) => booked),
    ].filter((day) => day >= (books.movedIn?.through ?? ''));
    if (days.length > 0) await checkAsOf(offices, books, inTurn(days));
    await checkIssued(offices, books);
    await checkVerify(offices.fund);
    await checkRowsAgain(offices, books, turn);
  }
  if (at.includes('receiver')) {
    await checkReceiver(offices, books);
    checkAgreement(books);
    await checkVerify(offices.receiver);
  }
}
