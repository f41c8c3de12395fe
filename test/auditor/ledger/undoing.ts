// Taking rows back: which others depend on them, and what the next report must reverse.
import { codeOf, does, isMoney, RECOVERS, sideOf } from './actions';
import { addDays, firstOpenDay, leftOpenIf, samePart, unique, type Books, type Entry, type Part } from './books';
import { entriesOf, fold, inOrder, type Claim } from './fold';
import { capOn } from './limits';
import { partsOf, requireOwnPartsPlain, startsClosed } from './register';

interface Case {
  books: Books;
  gone: Entry;
  /** The code of the money that it moved, if any. */
  code?: string;
  /** The claim's rows in the order of the fold, those that stay, and those of them that come after it. */
  ordered: Entry[];
  staying: Entry[];
  later: Entry[];
  /** The claim as it is, and as it would be. */
  now: Claim;
  then: Claim;
}

/** Whether a figure that may not be negative would be so. */
function wouldFall(figure: (claim: Claim) => number, { now, then }: Case) {
  const falls = figure(then) < Math.min(0, figure(now));
  leftOpenIf(falls && figure(now) < 0, 'an undo makes worse what was released');
  return falls;
}

/** The entries that find their claim open or closed when they need the opposite. */
function outOfTurn(books: Books, entries: Entry[]) {
  let closed = entries.length > 0 && startsClosed(books, entries[0].claim);
  return entries.filter((entry) => {
    const wasClosed = closed;
    if (does(entry, 'close', 'reopen')) return (closed = does(entry, 'close')) === wasClosed;
    return closed && (does(entry, 'mark') || (does(entry, 'reserve') && entry.cents! > 0));
  });
}

const DEPENDENCIES: ((it: Case) => boolean)[] = [
  function isRecoded({ gone, ordered, staying, later }) {
    const recodes = later.filter((entry) => does(entry, 'recode') && samePart(entry, gone));
    leftOpenIf(recodes.length > 0 && !isMoney(gone), 'an undo of a row without money before its recode');
    const goesWithItsPair = ordered.some(
      (other) => !staying.includes(other) && (other.id === gone.cancels || other.cancels === gone.id),
    );
    leftOpenIf(recodes.length > 0 && goesWithItsPair, 'an undo of a payment and its void, before a recode');
    return recodes.length > 0;
  },

  function madeACoverage({ books, gone, staying, later }) {
    const made = does(gone, 'recode') ? { claimant: gone.newClaimant ?? gone.claimant, coverage: gone.to } : gone;
    const users = later.filter((entry) => samePart(entry, made));
    if (!made.coverage || users.length === 0) return false;
    const isRegistered = partsOf(books, gone.claim).some((part) => samePart(part, made));
    if (!does(gone, 'recode')) {
      const mayBeGone = !isRegistered || staying.some((entry) => does(entry, 'recode'));
      leftOpenIf(mayBeGone && does(users[0], 'tell', 'recode'), 'an undo of the row that added a coverage');
      return false;
    }
    leftOpenIf(
      isRegistered ||
        staying.some((entry) => !later.includes(entry) && (samePart(entry, made) || entry.to === gone.to)),
      'an undo of a recode to a coverage that was there, and has been used since',
    );
    return true;
  },

  function coversMoneyBack(it) {
    const { code, staying } = it;
    if (!code) return false;
    const side = sideOf(code);
    const falls = wouldFall((claim) => claim.total(side), it);
    leftOpenIf(
      falls && !staying.some((entry) => does(entry, 'recover', 'reimburse') && side.includes(codeOf(entry))),
      'less than nothing is paid, with no row to blame',
    );
    return falls;
  },

  function coversAReversal(it) {
    const { gone } = it;
    return does(gone, 'recover') && wouldFall((claim) => -claim.total([codeOf(gone)], (on) => samePart(on, gone)), it);
  },

  function weighedAShare({ gone, code, staying, later }) {
    const splits = staying.filter((entry) => entry.preLiquidation !== undefined && RECOVERS[codeOf(entry)] === code);
    if (splits.length === 0) return false;
    const weighed = splits.filter((entry) => entry.share && later.includes(entry) && entry.arrival > gone.arrival);
    leftOpenIf(
      weighed.length === 0 || !does(gone, 'pay'),
      'an undo of money beside a share that it may not have changed',
    );
    return true;
  },

  function gaveAStatus({ books, gone, staying, ordered }) {
    if (!does(gone, 'close', 'reopen')) return false;
    const wereOut = outOfTurn(books, ordered);
    const wouldBe = outOfTurn(books, staying).filter((entry) => !wereOut.includes(entry));
    leftOpenIf(
      wouldBe.length > 0 && wouldBe.every((entry) => does(entry, 'mark')),
      'an undo of the reopening before a mark',
    );
    return wouldBe.length > 0;
  },

  function madeRoom({ books: { settings }, gone, code, staying, now, then }) {
    if (!does(gone, 'void', 'reimburse') || (code !== '310' && code !== '820')) return false;
    const { cents, counts } =
      code === '310'
        ? capOn(settings, gone as Part)
        : { cents: settings.premiumCap ?? settings.cap ?? Infinity, counts: () => true };
    if (then.total([code], counts) <= cents) return false;
    const hasLaterPayment = staying.some(
      (entry) =>
        does(entry, 'pay') &&
        codeOf(entry) === code &&
        counts(entry as Part) &&
        entry.arrival > gone.arrival &&
        entry.date > gone.date,
    );
    leftOpenIf(
      now.total([code], counts) > cents || !hasLaterPayment,
      'an undo passes the cap, with no later payment to blame',
    );
    return true;
  },
];

function hasDependants(books: Books, claim: string, leaving: Entry[]) {
  const ordered = inOrder(entriesOf(books, claim));
  const staying = ordered.filter((entry) => !leaving.includes(entry));
  if (staying.some(({ cancels }) => leaving.some(({ id }) => id === cancels))) return true;
  const [now, then] = [fold(books, claim), fold({ ...books, entries: staying }, claim)];
  return ordered.some((gone, at) => {
    if (!leaving.includes(gone)) return false;
    const code = isMoney(gone) ? now.lines.find(({ entry }) => entry === gone)!.code : undefined;
    const later = ordered.slice(at).filter((entry) => staying.includes(entry));
    return DEPENDENCIES.some((depends) => depends({ books, gone, code, ordered, staying, later, now, then }));
  });
}

/** Takes these entries back. It returns false, and changes nothing, if others depend on them. */
export function undo(books: Books, leaving: Entry[]) {
  const claims = unique(leaving.map(({ claim }) => claim));
  if (claims.some((claim) => hasDependants(books, claim, leaving))) return false;
  const date = firstOpenDay(books);
  for (const claim of claims) {
    leftOpenIf(
      books.moved.includes(claim) &&
        leaving.some((entry) => entry.claim === claim && (entry.booked < date || does(entry, 'close', 'reopen'))),
      'an undo of a reported row, or of a status, on a claim that was merged',
    );
    for (const { entry, claimant, coverage, code, cents, check } of fold(books, claim, addDays(date, -1)).lines) {
      if (leaving.includes(entry) && (check || code === '840'))
        books.corrections.push({ claim, claimant, coverage, code, date, cents: -cents, check });
    }
  }
  books.entries = books.entries.filter((entry) => !leaving.includes(entry));
  for (const entry of leaving) {
    books.undone.push({ ...entry, undoneOn: entry.booked < date ? date : entry.booked });
    delete books.posted[entry.id];
  }
  for (const claim of claims) requireOwnPartsPlain(books, claim);
  return true;
}
