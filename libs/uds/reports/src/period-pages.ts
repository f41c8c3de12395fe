import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { inRuns, PageSize, readingAhead, type Book, type NewRecord, type RecordKey } from '@claimwire/standard';
import { allClaims, loadClaims, type Claim, type Estate } from '@claimwire/uds-claims';
import {
  inSizedPages,
  issuedFiles,
  loadHistories,
  openPeriodStart,
  periodsIn,
  type History,
} from '@claimwire/uds-ledger';
import { reportClaim, type ClaimPeriod, type Period } from './claim-period';

const CLAIMS_PER_PAGE = 500;
const RUNS_PER_PAGE = 12;

export interface ReportedClaim extends ClaimPeriod {
  claim: Claim;
  /** Those that were read for it: the period's, or all up to its end. */
  entries: readonly Entry[];
}

/** What the next period needs to know: where each claim stands, and which are open. */
export interface PeriodNotes {
  positions: NewRecord[];
  opened: NewRecord[];
  closed: RecordKey[];
}

/** The period that the next report would cover. */
export function nextPeriod(estate: Estate, reported: IsoDate | undefined, through: IsoDate): Period {
  const from = openPeriodStart(estate, reported);
  if (through >= from) return { from, through };
  throw new Refusal(
    reported
      ? `The books are reported through ${reported}, and no report ended on ${through}. "claimwire report list" shows those that were issued.`
      : `The first report runs from the liquidation, ${from}, so it can't end on ${through}.`,
  );
}

/** Goes through the claims that a period must report, and no others. */
export class PeriodWalk {
  private readonly wasOpen = new Set<string>();
  private readonly first: boolean;
  /** Batches of claims that no report has seen yet. */
  private arrivals: NewRecord[] = [];

  constructor(
    private readonly book: Book,
    private readonly estate: Estate,
    readonly period: Period,
  ) {
    this.first = period.from === estate.liquidated;
  }

  /** A few claims at a time, so that what is made of them dies young. With `only`, just those accounts. */
  async *pages(only?: readonly string[]): AsyncIterable<ReportedClaim[]> {
    const { book, estate, period } = this;
    const reported = this.first ? undefined : addDays(period.from, -1);
    const size = new PageSize();
    const read = async (claims: Claim[]): Promise<[Claim[], Map<string, History>]> => {
      const histories = await loadHistories(book, claims, { reported, through: period.through });
      size.learn(
        claims.length,
        [...histories.values()].reduce((sum, { entries }) => sum + entries.length, 0),
      );
      return [claims, histories];
    };
    const pages = inSizedPages(only ? this.loaded(only) : this.claimsDue(), size);
    for await (const [claims, histories] of readingAhead(pages, read)) {
      for await (const run of inRuns(claims, Math.ceil(size.accounts / RUNS_PER_PAGE))) {
        yield run.map((claim) => {
          const history = histories.get(claim.account) as History;
          return { claim, entries: history.entries, ...reportClaim(estate, claim, history, period) };
        });
      }
    }
  }

  note({ positions, opened, closed }: PeriodNotes, { claim, entries, fold }: ReportedClaim): void {
    const noteOf = (kind: string, data = ''): NewRecord => ({ kind, owner: claim.account, key: '', line: 0, data });
    if (entries.length > 0) positions.push(noteOf('position', JSON.stringify(fold.position)));
    const isOpen = !fold.closed && !claim.mergedAway;
    if (!claim.premium && isOpen !== this.wasOpen.has(claim.account)) (isOpen ? opened : closed).push(noteOf('open'));
  }

  get arrivalNotes(): NewRecord[] {
    return this.arrivals.map(({ kind, owner, key }) => ({ kind, owner, key, line: 0, data: '' }));
  }

  /** Those that were open at the last report, have come since, or have entries in this period. */
  private async *claimsDue(): AsyncIterable<Claim[]> {
    const { journal, records, issued } = this.book;
    const seen = new Set((await issued.find('arrival', [''])).map((record) => record.key));
    this.arrivals = (await records.find('arrival', [''])).filter((record) => !seen.has(record.key));
    for await (const page of issued.scan('open')) for (const { owner } of page) this.wasOpen.add(owner);
    // After a report of format 1, any claim may have a figure to correct, and each needs a position that a fold can resume from.
    if (!periodsIn(await issuedFiles(this.book)).at(-1)?.ownOrder) return yield* allClaims(this.book);
    const accounts = new Set([...this.wasOpen, ...(await journal.accounts(this.period))]);
    for (const batchId of new Set(this.arrivals.map(({ data }) => Number(data)))) {
      for await (const page of records.scan('claim', { batchId }))
        for (const { owner, data } of page) if (data[0] === 'A') accounts.add(owner);
    }
    yield* this.loaded([...accounts].sort());
  }

  private async *loaded(accounts: readonly string[]): AsyncIterable<Claim[]> {
    for (let at = 0; at < accounts.length; at += CLAIMS_PER_PAGE)
      yield [...(await loadClaims(this.book.records, accounts.slice(at, at + CLAIMS_PER_PAGE))).values()];
  }
}
