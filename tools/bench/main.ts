import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { check, lgm, small, split } from './file-jobs';
import type { Measure, Result, Size } from './measure';
import { pages } from './page-jobs';
import { activity, edas, kafka, report, submit } from './pipeline-jobs';
import { aged, neighbour, size, tenfold } from './scale-jobs';
import { backlog, stall } from './serving-jobs';
import { Workshop } from './workshop';
import { asking } from './asking-jobs';

type Job = (shop: Workshop) => Promise<Result[]>;

const usual: Record<string, Job> = {
  check,
  submit,
  kafka,
  activity,
  report,
  split,
  edas,
  lgm,
  small,
  neighbour,
  backlog,
  stall,
  size,
};
/** These take many minutes and about 15 GB of disk at full size, so they run only when they are named. */
const large: Record<string, Job> = { tenfold, aged, asking, pages };

const amountOf = (measure: Measure | Size): number => ('bytes' in measure ? measure.bytes : measure.seconds);

function shown(measure: Measure | Size): string {
  if ('bytes' in measure) return `${Math.round(measure.bytes / 2 ** 20)} MB`;
  const { seconds } = measure;
  return `${seconds.toFixed(seconds < 1 ? 3 : seconds < 10 ? 2 : 1)} s`;
}

function row({ job, ours, against, baseline, target, mostMb }: Result): string {
  const ratio = amountOf(ours) / amountOf(baseline);
  const peakMb = Math.round(('peakMb' in ours && ours.peakMb) || 0);
  const missed = (isOver: boolean): string => (isOver ? ', missed' : '');
  const cells = [
    job,
    shown(ours),
    peakMb ? `${peakMb} MB${mostMb ? ` of ${mostMb}${missed(peakMb > mostMb)}` : ''}` : '',
    against,
    shown(baseline),
    ratio.toFixed(2),
    `${target}${missed(ratio > target)}`,
  ];
  return `| ${cells.join(' | ')} |`;
}

async function main(): Promise<void> {
  const options = { records: { type: 'string', default: '500000' }, runs: { type: 'string', default: '3' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const jobs = { ...usual, ...large };
  const names = positionals.includes('all')
    ? Object.keys(jobs)
    : positionals.length > 0
      ? positionals
      : Object.keys(usual);
  if (names.some((name) => !jobs[name])) throw new Error(`The jobs are: all, ${Object.keys(jobs).join(', ')}.`);

  const shop = new Workshop(Number(values.records), Number(values.runs));
  console.log(
    `${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
  );
  console.log(`${shop.records.toLocaleString('en-US')} records, the median of ${shop.runs}\n`);
  console.log(
    '| Job | Time | Peak memory | Baseline | Its time | Ratio | Target |\n| --- | --- | --- | --- | --- | --- | --- |',
  );
  try {
    for (const name of names) for (const result of await jobs[name](shop)) console.log(row(result));
  } finally {
    await shop.close();
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
