// Whether one row is posted, held or rejected, as the books stand.
import { codeOf, does, isMoney, RECOVERS, sideOf, whenOpen } from './actions';
import { LIQUIDATED, addDays, isHighLevel, isPremium, leftOpenIf, partKey, samePart, sum } from './books';
import type { Books, Entry, HeldRow, Part, Row } from './books';
import { around, entriesOf, fold, type Claim } from './fold';
import { capOn, closesPremium, deductedWith, deductibleFor, isBarred, isLossTooLate } from './limits';
import { checkPaidBy, claimOf, isCancelled, place, type Stop } from './placing';
import { awaitingClaims, historyOf } from './register';

interface Case {
  books: Books;
  row: Row;
  entry: Entry;
  before: Claim;
  after: Entry[];
  /** The claim with all its entries, whatever their dates. */
  whole: Claim;
  /** The claim's other rows that are held, or still to be judged. */
  waiting: Row[];
}

export function judge(books: Books, { row, rules, waived }: HeldRow, others: Row[]): Entry | Stop {
  if (rules.includes('which claim') && !waived.includes('which claim')) {
    leftOpenIf(
      entriesOf(books, row.claim!).some(({ coverage, to }) => (to ?? coverage) === row.coverage),
      'a row of either claim, on a coverage that one of them has used since',
    );
    return ['which claim'];
  }
  if (row.claim && row.coverage && isHighLevel(row.coverage) && !does(row, 'recode')) return 'rejected';
  const entry = place(books, row, others);
  const isFarAhead = row.date > addDays(books.today, 366);
  leftOpenIf(isFarAhead && entry === 'rejected', 'a row from far ahead would be rejected as well');
  leftOpenIf(row.date < LIQUIDATED && Array.isArray(entry), 'a row from before the liquidation would be held as well');
  if (row.date < LIQUIDATED) return 'rejected';
  const mayBeInOpening = isInOpening(books, row) && !waived.includes('opening balances');
  const isStopped = entry === 'rejected' || Array.isArray(entry);
  leftOpenIf(mayBeInOpening && isStopped, 'a row from before the opening balances would be stopped as well');
  if (entry === 'rejected' || Array.isArray(entry)) return entry;
  const waiting = others.filter((other) => claimOf(books, other) === entry.claim);
  const it: Case = { books, row, entry, waiting, whole: fold(books, entry.claim), ...around(books, entry) };
  if (row.action.endsWith('deductible')) entry.cents ??= deductibleFor(books.settings, codeOf(entry));
  if (codeOf(entry) === '840') entry.closes = closesPremium(books, it.whole, entry);
  const isRejected = REJECTING.some((rejects) => rejects(it));
  if (row.preLiquidation !== undefined) entry.share = receiversShare(it);
  // Only an operator frees a repeated check, even if the first is voided meanwhile.
  const holds = (rule: string) => HOLDING[rule](it) || (rule === 'same check' && rules[0] === rule);
  const holding = Object.keys(HOLDING).filter((rule) => !waived.includes(rule) && holds(rule));
  leftOpenIf((isFarAhead || mayBeInOpening) && isRejected, 'a row that its date holds would be rejected as well');
  if (isRejected) return 'rejected';
  return holding.length > 0 ? holding : entry;
}

const isInOpening = ({ movedIn }: Books, row: Row) =>
  Boolean(movedIn?.bySheet) && row.date <= movedIn!.through && isMoney(row);

const REJECTING: ((it: Case) => boolean)[] = [
  function isOnHighLevel({ entry }) {
    if (isPremium(entry.claim)) return false;
    return isHighLevel((does(entry, 'recode') ? entry.to : entry.coverage) ?? '');
  },

  function needsAnOpenClaim({ entry, before }) {
    const needs =
      (does(entry, 'reserve') && entry.cents! > 0) ||
      does(entry, 'mark', 'close') ||
      ['860', '870'].includes(codeOf(entry));
    return needs ? before.isClosedFor(entry.claimant) : does(entry, 'reopen') && !before.closed;
  },

  function breaksAlternation({ entry, after, waiting }) {
    const next = after.find((each) => does(each, 'close', 'reopen'));
    if (!does(entry, 'close', 'reopen') || !next) return false;
    const between = waiting.filter(
      (row) => does(row, 'close', 'reopen') && row.date >= entry.date && row.date <= next.date,
    );
    leftOpenIf(
      between.length > 1 || between.some(({ date }) => date === entry.date || date === next.date),
      'closes and reopenings crowd in before a later one',
    );
    const opposite = (row: Row) => does(row, 'close') !== does(entry, 'close');
    return !opposite(next) && !between.some(opposite);
  },

  function isBeforeItsRecode({ entry, after }) {
    const recodes = after.filter((each) => does(each, 'recode'));
    leftOpenIf(recodes.length > 0 && does(entry, 'void', 'reissue', 'recode'), 'a void or recode goes before a recode');
    const moved = recodes.filter((recode) => samePart(recode, entry));
    leftOpenIf(moved.length > 0 && does(entry, 'tell'), 'a row that no recode would move goes before one');
    return moved.length > 0 && !does(entry, 'reserve');
  },

  function isAnUnfitRecode({ entry, before, after }) {
    if (!does(entry, 'recode')) return false;
    const source = before.coverages.get(partKey(entry));
    leftOpenIf(!source || source.recodedAway, 'a recode of a coverage that is not there');
    const later = after.filter((each) => samePart(each, entry));
    if (later.some((each) => each.date > entry.date && !does(each, 'tell', 'recode'))) return true;
    leftOpenIf(later.length > 0, 'a recode goes before a row of its day, or one that it would not move');
    return samePart(entry, { claimant: entry.newClaimant ?? entry.claimant, coverage: entry.to });
  },

  function exceedsDeductible({ books, entry, whole }) {
    if (!entry.action.endsWith('deductible')) return false;
    const most = deductibleFor(books.settings, codeOf(entry));
    leftOpenIf(!most, 'a deductible where the estate has none');
    return deductedWith(books, whole, codeOf(entry), entry) > most!;
  },
];

const HOLDING: Record<string, (it: Case) => boolean> = {
  'far ahead': ({ books, row }) => row.date > addDays(books.today, 366),

  'opening balances': ({ books, row }) => isInOpening(books, row),

  'same check'({ books, entry, whole }) {
    if (does(entry, 'recover', 'reimburse', 'give back')) {
      const cents = does(entry, 'give back') ? entry.cents : -entry.cents!;
      const lines = whole.lines.filter((line) => line.check === entry.check && line.code === codeOf(entry));
      leftOpenIf(lines.length > 1, 'money comes back again after it was moved');
      return lines.some((line) => line.cents === cents && samePart(line, entry));
    }
    if (!does(entry, 'pay')) return false;
    return entriesOf(books, entry.claim).some((other) => {
      const paid = whole.checks.get(other.id);
      if (checkPaidBy(other) !== entry.check || paid?.cents !== entry.cents || paid?.code !== codeOf(entry))
        return false;
      leftOpenIf(
        !samePart(other, paid.on) || other.claimant !== entry.claimant,
        'a check comes again after it was moved',
      );
      return other.coverage === entry.coverage && (other.date === entry.date || !isCancelled(books, other.id));
    });
  },

  'loss days': ({ books, entry, whole }) =>
    entry.action === 'payment' && whole.total(['310']) <= 0 && isLossTooLate(books, entry.claim),

  'bar date': ({ books, entry, whole }) =>
    entry.action === 'payment' && whole.total(['310']) <= 0 && isBarred(books, entry.claim),

  cap({ books: { settings }, entry, whole }) {
    if (entry.action === 'return-premium')
      return whole.total(['820']) + entry.cents! > (settings.premiumCap ?? settings.cap ?? Infinity);
    if (entry.action !== 'payment') return false;
    const { cents, counts } = capOn(settings, entry as Part);
    return whole.total(['310'], counts) + entry.cents! > cents;
  },

  /** What goes on to the receiver is not weighed (UDS manual 13.6, Q.38 to Q.40). */
  'net paid'({ entry, whole, waiting }) {
    if (!does(entry, 'recover', 'reimburse')) return false;
    const above = entry.cents! - (entry.share ?? 0) - whole.total(sideOf(codeOf(entry)));
    const shares = waiting.filter(
      (row) => row.action.includes('excess') && codeOf(row) === codeOf(entry) && row.date === entry.date,
    );
    if (above <= 0 || shares.length === 0) return above > 0;
    const [share] = shares;
    leftOpenIf(
      shares.length > 1 || !samePart(share, entry) || share.time !== entry.time || entry.share,
      "a recovery above net paid, and the receiver's share in rows that are not plainly its own",
    );
    return share.cents! < above || share.cents! > entry.cents!;
  },

  recovered: ({ entry, whole }) =>
    does(entry, 'give back') && entry.cents! > -whole.total([codeOf(entry)], (line) => samePart(line, entry)),

  split({ books, entry, waiting }) {
    if (entry.preLiquidation === undefined) return false;
    const lacksHistory =
      codeOf(entry) === '550' ||
      historyOf(books, entry.claim).length === 0 ||
      awaitingClaims(books).some(({ key, type }) => key === entry.claim && type === 'G');
    if (entry.preLiquidation === 'history' && lacksHistory) return true;
    const earlier = waiting.filter(
      (row) => does(row, 'pay') && codeOf(row) === RECOVERS[codeOf(entry)] && row.date <= entry.date,
    );
    leftOpenIf(
      earlier.some(
        (row) => row.date === entry.date && (row.time || entry.time || waiting.some((other) => does(other, 'recode'))),
      ),
      'a split and a waiting payment share a day, with times or a recode',
    );
    return earlier.length > 0;
  },
};

/** UDS manual 13.6, Q.39 and Q.41: each side's share is in proportion to what it paid. */
function receiversShare({ books, entry, before }: Case) {
  const code = RECOVERS[codeOf(entry)];
  const history = historyOf(books, entry.claim);
  const theirs =
    entry.preLiquidation === 'history'
      ? sum(history, (record) => (whenOpen(record.code!) === code ? record.cents : 0))
      : entry.preLiquidation!;
  const ours = before.total([code]);
  leftOpenIf(theirs < 0 || ours < 0, 'a split on less than nothing paid');
  return theirs === 0 ? 0 : Math.floor((2 * entry.cents! * theirs + theirs + ours) / (2 * (theirs + ours)));
}
