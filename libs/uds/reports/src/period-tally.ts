import { CentsTotal, displayCents, formatCents } from '@claimwire/money';
import { countOf, textTable, type Outcome } from '@claimwire/standard';
import type { HeldMoney } from '@claimwire/uds-activity';
import { claimantIn, coverageIn } from '@claimwire/uds-claims';
import type { Period } from './claim-period';
import type { ReportedClaim } from './period-pages';

const LEFT_OUT_SHOWN = 20;

/** What a C report holds, by transaction code. */
export class PeriodTally {
  private readonly byCode = new Map<string, { records: number; total: CentsTotal; rest: bigint }>();
  private readonly leftOut: { claim: string; claimant: string; coverage: string }[] = [];

  constructor(readonly period: Period) {}

  addClaim({ claim, transactions, leftOut }: ReportedClaim): void {
    for (const { code, cents } of transactions) {
      const tally = this.of(code);
      tally.records++;
      tally.total.add(cents);
    }
    for (const part of leftOut)
      this.leftOut.push({ claim: claim.number, claimant: claimantIn(part), coverage: coverageIn(part) });
  }

  /** Many records at once, or with negative numbers, takes them off. */
  addSum(code: string, records: number, cents: bigint): void {
    this.of(code).records += records;
    this.of(code).rest += cents;
  }

  totalOf(code: string): bigint {
    return this.of(code).total.value + this.of(code).rest;
  }

  summary({ rows: heldRows, payments, recoveries }: HeldMoney): Outcome {
    const codes = [...this.byCode]
      .filter(([, { records }]) => records > 0)
      .sort()
      .map(([code, { records }]) => ({ code, records, cents: this.totalOf(code) }));
    const records = codes.reduce((sum, each) => sum + each.records, 0);
    const total = codes.reduce((sum, each) => sum + each.cents, 0n);
    const rows = codes.map((each) => [each.code, String(each.records), displayCents(each.cents)]);
    const lines = [
      `${this.period.from} to ${this.period.through}: ${countOf(records, 'record')}, with a net total of ${displayCents(total)}.`,
    ];
    if (rows.length > 0) lines.push(textTable(['Code', 'Records', 'Amount'], rows));
    if (this.leftOut.length > 0)
      lines.push(`Left out until a recode gives a specific coverage (${this.leftOut.length}):`);
    for (const { claim, claimant, coverage } of this.leftOut.slice(0, LEFT_OUT_SHOWN))
      lines.push(`  claim ${claim}, claimant ${claimant}, coverage ${coverage}`);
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

  private of(code: string): { records: number; total: CentsTotal; rest: bigint } {
    let tally = this.byCode.get(code);
    if (!tally) this.byCode.set(code, (tally = { records: 0, total: new CentsTotal(), rest: 0n }));
    return tally;
  }
}
