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

export interface History {
  settings: Settings;
  steps: Step[];
}

/** The books after a step, and what the product should answer. Undefined if the manuals leave the outcome open. */
function predict(before: Books, step: Step) {
  const books = copyOf(before);
  books.today = addDays(books.today, 1);
  try {
    const expected = OPERATIONS[step.op].predict(books, step);
    adopt(books);
    if (OPERATIONS[step.op].freesRows) settle(books);
    requirePlainHistory(books);
    retryAtReceiver(books);
    return { books, expected };
  } catch (error) {
    if (error instanceof LeftOpen) return undefined;
    throw error;
  }
}

export function generate(seed: number): History {
  const dice = new Dice(seed);
  const settings = {
    cap: dice.maybe(0.5, 100_000),
    premiumCap: dice.maybe(0.3, 50_000),
    deductible: dice.maybe(0.6, 10_000),
    adoptReserves: dice.maybe(0.4, true),
  };
  // Each history favours some operations and drops others, which finds more than an even mixture does.
  const weights = Object.fromEntries(
    Object.entries(OPERATIONS).map(([op, { weight }]) => [op, weight * dice.pick([0.3, 1, 1, 3])]),
  );
  const opening = [...dice.some(['setUp', 'activity'], 0.35), ...dice.some(['batch'], 0.9)];
  const steps: Step[] = [];
  let books = openBooks(settings);
  const attempt = (op: string) => {
    const made = OPERATIONS[op].make(dice, books);
    const step = made && JSON.parse(JSON.stringify({ op, ...made }));
    const next = step && predict(books, step);
    if (!next) return;
    steps.push(step);
    books = next.books;
    if (books.receiver.unsure) releaseAtReceiver(books);
  };
  opening.forEach(attempt);
  const length = dice.between(5, 16);
  for (let tries = 0; steps.length < length && tries < 100; tries++) attempt(dice.weighted(weights));
  if (dice.chance(0.6)) ['report', 'deliver', 'deliver', 'approve'].forEach(attempt);
  return { settings: JSON.parse(JSON.stringify(settings)), steps };
}

export interface Played {
  books: Books;
  offices: Offices;
  /** The steps that were taken, the last of which failed if there is an error. */
  steps: Step[];
  error?: Error;
}

export async function play({ settings, steps }: History): Promise<Played> {
  const played: Played = { books: openBooks(settings), offices: await Offices.open(settings), steps: [] };
  const { offices } = played;
  try {
    for (const step of steps) {
      const next = predict(played.books, step);
      if (!next) continue;
      const [before, { books, expected }] = [played.books, next];
      played.steps.push(step);
      played.books = books;
      offices.today = books.today;
      const kept = offices.kept.length;
      await OPERATIONS[step.op].perform(offices, step, expected, books);
      if (books.receiver.unsure) {
        releaseAtReceiver(books);
        await releaseAll(offices);
      }
      await check(offices, before, books, OPERATIONS[step.op].at, played.steps.length);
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
      await checkClaim(offices, books, books.arrivals > before.arrivals ? last!.claim : inTurn(claims));
    const days = [
      ...books.reports.map(({ through }) => through),
      ...books.entries.slice(-2).map(({ booked }) => booked),
    ];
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
