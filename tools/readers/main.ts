// `npm run bench:readers`: our CSV, workbook and ZIP code beside the libraries that could replace it.
import { memorySinks } from '@claimwire/bytes';
import { writeZip } from '@claimwire/zip';
import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '../../test/support';
import { medians, node } from '../bench/measure';
import { csvReaders, LIBRARIES, workbookReaders, workbookWriters, zipReaders } from './contenders';
import { filesThatLoseRows, HEADERS, payment } from './odd-files';

const RUNS = 3;
const JOBS = {
  csv: { title: 'Read CSV', count: 1_000_000, contenders: csvReaders },
  write: { title: 'Write a workbook', count: 100_000, contenders: workbookWriters },
  xlsx: { title: 'Read a workbook', count: 100_000, contenders: workbookReaders },
  zip: { title: 'List a ZIP', count: 100_000, contenders: zipReaders },
};
type Job = keyof typeof JOBS;

function* payments(count: number, comment: string): Iterable<string[]> {
  for (let at = 0; at < count; at++) yield payment(at, at % 10 === 0 ? comment : undefined);
}

/** In a process of its own, so that the peak of memory is this contender's. */
async function contend(job: Job, name: string, path: string): Promise<void> {
  if (job === 'write') await workbookWriters[name](`${path}-${name}`, HEADERS, payments(JOBS.write.count, 'A, B'));
  else {
    let count = 0;
    await JOBS[job].contenders[name](path, () => count++);
    if (count !== JOBS[job].count) throw new Error(`${name} read ${count} of ${JOBS[job].count}.`);
  }
  // On a busy machine, the clock would measure the other work.
  const { user, system } = process.cpuUsage();
  console.log((user + system) / 1e6);
}

async function makeInputs(directory: string): Promise<void> {
  const lines = [HEADERS, ...payments(JOBS.csv.count, '"A, B"')].map((cells) => `${cells.join()}\r\n`);
  writeFileSync(join(directory, 'csv'), lines.join(''));
  await workbookWriters['write-excel-file'](join(directory, 'xlsx'), HEADERS, payments(JOBS.xlsx.count, 'A, B'));
  const files = new Map<string, Buffer>();
  const image = { compress: false, chunks: () => ['%PDF'] };
  const entries = Array.from({ length: JOBS.zip.count }, (_, at) => ({ name: `Images/${at}.pdf`, ...image }));
  await writeZip(await memorySinks(files)('zip'), entries);
  writeFileSync(join(directory, 'zip'), files.get('zip') as Buffer);
}

async function compare(): Promise<void> {
  execSync(`npm install --prefix . --no-save --ignore-scripts --silent ${LIBRARIES.join(' ')}`, { cwd: __dirname });
  const directory = scratchDirectory();
  try {
    await node([__filename, 'inputs', '', directory]);
    console.log('| Job | With | Processor time | Peak memory | Loses rows at |\n| --- | --- | --- | --- | --- |');
    for (const [job, { title, contenders }] of Object.entries(JOBS)) {
      const names = Object.keys(contenders);
      const run = (name: string) => async () => {
        const measure = await node([__filename, job, name, join(directory, job)]);
        return { ...measure, seconds: Number(measure.stdout) };
      };
      for (const [at, { seconds, peakMb = 0 }] of (await medians(RUNS, ...names.map(run))).entries()) {
        const lost = job === 'csv' ? await filesThatLoseRows(csvReaders[names[at]], join(directory, 'odd')) : [];
        console.log(
          `| ${title} | ${names[at]} | ${seconds.toFixed(1)} s | ${Math.round(peakMb)} MB | ${lost.join(', ')} |`,
        );
      }
    }
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

const [job, name, path] = process.argv.slice(2);
(job === 'inputs' ? makeInputs(path) : job ? contend(job as Job, name, path) : compare()).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
