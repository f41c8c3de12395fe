import { convertRules } from '@claimwire/convert/rules';
import { FINDINGS_KEPT_PER_CODE, type Rule } from '@claimwire/findings';
import { fileRules, type Standard } from '@claimwire/standard';

const GENERATED = '<!-- Generated from the rule catalogue by `npm run docs`. Change the rule, not this page. -->';

const cell = (text: string): string => text.replace(/[|<*]/g, '\\$&');

function ruleTable(rules: readonly Rule[]): string {
  const rows = rules
    .toSorted((a, b) => (a.code < b.code ? -1 : 1))
    .map(({ code, severity, fixed, summary, advice, source }) => [
      `\`${code}\``,
      severity + (fixed ? ', fixed' : ''),
      ...[summary, advice, source].map(cell),
    ]);
  return [['Code', 'Severity', 'Rule', 'What to do', 'Source'], Array<string>(5).fill('---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

/** The pages of the rule reference, by file name. */
export function ruleReference(standards: readonly Standard[]): Map<string, string> {
  const index = [
    '# Rule reference',
    GENERATED,
    'Every finding names a rule. `claimwire explain CODE` prints one, and `claimwire explain uds.batch` lists a family.',
    [
      '| Severity | What happens |',
      '| --- | --- |',
      '| error | The record is rejected, or the whole batch if the rule is about the file. |',
      '| hold | The record or batch waits until it is resolved, released or rejected. |',
      '| warning | The record is accepted. |',
    ].join('\n'),
    `A verdict lists the first ${FINDINGS_KEPT_PER_CODE.toLocaleString('en-US')} findings of each rule, and counts them all. ` +
      'An estate can change the severity of any UDS or activity rule that is not fixed, with `claimwire estate severity`.',
    standards.map(({ name, title, rules }) => `- [${title}](${name}.md): ${rules.length} rules`).join('\n'),
    '## Rules for any file',
    ruleTable(fileRules),
    '## Rules for converting',
    ruleTable(convertRules),
  ];
  const pages = standards.map(
    ({ name, title, rules }) => [`${name}.md`, [`# Rules: ${title}`, GENERATED, ruleTable(rules)]] as const,
  );
  return new Map([['README.md', index] as const, ...pages].map(([name, blocks]) => [name, `${blocks.join('\n\n')}\n`]));
}
