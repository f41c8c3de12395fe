import type { IsoDate } from '@claimwire/calendar';
import type { Findings, Observation, Rule } from '@claimwire/findings';
import type { Field } from '@claimwire/fixed-width';
import type { Places } from '@claimwire/rma-providers';
import type { Row, TableDefinition } from '@claimwire/standard';
import type { NamedCrops } from '../crops';

export interface EditContext {
  readonly today: IsoDate;
  /** The reinsurance year. */
  readonly year: number;
  readonly places: Places;
  readonly crops: NamedCrops;
  /** The pro-ration factor of each state that has one this year. */
  readonly subsidyFactors: ReadonlyMap<string, string>;
}

/** A rule that one record passes or fails with no stored state. */
export interface Edit<R> extends Rule {
  readonly field: Field;
  /** The records that it is for, if not all. */
  applies?(record: R, context: EditContext): boolean;
  /** The edit is given these rows. While the table isn't loaded it is listed as skipped, or else is run with none. */
  readonly needs?: { table: TableDefinition; keys(record: R, context: EditContext): readonly string[]; orElse?: 'run' };
  fails(record: R, context: EditContext, rows: readonly Row[]): boolean;
  message(record: R, context: EditContext, rows: readonly Row[]): string;
}

/** A record with the number of its line. Its text is the sender's 550 positions. */
export interface Line {
  readonly line: number;
  readonly text: string;
  rejected: boolean;
}

export const cite = (type: string, place: string): string => `RMA Appendix III, record type ${type}, ${place}`;

/** An entry of the catalogue, with nothing hung on it. */
export const ruleOf = ({ code, severity, source, summary, advice, fixed }: Rule): Rule => ({
  code,
  severity,
  source,
  summary,
  advice,
  ...(fixed && { fixed }),
});

/** Records a finding about a field, and rejects the record unless it is a warning. Gives whether it did. */
export function report(
  findings: Findings,
  rule: Rule,
  record: Line,
  field: Field,
  message: string | (() => string),
): boolean {
  const observe = (): Observation => {
    const { name, position, length, kind } = field;
    const text = field.text(record.text).replace(/\p{Cc}/gu, '\ufffd');
    // What strays into a filler may be anything, a tax number too.
    const value = kind.shape === 'filler' || length > 20 ? text.replace(/\d/g, '*') : text;
    return {
      line: record.line,
      field: name,
      position,
      length,
      value,
      message: typeof message === 'string' ? message : message(),
    };
  };
  const rejects = findings.add(rule, observe) !== 'warning';
  record.rejected ||= rejects;
  return rejects;
}
