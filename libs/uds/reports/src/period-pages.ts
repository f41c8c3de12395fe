import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import { PageSize, type Book, type NewRecord, type RecordKey } from '@claimwire/standard';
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

export interface ReportedClaim extends ClaimPeriod {
  claim: Claim;
  /** Those that were read for it: the period's, or all up to its end. */
  entries: readonly Entry[];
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

  /** With `only`, just those accounts. */
  async *pages(only?: readonly string[]): AsyncIterable<ReportedClaim[]> {
    const { book, estate, period } = this;
    const reported = this.first ? undefined : addDays(period.from, -1);
    const size = new PageSize();
    for await (const claims of inSizedPages(only ? this.loaded(only) : this.claimsDue(), size)) {
      const histories = await loadHistories(book, claims, { reported, through: period.through });
      const page = claims.map((claim) => {
        const history = histories.get(claim.account) as History;
        return { claim, entries: history.entries, ...reportClaim(estate, claim, history, period) };
      });
      size.learn(
        page.length,
        page.reduce((sum, { entries }) => sum + entries.length, 0),
      );
      yield page;
    }
  }

  /** What the next period needs to know of a page: where each claim stands, and which are open. */
  notes(page: readonly ReportedClaim[]): { positions: NewRecord[]; opened: NewRecord[]; closed: RecordKey[] } {
    const note = (kind: string, { account }: Claim, data = ''): NewRecord => ({
      kind,
      owner: account,
      key: '',
      line: 0,
      data,
    });
    const isOpen = ({ claim, fold }: ReportedClaim): boolean => !fold.closed && !claim.mergedAway;
    const loss = page.filter(({ claim }) => !claim.premium);
    return {
      positions: page
        .filter(({ entries }) => entries.length > 0)
        .map(({ claim, fold }) => note('position', claim, JSON.stringify(fold.position))),
      opened: loss
        .filter((each) => isOpen(each) && !this.wasOpen.has(each.claim.account))
        .map(({ claim }) => note('open', claim)),
      closed: loss
        .filter((each) => !isOpen(each) && this.wasOpen.has(each.claim.account))
        .map(({ claim }) => note('open', claim)),
    };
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
