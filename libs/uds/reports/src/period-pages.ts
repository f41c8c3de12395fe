import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { CentsTotal, displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Book, type NewRecord, type Outcome, type RecordKey } from '@claimwire/standard';
import { heldThrough, type HeldMoney } from '@claimwire/uds-activity';
import { claimantIn, coverageIn, allClaims, loadClaims, type Claim, type Estate } from '@claimwire/uds-claims';
import {
  issuedFiles,
  loadHistories,
  openPeriodStart,
  periodsIn,
  type FundFold,
  type History,
} from '@claimwire/uds-ledger';
import type { Transaction } from './c-line';
import { reportClaim, type Period } from './claim-period';

const CLAIMS_PER_PAGE = 500;
const LEFT_OUT_SHOWN = 20;

export interface ReportedClaim {
  claim: Claim;
  fold: FundFold;
  hasEntries: boolean;
  transactions: Transaction[];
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

/** Goes through the claims that a period must report, and no others, and keeps count of what it finds. */
export class PeriodWalk {
  private readonly byCode = new Map<string, { records: number; total: CentsTotal }>();
  private readonly leftOut: { claim: string; claimant: string; coverage: string }[] = [];
  private readonly wasOpen = new Set<string>();
  private readonly first: boolean;
  /** Batches of claims that no report has seen yet. */
  private arrivals: NewRecord[] = [];
  private held: HeldMoney = { rows: 0, payments: 0n, recoveries: 0n };

  constructor(
    private readonly book: Book,
    private readonly estate: Estate,
    readonly period: Period,
  ) {
    this.first = period.from === estate.liquidated;
  }

  async *pages(): AsyncIterable<ReportedClaim[]> {
    const seen = new Set((await this.book.issued.find('arrival', [''])).map((record) => record.key));
    this.arrivals = (await this.book.records.find('arrival', [''])).filter((record) => !seen.has(record.key));
    const reported = this.first ? undefined : addDays(this.period.from, -1);
    for await (const page of this.book.issued.scan('open')) for (const { owner } of page) this.wasOpen.add(owner);
    // After a report of format 1, any claim may have a figure to correct, and each needs a position that a fold can resume from.
    const resumes = periodsIn(await issuedFiles(this.book)).at(-1)?.ownOrder;
    this.held = await heldThrough(this.book, this.period.through);
    for await (const claims of resumes ? this.activeClaims() : allClaims(this.book)) {
      const histories = await loadHistories(this.book, claims, { reported, through: this.period.through });
      yield claims.map((claim) => this.report(claim, histories.get(claim.account) as History));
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
        .filter(({ hasEntries }) => hasEntries)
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

  totalOf(code: string): bigint {
    return this.byCode.get(code)?.total.value ?? 0n;
  }

  /** What the walk found, once it has ended. */
  summary(): Outcome {
    const codes = [...this.byCode].sort().map(([code, { records, total }]) => ({ code, records, cents: total.value }));
    const [records, total] = [
      codes.reduce((sum, each) => sum + each.records, 0),
      codes.reduce((sum, each) => sum + each.cents, 0n),
    ];
    const rows = codes.map((each) => [each.code, String(each.records), displayCents(each.cents)]);
    const lines = [
      `${this.period.from} to ${this.period.through}: ${countOf(records, 'record')}, with a net total of ${displayCents(total)}.`,
    ];
    if (rows.length > 0) lines.push(textTable(['Code', 'Records', 'Amount'], rows));
    if (this.leftOut.length > 0) {
      lines.push(`Left out until a recode gives a specific coverage (${this.leftOut.length}):`);
      lines.push(
        ...this.leftOut
          .slice(0, LEFT_OUT_SHOWN)
          .map(({ claim, claimant, coverage }) => `  claim ${claim}, claimant ${claimant}, coverage ${coverage}`),
      );
    }
    const { rows: heldRows, payments, recoveries } = this.held;
    if (heldRows > 0)
      lines.push(
        `Still held, and so not in this report: ${countOf(heldRows, 'row')}, with payments of ${displayCents(payments)} and ` +
          `recoveries of ${displayCents(recoveries)}. "claimwire held list" shows why. A row that is released later goes in the period then open.`,
      );
    const held = { rows: heldRows, payments: formatCents(payments), recoveries: formatCents(recoveries) };
    const byCode = codes.map(({ code, records: count, cents }) => ({
      code,
      records: count,
      total: formatCents(cents),
    }));
    return {
      data: { ...this.period, records, total: formatCents(total), byCode, leftOut: this.leftOut, held },
      text: lines.join('\n'),
    };
  }

  private report(claim: Claim, history: History): ReportedClaim {
    const { fold, transactions, leftOut } = reportClaim(this.estate, claim, history, this.period);
    for (const { code, cents } of transactions) {
      let tally = this.byCode.get(code);
      if (!tally) this.byCode.set(code, (tally = { records: 0, total: new CentsTotal() }));
      tally.records++;
      tally.total.add(cents);
    }
    for (const part of leftOut)
      this.leftOut.push({ claim: claim.number, claimant: claimantIn(part), coverage: coverageIn(part) });
    return { claim, fold, hasEntries: history.entries.length > 0, transactions };
  }

  /** Those that were open at the last report, have come since, or have entries in this period. */
  private async *activeClaims(): AsyncIterable<Claim[]> {
    const { journal, records } = this.book;
    const accounts = new Set([...this.wasOpen, ...(await journal.accounts(this.period))]);
    for (const batchId of new Set(this.arrivals.map(({ data }) => Number(data)))) {
      for await (const page of records.scan('claim', { batchId }))
        for (const { owner, data } of page) if (data[0] === 'A') accounts.add(owner);
    }
    const sorted = [...accounts].sort();
    for (let at = 0; at < sorted.length; at += CLAIMS_PER_PAGE)
      yield [...(await loadClaims(records, sorted.slice(at, at + CLAIMS_PER_PAGE))).values()];
  }
}
