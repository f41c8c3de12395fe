import type { Findings } from '@claimwire/findings';
import { citation } from './forms';
import { maskValue } from './masking';
import { rules } from './rules';
import { lineOf, type Fault, type Section } from './section';

const VALUE_CHARACTERS_SHOWN = 80;

/** Adds a section's faults to the batch's findings, each citing the exhibit and number of its field. */
export function report(findings: Findings, section: Section, faults: readonly Fault[]): void {
  for (const fault of faults) {
    const { tag = '', message } = fault;
    const rule = rules[fault.rule];
    findings.add(Object.assign({}, rule, { source: citation(section.form, tag) ?? rule.source }), () => {
      const sent = section.form.byTag.has(tag) ? section.values[tag] : undefined;
      const value = sent && maskValue(section.form.byTag.get(tag), sent).slice(0, VALUE_CHARACTERS_SHOWN);
      return { line: lineOf(section, fault), field: tag || section.form.name, value: value || undefined, message };
    });
  }
}
