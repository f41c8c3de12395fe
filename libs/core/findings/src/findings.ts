import type { Rule, Severity } from './rule';

export const FINDINGS_KEPT_PER_CODE = 1000;

/** What a rule saw. Personal numbers and birth dates must be masked before they get here. */
export interface Observation {
  /** Counts from 1, the header included. Absent for a finding about the whole file. */
  line?: number;
  /** The standard's own name or tag. */
  field?: string;
  /** The field's first byte in a fixed-width record, or the column in XML, counted from 1. */
  position?: number;
  /** The field's width in a fixed-width record. */
  length?: number;
  value?: string;
  message: string;
}

export interface Finding extends Observation {
  code: string;
  severity: Severity;
  source: string;
}

export interface SkippedEdit {
  code: string;
  reason: string;
}

export interface FindingSummary {
  findings: Finding[];
  findingCounts: Record<string, number>;
  skipped: SkippedEdit[];
}

export type SeverityOverrides = Readonly<Record<string, Severity>>;

const UNPRINTABLE = /[\p{Cc}\p{Cs}]/gu;

/** A finding quotes the sender's text, and Postgres can't read JSON that holds a NUL or half of a surrogate pair. */
function printable(seen: Observation): Observation {
  const clean = { ...seen };
  for (const key of ['field', 'value', 'message'] as const) {
    if (seen[key] !== undefined) clean[key] = seen[key].replace(UNPRINTABLE, '\ufffd');
  }
  return clean;
}

/** A batch's findings: the first thousand of each code, and true counts. */
export class Findings {
  private readonly kept: Finding[] = [];
  private readonly counts = new Map<string, number>();
  private readonly skipped = new Map<string, string>();

  constructor(
    private readonly overrides: SeverityOverrides = {},
    earlier?: FindingSummary,
  ) {
    if (!earlier) return;
    this.kept = [...earlier.findings];
    this.counts = new Map(Object.entries(earlier.findingCounts));
    for (const { code, reason } of earlier.skipped) this.skipped.set(code, reason);
  }

  /** The severity in force for this book. */
  severityOf(rule: Rule): Severity {
    return rule.fixed ? rule.severity : (this.overrides[rule.code] ?? rule.severity);
  }

  /**
   * Records a finding, and returns the severity in force, which decides the record's fate.
   * Pass a function in a hot path: it is called only for the findings that are kept.
   */
  add(rule: Rule, observation: Observation | (() => Observation)): Severity {
    const severity = this.severityOf(rule);
    const count = (this.counts.get(rule.code) ?? 0) + 1;
    this.counts.set(rule.code, count);
    if (count <= FINDINGS_KEPT_PER_CODE) {
      const seen = typeof observation === 'function' ? observation() : observation;
      this.kept.push({ code: rule.code, severity, ...printable(seen), source: rule.source });
    }
    return severity;
  }

  /** Notes that an edit could not run. It is never counted as passed. */
  skip(rule: Rule, reason: string): void {
    if (!this.skipped.has(rule.code)) this.skipped.set(rule.code, reason);
  }

  count(rule: Rule): number {
    return this.counts.get(rule.code) ?? 0;
  }

  summary(): FindingSummary {
    return {
      findings: this.kept.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
      findingCounts: Object.fromEntries(this.counts),
      skipped: [...this.skipped].map(([code, reason]) => ({ code, reason })),
    };
  }
}
