export const severities = ['error', 'hold', 'warning'] as const;
export type Severity = (typeof severities)[number];

/** One entry of the rule catalogue. `explain` and the rule reference are made from these. */
export interface Rule {
  /** Public and permanent, such as `uds.coverage.unknown`. */
  readonly code: string;
  readonly severity: Severity;
  /** Where the standard says so, or `Claimwire` for a decision of ours. */
  readonly source: string;
  /** What the rule asks for, in one sentence. */
  readonly summary: string;
  /** What to do about a finding, in one sentence. */
  readonly advice: string;
  /** No book may change this rule's severity: it guards a control total, or a value that can't be stored without it. */
  readonly fixed?: boolean;
}

/** Declares a rule. A standard may hang more on it, such as its own `fails` and `message`. */
export function rule<const R extends Rule>(definition: R): R {
  return definition;
}
