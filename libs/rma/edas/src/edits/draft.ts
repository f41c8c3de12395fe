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

  /** Lists a rule as one that could not run. */
  skip(rule: RuleName, reason: string): undefined {
    this.around.findings.skip(rules[rule], reason);
  }

  /** Whether a table is loaded. If it isn't, the rule that needs it is listed as skipped. */
  consults(table: TableDefinition, rule: RuleName): boolean {
    return this.around.data.consults(table, this.around.findings, rules[rule]);
  }

  /** The first of these parameters that has a value in the year. If none has, the rule is listed as skipped. */
  limit(rule: RuleName, names: readonly string[], year: string | undefined, day?: IsoDate): string | undefined {
    if (!year) return undefined;
    for (const name of names) {
      const value = this.around.data.parameter(name, year, day);
      if (value) return value;
    }
    return this.skip(rule, `The parameter ${names.at(-1)} is not known for ${year}, and has not been loaded.`);
  }

  /** The most head that a parameter allows, which is endless if there is no limit or none is known. */
  mostHead(rule: RuleName, name: string, year: string | undefined, day?: IsoDate): number {
    const most = this.limit(rule, [name], year, day);
    return most === undefined || most === 'none' ? Infinity : +most;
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
  /** A modify that changes something. The merged record then passes every edit that an original would. */
  changed?: boolean;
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

  /** It has a value, in a section that is new or changed. One that is only the way to a section beneath is left alone. */
  touches(tag: string): boolean {
    return Boolean(this.values[tag]) && (this.proposal.changed || this.values[tag] !== this.proposal.before?.[tag]);
  }

  /** The same, and the section is certainly new or changed. */
  presents(tag: string): boolean {
    return this.proposal.whole && this.touches(tag);
  }

  /** Its value is certainly new. Edits that depend on the day ask this, so that an old value can stay. */
  introduces(tag: string): boolean {
    return this.presents(tag) && this.values[tag] !== this.proposal.before?.[tag];
  }

  require(tag: string, when = ''): void {
    if (this.proposal.whole && !this.has(tag)) this.fault('required', tag, `${tag} is required${when && ` ${when}`}.`);
  }

  /** A zero counts as left out. */
  forbid(tag: string, when: string): void {
    if (/[^0.]/.test(this.values[tag] ?? '')) this.fault('inapplicable', tag, `${tag} does not apply ${when}.`);
  }
}
