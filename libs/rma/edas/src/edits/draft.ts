import type { IsoDate } from '@claimwire/calendar';
import type { Findings } from '@claimwire/findings';
import type { TableDefinition } from '@claimwire/standard';
import type { Form, Values } from '../forms';
import type { ReferenceData } from '../reference-data';
import { rules, type RuleName } from '../rules';
import type { Fault } from '../section';

export interface Surroundings {
  readonly today: IsoDate;
  readonly data: ReferenceData;
  readonly findings: Findings;
}

/** Where edits put what they find. */
export class Examination<S extends Surroundings = Surroundings> {
  readonly faults: Fault[] = [];

  constructor(readonly around: S) {}

  fault(rule: RuleName, tag: string | undefined, message: string): undefined {
    if (!this.faults.some((known) => known.rule === rule && known.tag === tag))
      this.faults.push({ rule, tag, message });
  }

  /** Whether a table is loaded. If it isn't, the rule that needs it is listed as skipped. */
  consults(table: TableDefinition, rule: RuleName): boolean {
    if (this.around.data.has(table)) return true;
    this.around.findings.skip(rules[rule], `The ${table.name} table is not loaded.`);
    return false;
  }

  /** A limit's value in a year. If there is none, the rule that needs it is listed as skipped. */
  limit(name: string, year: string | undefined, rule: RuleName): string | undefined {
    const value = year && this.around.data.parameter(name, year);
    if (!value) this.around.findings.skip(rules[rule], `The parameter ${name} is not loaded.`);
    return value || undefined;
  }
}

export interface Proposal {
  form: Form;
  /** Only values that have passed their own edits. */
  values: Values;
  keys: Values;
  /** False for a modify that has not yet met the accepted record: then nothing can be called missing. */
  whole: boolean;
  /** A quote leaves out the amounts that it asks for. */
  quote: boolean;
  before?: Values;
  /** Tags that were sent, but failed their own edits. */
  faulty?: ReadonlySet<string>;
}

/** A section as it would be stored, under the edits that need no other section. */
export class Draft extends Examination {
  readonly values: Values;
  readonly keys: Values;

  constructor(
    around: Surroundings,
    readonly proposal: Proposal,
  ) {
    super(around);
    this.values = proposal.values;
    this.keys = proposal.keys;
  }

  has(tag: string): boolean {
    return Boolean(this.values[tag]) || this.proposal.faulty?.has(tag) === true;
  }

  /** It has a value that the accepted record doesn't, as far as is known. */
  touches(tag: string): boolean {
    return Boolean(this.values[tag]) && this.values[tag] !== this.proposal.before?.[tag];
  }

  /** Its value is certainly new. Edits that depend on the day ask this, so that an old value can be sent again. */
  introduces(tag: string): boolean {
    return this.proposal.whole && this.touches(tag);
  }

  require(tag: string, when = ''): void {
    if (this.proposal.whole && !this.has(tag)) this.fault('required', tag, `${tag} is required${when && ` ${when}`}.`);
  }

  /** A zero counts as left out. */
  forbid(tag: string, when: string): void {
    if (/[^0.]/.test(this.values[tag] ?? '')) this.fault('inapplicable', tag, `${tag} does not apply ${when}.`);
  }

  parameter(name: string): string | undefined {
    const year = this.keys.REINSURANCE_YEAR;
    return year ? this.around.data.parameter(name, year) : undefined;
  }
}
