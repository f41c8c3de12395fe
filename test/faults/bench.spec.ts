import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, Running } from '../support';

test('the benchmark runs on a small input, and gives a ratio for each job', async () => {
  const jobs = ['check', 'submit', 'activity', 'report', 'split', 'edas', 'lgm', 'backlog'];
  const bench = new Running(
    spawn(process.execPath, [join(ROOT, 'tools', 'run.mjs'), 'bench', '--records', '400', '--runs', '1', ...jobs]),
  );
  expect([await bench.ended, bench.stderr]).toEqual([0, '']);
  // `check` has a second row, for a file of faults.
  expect(bench.stdout.match(/ s \| \d+\.\d\d \| [\d.]+(, missed)? \|$/gm)).toHaveLength(jobs.length + 1);
});
