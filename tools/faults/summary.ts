import type { TrialResult } from './trial';

type Count = Exclude<keyof TrialResult, 'faults' | 'problems'>;

/** As the table in docs/running/reliability.md has them. */
const ROWS: Record<Count, string> = {
  inTransaction: 'Faults that struck as a writing transaction was seen open',
  duringLargeFile: 'Faults that began with a large file on its way',
  submissions: 'Files and requests',
  byDrop: 'Files that came by SFTP',
  byGateway: 'Files that came through a gateway',
  largeFiles: 'Files of 100,000 records',
  records: 'Records',
  accepted: 'Records accepted',
  entries: 'Journal entries',
  keptRows: 'Rows of kept balances',
  cFiles: 'C files',
  deliveries: 'Reports and answers delivered by SFTP',
  sentAgain: 'Events sent again because their work stood still',
};
const COUNTS = Object.keys(ROWS) as Count[];

export function sumOf(results: readonly TrialResult[]): TrialResult {
  const faults: Record<string, number> = {};
  for (const [kind, count] of results.flatMap((result) => Object.entries(result.faults)))
    faults[kind] = (faults[kind] ?? 0) + count;
  const counts = COUNTS.map((name) => [name, results.reduce((sum, result) => sum + result[name], 0)]);
  const problems = results.flatMap((result) => result.problems);
  return { faults, ...(Object.fromEntries(counts) as Record<Count, number>), problems };
}

export function tableOf(result: TrialResult, kinds: readonly string[], seconds: number): string {
  const shown = (count: number): string => count.toLocaleString('en-US');
  const faults = Object.values(result.faults).reduce((sum, count) => sum + count, 0);
  return [
    ['**Faults**', `**${shown(faults)}**`],
    ...kinds.map((kind) => [kind[0].toUpperCase() + kind.slice(1), shown(result.faults[kind] ?? 0)]),
    ...COUNTS.map((name) => [ROWS[name], shown(result[name])]),
    ['**Lost, doubled or different**', `**${shown(result.problems.length)}**`],
    ['Seconds, with the run that has no faults', shown(seconds)],
  ]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
