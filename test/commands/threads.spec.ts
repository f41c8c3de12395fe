import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, claimwire, scratchDirectory, Site } from '../support';

const directory = scratchDirectory();
afterAll(() => rmSync(directory, { recursive: true, force: true }));

/** Preloaded into every thread. */
const TELL_OF_WORKERS = `if (!require('node:worker_threads').isMainThread) require('node:fs').writeSync(2, 'A worker started.');`;

test('verdicts, findings and the C file are the same bytes with one thread and with three', async () => {
  // Both the A file and the C file that follows from it are large enough to be shared out.
  const { stdout } = await claimwire([
    'generate',
    'A',
    '--records',
    '54000',
    '--faults',
    '1%',
    '--out',
    directory,
    '--json',
  ]);
  const [file] = JSON.parse(stdout).outputs;
  const preload = join(directory, 'preload.cjs');
  writeFileSync(preload, TELL_OF_WORKERS);
  const runWith = async (threads: string) => {
    const site = await Site.embedded();
    Object.assign(site.env, {
      CLAIMWIRE_THREADS: threads,
      CLAIMWIRE_TODAY: '2018-02-15',
      NODE_OPTIONS: `-r ${preload}`,
    });
    try {
      await addEstate(site);
      const runs = [
        await site.run('check', file, '--json'),
        await site.run('submit', file, '--json', '--out', 'out'),
        await site.run('report', 'c', '--estate', '21040', '--through', '2018-01-31', '--json', '--out', 'out'),
      ];
      const digestOf = (name: string) =>
        createHash('sha256')
          .update(readFileSync(join(site.out, name)))
          .digest('hex');
      return {
        workers: runs.map(({ stderr }) => stderr.includes('A worker started.')),
        printed: runs.map(({ status, stdout }) => [status, stdout.replaceAll(site.directory, '')]),
        files: readdirSync(site.out).map((name) => [name, digestOf(name)]),
      };
    } finally {
      await site.close();
    }
  };
  const [one, three] = [await runWith('1'), await runWith('3')];
  expect([one.workers, three.workers]).toEqual([Array(3).fill(false), Array(3).fill(true)]);
  expect(one.printed.map(([status]) => status)).toEqual([1, 1, 0]);
  expect(one.files).toHaveLength(3);
  expect([three.printed, three.files]).toEqual([one.printed, one.files]);
});
