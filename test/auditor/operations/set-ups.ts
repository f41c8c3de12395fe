// Claims that reach the fund first: set-ups, merges, unmerges and new numbers.
import { OPEN_CLAIMS, STRANGER } from '../cast';
import { leftOpenIf, samePart, type ClaimRecord, type Part } from '../ledger/books';
import { entriesOf } from '../ledger/fold';
import * as merges from '../ledger/merges';
import { partsOf, sentFor, unmerged } from '../ledger/register';
import { command } from './command';
import type { Operation } from './operation';

const atFund = { at: ['fund' as const], freesRows: true };

export const setUp: Operation<Omit<ClaimRecord, 'claim'> & { number: string; meant?: string }, void> = {
  weight: 2,
  ...atFund,

  make(dice, books) {
    const { claim, policy, lossDate, insured, claimant, name, coverage } = dice.pick(OPEN_CLAIMS);
    const facts = {
      policy: dice.pick([policy, policy, policy, policy!.replace('-', ''), undefined]),
      lossDate,
      insured,
    };
    const slip = dice.pick([{}, {}, {}, {}, STRANGER, { lossDate: '2017-10-10' }, { insured: 'LOWE' }]);
    const number = dice.chance(0.2) ? dice.pick([claim!, '100']) : `NY-${books.setUps.length + 1}`;
    const part = {
      claimant: dice.pick([1, 1, claimant]),
      name: dice.pick([name, name, name, 'MOSS', undefined]),
      coverage,
    };
    return { number, ...facts, ...slip, ...part, meant: number.startsWith('NY') ? dice.maybe(0.2, claim) : undefined };
  },

  predict(books, { number, policy, lossDate, insured, claimant, name, coverage, meant }) {
    const isTaken =
      partsOf(books, number).length > 0 || books.setUps.some((each) => each.number === number || each.meant === number);
    leftOpenIf(
      isTaken || books.batches.some(({ records }) => records.some(({ claim }) => claim === number)),
      'the number is in use',
    );
    leftOpenIf(
      meant && (partsOf(books, meant).length > 0 || books.setUps.some((each) => each.meant === meant)),
      'the claim meant is there',
    );
    books.setUps.push({
      number,
      policy,
      lossDate,
      insured,
      meant,
      parts: [{ claimant, name, coverage }],
      apart: [],
      batchesBefore: books.batches.length,
      day: books.today,
    });
  },

  perform: (offices, { number, policy, lossDate, insured, claimant, name, coverage, meant }) =>
    command(offices, 'claim setup', {
      number,
      policy,
      lossDate,
      insured,
      claimant,
      claimantName: name,
      coverage,
      claim: meant,
    }),
};

/** `claim setup` with the number of a claim that is there. */
export const addPart: Operation<ClaimRecord, void> = {
  weight: 2,
  ...atFund,

  make(dice, books) {
    const own = dice.maybe(0.5, dice.pick(books.setUps));
    return own
      ? {
          claim: own.number,
          claimant: 2,
          name: dice.pick(['BELMONT', 'ELLIS', 'NASH']),
          coverage: own.parts[0].coverage,
        }
      : dice.pick(OPEN_CLAIMS);
  },

  predict(books, { claim, claimant, name, coverage }) {
    const [parts, own] = [partsOf(books, claim!), unmerged(books, claim)];
    leftOpenIf(
      parts.length === 0 || (own && sentFor(books, claim!).length > 0),
      'the claim is not there, or is disputed',
    );
    leftOpenIf(
      parts.some(
        (part) =>
          samePart(part, { claimant, coverage }) ||
          (part.claimant === claimant) !== ((part.name ?? part.insured) === name),
      ),
      'the coverage is there, or the claimant is there under another name or number',
    );
    leftOpenIf(
      entriesOf(books, claim!).some(({ action }) => action === 'recode'),
      'a set-up on a recoded claim',
    );
    if (own) own.parts = [...own.parts, { claimant, name, coverage }];
    else books.ownParts.push({ ...parts[0], claim, claimant, name, coverage, cents: undefined, kept: false });
  },

  perform: (offices, { claim, claimant, name, coverage }) =>
    command(offices, 'claim setup', { number: claim, claimant, claimantName: name, coverage }),
};

export const merge: Operation<{ number: string; claim: string }, boolean> = {
  weight: 8,
  ...atFund,

  make(dice, books) {
    const own = dice.pick(books.setUps.filter(({ merged }) => !merged));
    const likely = OPEN_CLAIMS.filter(
      ({ coverage, claim }) => coverage === own?.parts[0].coverage || claim === own?.number,
    );
    return own && { number: own.number, claim: dice.pick(dice.chance(0.8) ? likely : OPEN_CLAIMS).claim! };
  },

  predict(books, { number, claim }) {
    const [own, [sent]] = [unmerged(books, number)!, sentFor(books, claim)];
    leftOpenIf(!own, 'there is no such set-up');
    leftOpenIf(
      claim === number ? !sent : unmerged(books, claim) || !number.startsWith('NY'),
      'a merge beside a disputed number',
    );
    leftOpenIf(
      books.setUps.some((other) => other !== own && other.meant === claim),
      'two set-ups for one claim',
    );
    if (!sent) {
      leftOpenIf(
        partsOf(books, claim).length > 0 || own.apart.includes(claim),
        'a merge with a claim that a replacement dropped',
      );
      own.meant = claim;
      return true;
    }
    const { insured, differences } = merges.compare(own, sent);
    return !(insured === false && differences > 1) && merges.merge(books, own, claim);
  },

  perform: (offices, { number, claim }, goesThrough) => command(offices, 'claim merge', { number, claim }, goesThrough),
};

export const unmerge: Operation<{ number: string }, void> = {
  weight: 10,
  ...atFund,

  make(dice, books) {
    const own = dice.pick(books.setUps.filter(({ merged }) => merged));
    return own && { number: own.number };
  },

  predict(books, { number }) {
    const own = books.setUps.find((each) => each.number === number && each.merged);
    leftOpenIf(!own, 'the set-up is not merged');
    merges.unmerge(books, own!);
  },

  perform: (offices, { number }) => command(offices, 'claim unmerge', { number, reason: 'Another loss.' }),
};

export const renumber: Operation<{ number: string }, void> = {
  weight: 20,
  ...atFund,

  make(dice, books) {
    const own = dice.pick(books.setUps.filter(({ number, merged }) => !merged && sentFor(books, number).length > 0));
    return own && { number: own.number };
  },

  predict(books, { number }) {
    const [own, to] = [unmerged(books, number)!, `NY-${number}`];
    leftOpenIf(!own || sentFor(books, number).length === 0, 'the number is not disputed');
    leftOpenIf(
      books.reports.some(({ reserves }) => number in reserves),
      'a new number for a claim that was reported',
    );
    for (const held of books.held.filter(({ row }) => row.claim === number)) {
      const has = (parts: Part[]) => parts.some(({ coverage }) => coverage === held.row.coverage);
      leftOpenIf(!held.rules.includes('two claims'), 'a new number for a claim with held rows of its own');
      if (has(own.parts) || !has(sentFor(books, number))) held.rules = ['which claim'];
    }
    for (const entry of entriesOf(books, number)) entry.claim = to;
    own.number = to;
    books.moved.push(number, to);
    merges.mergeOnArrival(books, [number]);
  },

  perform: (offices, { number }) => command(offices, 'claim renumber', { number, to: `NY-${number}` }),
};
