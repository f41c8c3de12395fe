// Rows of activity that suit the books, with the slips that people make.
import { AMOUNTS, OPEN_CLAIMS, POLICIES, coveragesLike } from '../cast';
import type { Dice } from '../dice';
import { ACTIONS, RECOVERS, does, isClaimLevel, type Action } from '../ledger/actions';
import {
  LIQUIDATED,
  UNKNOWN,
  addDays,
  firstOpenDay,
  isHighLevel,
  isPremium,
  type Books,
  type Row,
} from '../ledger/books';
import { fold } from '../ledger/fold';
import { checkPaidBy, claimOf } from '../ledger/placing';
import { allClaims, historyOf, partsOf } from '../ledger/register';

type Weights = Partial<Record<Action, number>>;

// prettier-ignore
const ON_A_LOSS: Weights = {
  reserve: 14, 'expense-reserve': 5, payment: 24, 'dcc-expense': 5, 'ao-expense': 4, void: 9, 'stop-payment': 2, reissue: 4,
  reimbursement: 2, 'dcc-reimbursement': 0.7, 'ao-reimbursement': 0.7, recovery: 10, 'dcc-recovery': 2, 'ao-recovery': 2,
  'recovery-reversal': 2, 'dcc-recovery-reversal': 0.4, 'ao-recovery-reversal': 0.4,
  'excess-recovery': 1, 'dcc-excess-recovery': 0.3, 'ao-excess-recovery': 0.3,
  close: 4, 'close-bar-date': 1, reopen: 2, transfer: 0.7, 'transfer-net-worth': 0.3, 'no-coverage': 0.3,
  'at-cap': 1.5, 'at-cap-amount': 3, deductible: 2, 'excess-of-cap': 0.4, offset: 0.4, recode: 5,
};
// prettier-ignore
const ON_A_POLICY: Weights = {
  'return-premium': 12, 'premium-expense': 3, void: 3, reissue: 1, 'premium-reimbursement': 2,
  'premium-deductible': 2, 'premium-excess': 1, 'premium-close': 3, 'premium-no-coverage': 1,
};

/** The days on which a file's rows fall: mostly in the open period, and few, so that rows share them. */
export function makeDays(dice: Dice, books: Books) {
  const open = firstOpenDay(books);
  const used = books.entries.slice(-4).map(({ date }) => date);
  return dice
    .times(1, 3, () => {
      const kind = dice.weighted({ open: 12, used: used.length, late: open > LIQUIDATED ? 4 : 0, next: 1 });
      if (kind === 'used') return dice.pick(used);
      const latest = books.entries.at(-1)?.date ?? open;
      const from = latest > open && latest < addDays(open, 22) && dice.chance(0.7) ? latest : open;
      return addDays(
        kind === 'open' ? from : open,
        { open: dice.between(0, 8), late: -dice.between(1, 28), next: 40 }[kind],
      );
    })
    .sort();
}

/** A claim to work on: mostly one that has activity already, and now and then one that has not come. */
export function pickClaim(dice: Dice, books: Books) {
  const known = allClaims(books);
  const active = [...books.entries.map(({ claim }) => claim), ...books.held.map(({ row }) => claimOf(books, row))];
  const own = books.setUps.map(({ number }) => number);
  const source = dice.weighted({
    active: Math.min(active.length, 3) * 4,
    known: known.length && 8,
    own: own.length && 8,
    any: 1,
  });
  return dice.pick({ active, known, own, any: ['100', '300', 'policy HO-7', 'policy of JORY'] }[source]);
}

function nameOf(claim: string) {
  if (!isPremium(claim)) return { claim };
  return claim.startsWith('policy of')
    ? { policy: UNKNOWN, insured: claim.slice(10) }
    : { policy: claim.slice(7), insured: 'HALE' };
}

function pickPart(dice: Dice, books: Books, claim: string, earlier: Row[]) {
  const key = claimOf(books, { claim } as Row);
  const live = [...fold(books, key).coverages.values()].filter(({ recodedAway }) => !recodedAway);
  const cast = isPremium(claim)
    ? POLICIES.filter(({ policy }) => policy === nameOf(claim).policy)
    : OPEN_CLAIMS.filter((each) => each.claim === key);
  const used = earlier.filter((row) => row.claimant && row.coverage);
  const own = books.setUps.find(({ number }) => number === claim)?.parts ?? [];
  const source = dice.weighted({
    used: used.length && 8,
    live: live.length && 8,
    own: own.length && 16,
    cast: cast.length && 1.5,
    none: 0.001,
  });
  const { claimant = 1, coverage = '635005' } = dice.pick<Partial<Row>>({ used, live, own, cast, none: [{}] }[source]);
  return { claimant, coverage };
}

export function makeRow(dice: Dice, books: Books, claim: string, date: string, above: Row[]): Row {
  const key = claimOf(books, { claim } as Row);
  const isOnClaim = (row: Row) => claimOf(books, row) === key;
  const earlier = [
    ...books.entries.filter((entry) => entry.claim === key),
    ...books.held.map(({ row }) => row).filter(isOnClaim),
    ...above.filter(isOnClaim),
  ];
  const payments = earlier.filter((row) => checkPaidBy(row) && row.check !== 'OPENING');
  const hasHistory = historyOf(books, key).length > 0;
  const part = pickPart(dice, books, claim, earlier);
  const reserved = [...fold(books, key).coverages.values()].filter(
    ({ claimant, coverage, loss }) => claimant === part.claimant && coverage !== part.coverage && loss > 0,
  );
  const weights = { ...(isPremium(claim) ? ON_A_POLICY : ON_A_LOSS) };
  if (!isPremium(claim)) {
    if (earlier.findLast((row) => does(row, 'close', 'reopen'))?.action.startsWith('close') ?? key === '400')
      weights.reopen = 25;
    if (reserved.length > 0) weights.recode = 30;
    if (isHighLevel(part.coverage)) weights.recode = 150;
    if (earlier.some((row) => does(row, 'mark'))) weights['at-cap-amount'] = 15;
    if (hasHistory) weights.recovery = 50;
    if (earlier.some((row) => does(row, 'recover'))) weights['recovery-reversal'] = 6;
  }
  let action = dice.weighted(weights);
  if (payments.length === 0 && does({ action }, 'void', 'reissue', 'recover', 'reimburse') && dice.chance(0.85)) {
    action = isPremium(claim) ? 'return-premium' : 'payment';
  }

  const serial = dice.fresh();
  const row: Row = { id: `t${serial}`, ...nameOf(claim), action, date };
  const { does: effect, code } = ACTIONS[action];
  const cents = dice.pick(AMOUNTS);
  if (effect === 'mark')
    return { ...row, claimant: dice.maybe(0.7, part.claimant), cents: code === '091' ? 200_000 + cents : undefined };
  if (isClaimLevel(row)) return row;
  if (effect === 'void' || effect === 'reissue') {
    const paid: Partial<Row> = dice.pick(payments) ?? { action: 'payment', check: '77', cents };
    const named = dice.chance(0.3) && { claimant: paid.claimant, coverage: paid.coverage };
    const amount = dice.chance(0.05) ? cents : dice.maybe(0.8, paid.cents);
    const day = paid.date! > date && paid.date! <= books.today && dice.chance(0.85) ? paid.date! : date;
    return {
      ...row,
      ...named,
      date: day,
      cents: amount,
      check: checkPaidBy(paid as Row),
      newCheck: effect === 'reissue' ? `${1000 + serial}` : undefined,
    };
  }
  if (effect === 'recode') {
    const claimants = partsOf(books, key).map(({ claimant }) => claimant);
    return {
      ...row,
      ...part,
      to: dice.maybe(0.7, dice.pick(reserved))?.coverage ?? dice.pick(coveragesLike(part.coverage)),
      newClaimant: claim === key ? dice.maybe(0.2, dice.pick(claimants)) : undefined,
    };
  }

  Object.assign(row, part);
  if (!isPremium(claim) && dice.chance(isHighLevel(part.coverage) ? 0.8 : 0.04))
    row.coverage = dice.pick(coveragesLike(part.coverage));
  if (dice.chance(0.06))
    Object.assign(row, dice.pick([{ claimant: undefined, coverage: undefined }, { coverage: undefined }]));
  if (['860', '899'].includes(code)) return row;
  if (['610', '840'].includes(code)) return { ...row, cents: dice.pick([undefined, 4000, 5000, 10_000]) };
  if (effect === 'reserve') return { ...row, cents: dice.chance(0.08) ? 0 : cents };
  if (effect === 'tell') return { ...row, cents, coverage: code === '792' ? undefined : row.coverage };

  Object.assign(row, {
    cents: effect === 'pay' || dice.chance(0.3) ? cents : dice.pick(AMOUNTS.slice(0, 3)),
    check: `${1000 + serial}`,
  });
  if (code in RECOVERS && effect === 'recover' && dice.chance(hasHistory ? 0.8 : 0.5)) {
    row.preLiquidation = dice.chance(hasHistory ? 0.9 : 0.35) ? 'history' : dice.pick(AMOUNTS);
  }
  if (effect === 'pay' && dice.chance(0.04))
    row.date = dice.pick(['2081-05-02', '2081-05-02', '2019-06-03', '2017-12-30']);
  return row;
}
