// A claim's figures at the fund: its entries, one after the other, in order of their own dates.
import { codeOf, does, figuresOf } from './actions';
import { END_OF_TIME, highLevelOf, isHighLevel, partKey, samePart, sum, unique } from './books';
import type { Adoption, Books, Entry, Part } from './books';
import { capOn } from './limits';
import { partsOf, startsClosed } from './register';

export interface Coverage extends Part {
  loss: number;
  expense: number;
  /** Whose the loss reserve is: the fund's, or that of the A file with this place. */
  source?: 'fund' | number;
  recodedAway?: boolean;
  /** The coverage under which the receiver sent its reserve, where a recode has changed that. */
  sentAs?: Partial<Part>;
}

/** What an entry gives to a C report, under the code for an open claim. */
export interface Line extends Part {
  entry: Entry;
  code: string;
  cents: number;
  check?: string;
  closed: boolean;
}

interface Check {
  on: Coverage;
  code: string;
  cents: number;
  drew: number;
}

export const compareText = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

export function inOrder(entries: Entry[]) {
  const sorted = entries.toSorted(
    (a, b) => compareText(a.date, b.date) || compareText(a.slot, b.slot) || a.arrival - b.arrival,
  );
  for (const entry of sorted.filter((each) => does(each, 'void'))) {
    let paid = entries.find(({ id }) => id === entry.cancels)!;
    while (paid.cancels) paid = entries.find(({ id }) => id === paid.cancels)!;
    const at = sorted.indexOf(entry);
    let to = at;
    for (let back = at - 1; sorted[back]?.date === entry.date && sorted[back].slot === entry.slot; back--) {
      if (sorted[back].id === entry.cancels || does(sorted[back], 'recode')) break;
      if (sorted[back].action === paid.action && samePart(sorted[back], entry)) to = back;
    }
    sorted.splice(to, 0, ...sorted.splice(at, 1));
  }
  return sorted;
}

export class Claim {
  readonly coverages = new Map<string, Coverage>();
  readonly lines: Line[] = [];
  readonly checks = new Map<string, Check>();
  /** The at-cap marks by claimant, with 0 for the whole claim. */
  readonly marks = new Map<number, number>();
  readonly closedPremiums = new Set<number>();
  closed: boolean;

  constructor(
    private readonly books: Books,
    private readonly key: string,
    adoptions: Adoption[],
    entries: Entry[],
  ) {
    this.closed = startsClosed(books, key);
    for (const part of partsOf(books, key)) this.coverage(part);
    for (const adoption of adoptions) {
      Object.assign(this.coverage(adoption), { loss: adoption.cents, source: adoption.file });
      this.lapseHighLevel(adoption);
    }
    for (const entry of entries) this.take(entry);
  }

  isClosedFor = (claimant?: number) => this.closed || this.closedPremiums.has(claimant!);
  total = (codes: string[], wanted: (line: Line) => boolean = () => true) =>
    sum(this.lines, (line) => (codes.includes(line.code) && wanted(line) ? line.cents : 0));
  /** The claimants whose loss paid and reserved reach a cap, with 0 for the whole claim. */
  atCap() {
    const { settings } = this.books;
    const all = [...this.coverages.values()];
    const reaching = all.filter((part) => {
      const { cents, counts } = capOn(settings, part);
      return this.total(['310'], counts) + sum(all.filter(counts), ({ loss }) => loss) >= cents;
    });
    return unique(reaching.map(({ claimant }) => (settings.capPer ? claimant : 0)));
  }

  figures(part?: Part) {
    const within = (each: Part) => !part || samePart(each, part);
    const reserves = [...this.coverages.values()].filter(within).map(({ loss, expense }) => [loss, expense]);
    return figuresOf(reserves, this.lines.filter(within));
  }

  private coverage({ claimant, coverage }: Part) {
    const key = partKey({ claimant, coverage });
    if (!this.coverages.has(key)) this.coverages.set(key, { claimant, coverage, loss: 0, expense: 0 });
    return this.coverages.get(key)!;
  }

  private write(entry: Entry, on: Partial<Part>, code: string, cents: number, check?: string) {
    const { claimant = 0, coverage = '' } = on;
    this.lines.push({ entry, claimant, coverage, code, cents, check, closed: this.isClosedFor(claimant) });
  }

  private take(entry: Entry) {
    const [code, cents] = [codeOf(entry), entry.cents ?? 0];
    if (does(entry, 'void', 'reissue')) return this.cancel(entry);
    if (does(entry, 'mark')) return this.mark(entry);
    if (does(entry, 'recode')) return this.recode(entry);
    const on = entry.coverage ? this.coverage(entry as Part) : undefined;
    if (on && !does(entry, 'tell')) on.recodedAway = false;
    if (does(entry, 'reserve')) return this.reserve(on!, code, cents);

    this.write(entry, entry, code, does(entry, 'reimburse', 'recover') ? -cents : cents, entry.check);
    if (entry.share) this.write(entry, entry, code, entry.share, `9${entry.check}`);
    if (does(entry, 'pay')) {
      const reserve = code === '310' ? 'loss' : 'expense';
      const drew = Math.min(cents, on![reserve]);
      on![reserve] -= drew;
      this.checks.set(entry.id, { on: on!, code, cents, drew: entry.drew ?? drew });
    }
    if (does(entry, 'close')) this.close();
    if (does(entry, 'reopen')) this.closed = false;
    if (entry.action === 'return-premium' || code === '860' || entry.closes) this.closedPremiums.add(entry.claimant!);
  }

  private reserve(on: Coverage, code: string, cents: number) {
    if (this.closed) return;
    if (code === '230') return void (on.expense = cents);
    Object.assign(on, { loss: cents, source: 'fund' });
    this.lapseHighLevel(on);
    if (capOn(this.books.settings, on).cents === Infinity) return;
    const atCap = this.atCap();
    if (this.books.settings.capPer && !atCap.includes(on.claimant)) this.marks.delete(on.claimant);
    if (atCap.length === 0)
      for (const claimant of this.books.settings.capPer ? [0] : [...this.marks.keys()]) this.marks.delete(claimant);
  }

  private lapseHighLevel(part: Part) {
    const high = this.coverages.get(partKey({ claimant: part.claimant, coverage: highLevelOf(part.coverage) }));
    if (!high || isHighLevel(part.coverage)) return;
    const sameFile = this.books.batches[high.source as number]?.records ?? [];
    if (
      sameFile.some(
        (record) => record.claim === this.key && samePart(record, this.coverage(part).sentAs ?? part) && record.cents,
      )
    )
      return;
    Object.assign(high, { loss: 0, source: undefined });
  }

  private cancel(entry: Entry) {
    const paid = this.checks.get(entry.cancels!)!;
    this.write(entry, paid.on, paid.code, -paid.cents, entry.check);
    if (does(entry, 'void')) paid.on[paid.code === '310' ? 'loss' : 'expense'] += paid.drew;
    else {
      this.write(entry, paid.on, paid.code, paid.cents, entry.newCheck);
      this.checks.set(entry.id, { ...paid });
    }
  }

  private close() {
    this.closed = true;
    this.marks.clear();
    for (const each of this.coverages.values()) Object.assign(each, { loss: 0, expense: 0, source: undefined });
    for (const check of this.checks.values()) check.drew = 0;
  }

  private mark({ claimant = 0, cents = 0 }: Entry) {
    if (this.closed) return;
    if (claimant === 0 || this.marks.has(0)) this.marks.clear();
    this.marks.set(claimant, cents);
  }

  private recode(entry: Entry) {
    const from = this.coverage(entry as Part);
    const to = this.coverage({ claimant: entry.newClaimant ?? from.claimant, coverage: entry.to! });
    for (const { code, cents, check } of this.lines.filter((line) => samePart(line, from) && line.check)) {
      this.write(entry, from, code, -cents, check);
      this.write(entry, to, code, cents, check);
    }
    for (const check of this.checks.values()) if (check.on === from) check.on = to;

    const rank = ({ source }: Coverage) => (source === 'fund' ? Infinity : source!);
    if ((rank(from) ?? -1) > (rank(to) ?? -1)) to.sentAs = from.sentAs ?? from;
    if (from.source === undefined || to.source === undefined || from.source === to.source) {
      Object.assign(to, { loss: to.loss + from.loss, source: to.source ?? from.source });
    } else if (rank(from) > rank(to)) Object.assign(to, { loss: from.loss, source: from.source });
    Object.assign(to, { expense: to.expense + from.expense, recodedAway: false });
    Object.assign(from, { loss: 0, expense: 0, source: undefined, recodedAway: true, sentAs: {} });
  }
}

export const entriesOf = (books: Books, claim: string) => books.entries.filter((entry) => entry.claim === claim);

function adoptionsOf(books: Books, claim: string, asOf: string) {
  const booked = books.adoptions.filter((adoption) => adoption.claim === claim && adoption.booked <= asOf);
  return booked
    .filter((adoption) => adoption.cents > 0 && booked.findLast((other) => samePart(other, adoption)) === adoption)
    .sort((a, b) => a.file - b.file || compareText(a.coverage, b.coverage));
}

/** The claim with the entries that were booked by that day. */
export function fold(books: Books, claim: string, asOf = END_OF_TIME) {
  const notYetUndone = books.undone.filter((entry) => entry.claim === claim && entry.undoneOn > asOf);
  const booked = [...entriesOf(books, claim), ...notYetUndone].filter((entry) => entry.booked <= asOf);
  return new Claim(books, claim, adoptionsOf(books, claim, asOf), inOrder(booked));
}

/** The claim as it stands just before the place that a new entry would take, and the entries after that place. */
export function around(books: Books, entry: Entry) {
  const all = inOrder([...entriesOf(books, entry.claim), entry]);
  const at = all.indexOf(entry);
  const before = new Claim(books, entry.claim, adoptionsOf(books, entry.claim, END_OF_TIME), all.slice(0, at));
  return { before, after: all.slice(at + 1) };
}
