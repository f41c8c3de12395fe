import type { Finding, Rule } from '@claimwire/findings';
import { countOf, endsWithinLine, type Status, type Verdict } from '@claimwire/standard';
import { findingsByRule } from './findings-csv';

const OUTCOMES: Record<Status, string> = {
  accepted: 'Accepted. Nothing needs to be sent again.',
  partial: 'Partly accepted. Correct any rejected records, and send them in a new file.',
  rejected: 'Rejected. Correct the errors, and send the whole file again.',
  held: 'Held. It waits for what the findings describe.',
  duplicate: 'Duplicate. This file was taken in before, so nothing changed.',
};

const MAYBE_CUT_SHORT =
  'Accepted, but the file may have been cut short. Check its last line, and that no line is missing.';

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
h2, td { overflow-wrap: anywhere }
h2 { border-top: 1px solid #c9cfd8; padding-top: 1rem }
details { border-left: 4px solid #8a6100; padding-left: 1rem; margin: 1rem 0 }
details.error { border-color: #b3261e }
details.hold { border-color: #1a5fb4 }
summary { font-weight: 600; cursor: pointer }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .25rem .6rem .25rem 0; border-bottom: 1px solid #e3e7ed }
td:first-child { white-space: nowrap }
code { white-space: pre-wrap }
small { color: #505a6b }`;

const escape = (text: string | number | undefined): string =>
  String(text ?? '').replace(/[&<>"']|\p{Cc}/gu, (character) =>
    character < ' ' ? ' ' : `&#${character.charCodeAt(0)};`,
  );

/** One page with no scripts and no links, to send back to whoever sent the files. With `rules`, it says what to do. */
export function findingsHtml(verdicts: readonly Verdict[], rules: readonly Rule[] = []): string {
  const byCode = new Map(rules.map((rule) => [rule.code, rule]));
  const files = [...new Set(verdicts.map(({ file }) => file))];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Findings for ${escape(files.length === 1 ? files[0] : countOf(files.length, 'file'))}</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>Findings</h1>
${verdicts.map((verdict) => batchSection(verdict, byCode)).join('\n')}
<p><small>Lines count from 1, the header included. Personal numbers and birth dates are masked. Made by Claimwire.</small></p>
</body>
</html>
`;
}

function batchSection(verdict: Verdict, rules: ReadonlyMap<string, Rule>): string {
  const { file, book, status, records, figures, skipped } = verdict;
  const counts = (['accepted', 'rejected', 'held'] as const).map((fate) => countOf(records[fate], fate, fate));
  const facts = [book.replaceAll(':', ' '), `${countOf(records.total, 'record')}: ${counts.join(', ')}`];
  const about = [...facts, ...figures.map(({ label, value }) => `${label}: ${value}`)].filter(Boolean);
  return [
    `<h2>${escape(file)}</h2>`,
    `<p><strong>${status === 'accepted' && endsWithinLine.code in verdict.findingCounts ? MAYBE_CUT_SHORT : OUTCOMES[status]}</strong></p>`,
    `<p>${about.map(escape).join('<br>')}</p>`,
    ...findingsByRule(verdict).map((group) =>
      ruleSection(group, verdict.findingCounts[group[0].code], rules.get(group[0].code)),
    ),
    ...skipped.map(({ code, reason }) => `<p><small>Not checked (${escape(code)}): ${escape(reason)}</small></p>`),
  ].join('\n');
}

function ruleSection(group: readonly Finding[], count: number, rule: Rule | undefined): string {
  const { code, severity, source } = group[0];
  const rows = group.map(
    ({ line, field, value, message }) =>
      `<tr><td>${escape(line)}</td><td>${escape(field)}</td><td><code>${escape(value)}</code></td><td>${escape(message)}</td></tr>`,
  );
  return `<details class="${escape(severity)}"${severity === 'warning' ? '' : ' open'}>
<summary>${escape(countOf(count, severity))}: ${escape(rule?.summary ?? code)}</summary>
<p>${rule ? `What to do: ${escape(rule.advice)}<br>` : ''}<small>${escape(code)} (${escape(source)})</small></p>
<table><thead><tr><th>Line</th><th>Field</th><th>Value</th><th>Finding</th></tr></thead><tbody>
${rows.join('\n')}
</tbody></table>${count > group.length ? `\n<p>And ${countOf(count - group.length, 'more', 'more')} like these.</p>` : ''}
</details>`;
}
