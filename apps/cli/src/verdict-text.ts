import { allRules } from '@claimwire/catalogue';
import type { Finding, Rule } from '@claimwire/findings';
import { countOf, type Status, type Verdict } from '@claimwire/standard';
import { standards } from './standards';

const EXAMPLES_PER_RULE = 5;
const SEVERITY_ORDER = { error: 0, hold: 1, warning: 2 };

const STANDARD_NAMES: Record<string, string> = { uds: 'UDS', edas: 'eDAS', das: 'DAS' };

const HEADLINES: Record<Status, string> = {
  accepted: 'ACCEPTED',
  partial: 'PARTLY ACCEPTED',
  rejected: 'REJECTED',
  held: 'HELD',
  duplicate: 'DUPLICATE',
};

/** Text from a file must not be able to move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

export function verdictsText(verdicts: readonly Verdict[]): string {
  const rules = new Map(allRules(standards).map((rule) => [rule.code, rule]));
  return printable(verdicts.map((verdict) => verdictText(verdict, rules)).join('\n\n'));
}

function verdictText(verdict: Verdict, rules: ReadonlyMap<string, Rule>): string {
  const { file, status, standard, findings } = verdict;
  if (standard === null) return `${file}: ${HEADLINES[status]}. ${findings.map(({ message }) => message).join(' ')}`;
  const lines = [`${file}: ${HEADLINES[status]}`, `  ${describeBatch(verdict)}`];
  for (const { label, value } of verdict.figures) lines.push(`  ${label}: ${value}`);
  for (const group of groupByRule(findings))
    lines.push('', ...ruleText(group, verdict.findingCounts[group[0].code], rules));
  if (verdict.skipped.length > 0)
    lines.push('', ...verdict.skipped.map(({ code, reason }) => `  Not checked (${code}): ${reason}`));
  const closing = [...verdict.outputs.map((path) => `Wrote ${path}`), ...nextSteps(verdict)];
  if (closing.length > 0) lines.push('', ...closing.map((line) => `  ${line}`));
  return lines.join('\n');
}

function describeBatch({ id, standard, type, book, status, records }: Verdict): string {
  const name = STANDARD_NAMES[standard as string] ?? standard;
  const kind = type && type.toLowerCase() !== standard ? `${name} ${type}` : name;
  const about = [id === undefined ? kind : `Batch ${id}, ${kind}`, book.replaceAll(':', ' ')]
    .filter(Boolean)
    .join(', ');
  if (status === 'duplicate') return `${about}. These bytes were taken in before, so nothing changed.`;
  const counts = (['accepted', 'rejected', 'held'] as const).map((fate) => countOf(records[fate], fate, fate));
  return `${about}. ${countOf(records.total, 'record')}: ${counts.join(', ')}.`;
}

function groupByRule(findings: readonly Finding[]): Finding[][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    if (!groups.has(finding.code)) groups.set(finding.code, []);
    groups.get(finding.code)?.push(finding);
  }
  return [...groups.values()].sort((a, b) => SEVERITY_ORDER[a[0].severity] - SEVERITY_ORDER[b[0].severity]);
}

function ruleText(group: readonly Finding[], count: number, rules: ReadonlyMap<string, Rule>): string[] {
  const { code, severity, source } = group[0];
  const lines = [`  ${countOf(count, severity)}: ${code} (${source})`];
  for (const { line, field, value, message } of group.slice(0, EXAMPLES_PER_RULE)) {
    const place = [line ? `line ${line}` : '', field].filter(Boolean).join(', ');
    const found = value?.trim() && !message.includes(value.trim()) ? ` Found: "${value}".` : '';
    lines.push(`    ${place ? `${place}: ` : ''}${message}${found}`);
  }
  if (count > EXAMPLES_PER_RULE)
    lines.push(`    and ${countOf(count - EXAMPLES_PER_RULE, 'more', 'more')} (--json and --out list them)`);
  const advice = rules.get(code)?.advice;
  return advice ? [...lines, `    What to do: ${advice}`] : lines;
}

function nextSteps({ id, status, records }: Verdict): string[] {
  // `check` stores nothing, so it has nothing held or kept to speak of.
  if (id === undefined) return status === 'accepted' ? [] : ['Next: correct the errors, and check the file again.'];
  const steps: string[] = [];
  if (status === 'rejected') steps.push('Next: nothing of it was kept. Correct the errors, and send it again.');
  else if (status !== 'duplicate' && records.rejected > 0)
    steps.push('Next: correct the rejected records, and send them in a new file.');
  if (status !== 'duplicate' && records.held > 0)
    steps.push('Next: "claimwire held list" shows what is waiting, and why.');
  return steps;
}
