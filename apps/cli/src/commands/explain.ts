import { allRules } from '@claimwire/catalogue';
import { Refusal, type Rule } from '@claimwire/findings';
import { textTable } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { standards } from '../standards';

const EFFECTS = {
  error: 'error: what breaks it is rejected',
  hold: 'hold: what breaks it waits until it is resolved, released or rejected',
  warning: 'warning: what breaks it is accepted all the same',
};

const asData = ({ code, severity, source, summary, advice, fixed = false }: Rule): Rule => ({
  code,
  severity,
  source,
  summary,
  advice,
  fixed,
});

export function addExplain(program: Command, run: Invocation): void {
  program
    .command('explain')
    .description('say what a rule asks for, and where it comes from')
    .argument('[code]', 'a rule code, or the start of one to list many')
    .action(async (given = '') => {
      const code = String(given).trim().toLowerCase();
      const rules = allRules(standards).filter((rule) => rule.code.startsWith(code));
      const exact = rules.find((rule) => rule.code === code);
      if (exact) return run.print(asData(exact), ruleText(exact));
      if (rules.length > 0) {
        const rows = rules.map((rule) => [rule.code, rule.severity, rule.summary]);
        return run.print({ rules: rules.map(asData) }, textTable(['Code', 'Severity', 'Rule'], rows));
      }
      const { closest } = await import('fastest-levenshtein');
      throw new Refusal(
        `There is no rule ${code}. The nearest is ${closest(
          code,
          allRules(standards).map((rule) => rule.code),
        )}.`,
      );
    });
}

function ruleText({ code, summary, severity, source, advice, fixed }: Rule): string {
  const effect = `${EFFECTS[severity]}${fixed ? ' (this can not be changed)' : ''}`;
  return [code, `  ${summary}`, `  Severity: ${effect}`, `  Source: ${source}`, `  What to do: ${advice}`].join('\n');
}
