import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { audit, type Failure } from '../../test/auditor/audit';
import { FAULTS } from './faults';
import { auditWith, faultySource } from './plant';
import { auditInThreads, auditShare, type Result } from './threads';

const USAGE = 'Usage: npm run audit -- [--histories 2000] [--seed 1] [--jobs N] [--explain 3] [--faults]';
const SHOWN_SEEDS = 20;

async function runHistories(seeds: number[], jobs: number, explain: number): Promise<boolean> {
  const began = Date.now();
  const failures: Result[] = [];
  let [histories, steps] = [0, 0];
  await auditInThreads(seeds, jobs, (result) => {
    steps += result.steps;
    if (result.subject) failures.push(result);
    if (++histories % 1000 === 0) console.error(`${histories} histories, ${failures.length} disagreements`);
  });
  const seconds = Math.round((Date.now() - began) / 1000);
  failures.sort((a, b) => a.seed - b.seed);

  for (const subject of new Set(failures.map((failure) => failure.subject))) {
    const alike = failures.filter((failure) => failure.subject === subject);
    const shown = alike.slice(0, SHOWN_SEEDS).map(({ seed }) => seed);
    console.log(`\n== ${subject}: ${alike.length}, at seeds ${shown.join(' ')}`);
    for (const { seed } of alike.slice(0, explain)) console.log(`\n${await (await audit(seed)).failure?.explain()}`);
  }
  console.log(JSON.stringify({ seed: seeds[0], histories, steps, seconds, disagreements: failures.length }));
  return failures.length === 0;
}

/** A fault counts as caught only by a history on which the true product agrees. */
async function runFaults(seeds: number[]): Promise<boolean> {
  FAULTS.forEach(faultySource);
  let caught = 0;
  for (const fault of FAULTS) {
    const auditFaulty = await auditWith(fault);
    let failure: Failure | undefined;
    for (const seed of seeds) {
      failure = (await auditFaulty(seed)).failure;
      if (failure && !(await audit(seed)).failure) break;
      failure = undefined;
    }
    if (failure) caught++;
    console.log(
      `${fault.kind}: ${fault.name}\n  ${failure ? `caught at seed ${failure.seed}: ${failure.subject}` : 'MISSED'}`,
    );
  }
  console.log(`${caught} of ${FAULTS.length} faults were caught.`);
  return caught === FAULTS.length;
}

async function main(): Promise<boolean> {
  const { values } = parseArgs({
    options: {
      histories: { type: 'string', default: '2000' },
      seed: { type: 'string', default: '1' },
      jobs: { type: 'string', default: String(availableParallelism()) },
      explain: { type: 'string', default: '3' },
      faults: { type: 'boolean', default: false },
    },
  });
  const { histories, seed, jobs, explain } = values;
  if (!/^[1-9]\d{0,2}$/.test(jobs)) throw new Error(USAGE);
  if (!/^[1-9]\d{0,6}$/.test(histories) || !/^\d{1,9}$/.test(seed) || !/^\d+$/.test(explain)) throw new Error(USAGE);
  const seeds = Array.from({ length: Number(histories) }, (_, at) => Number(seed) + at);
  return values.faults ? runFaults(seeds) : runHistories(seeds, Number(jobs), Number(explain));
}

if (isMainThread) {
  main().then(
    (agreed) => (process.exitCode = agreed ? 0 : 1),
    (error) => {
      console.error(error);
      process.exitCode = 2;
    },
  );
} else void auditShare();
