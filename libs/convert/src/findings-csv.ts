import type { Finding } from '@claimwire/findings';
import { countOf, type Verdict } from '@claimwire/standard';
import { csvLine, type Cell } from '@claimwire/tables';

const HEADINGS = ['file', 'book', 'line', 'field', 'position', 'value', 'severity', 'code', 'message', 'source'];

/** A batch's findings by rule: errors first, then holds, then warnings. */
export function findingsByRule({ findings }: Verdict): Finding[][] {
  const codes = [...new Set(findings.map(({ code }) => code))];
  const groups = codes.map((code) => findings.filter((finding) => finding.code === code));
  return groups.sort((a, b) => a[0].severity.localeCompare(b[0].severity));
}

/** One row for each finding, then one for each rule with more than are listed, and one for each skipped edit. */
export function findingsCsv(verdicts: readonly Verdict[]): string {
  const text = [HEADINGS, ...verdicts.flatMap(rowsOf)].map(csvLine).join('');
  // Excel shows accents only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function rowsOf(verdict: Verdict): Cell[][] {
  const rows: Cell[][] = verdict.findings.map(({ line, field, position, value, severity, code, message, source }) => [
    line,
    field,
    position,
    value,
    severity,
    code,
    message,
    source,
  ]);
  for (const group of findingsByRule(verdict)) {
    const { code, severity, source } = group[0];
    const more = verdict.findingCounts[code] - group.length;
    if (more > 0)
      rows.push(['', '', '', '', severity, code, `And ${countOf(more, 'more', 'more')} like these.`, source]);
  }
  for (const { code, reason } of verdict.skipped) rows.push(['', '', '', '', 'skipped', code, reason, '']);
  return rows.map((row) => [verdict.file, verdict.book, ...row]);
}
