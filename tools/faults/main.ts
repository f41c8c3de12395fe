import { parseArgs } from 'node:util';
import { FAULTS } from './faults';
import { canMountDisk, type Mode } from './rig';
import { sumOf, tableOf } from './summary';
import { runTrial, type TrialResult } from './trial';
import { tryUpgrade } from './upgrade';

const USAGE =
  'Usage: npm run faults -- [--mode cluster|embedded|disk] [--faults 200] [--seed 1] [--seeds 1] [--at-once 1] | --upgrade-from CHECKOUT';
const SHOWN_PROBLEMS = 20;

const began = Date.now();
const seconds = (): number => Math.round((Date.now() - began) / 1000);
const say = (line: string): void => console.error(`${seconds()} s  ${line}`);

interface Plan {
  mode: Mode;
  /** In all. */
  faults: number;
  seed: number;
  seeds: number;
  atOnce: number;
}

/** Shares the faults among seeds, each with an installation of its own. One that can't run doesn't stop the others. */
async function runSeeds({ mode, faults, seed: first, seeds, atOnce }: Plan): Promise<TrialResult[]> {
  const results: TrialResult[] = [];
  let next = 0;
  const runInTurn = async (): Promise<void> => {
    for (let at = next++; at < seeds; at = next++) {
      const [seed, share] = [first + at, Math.floor((faults + at) / seeds)];
      const tell = (line: string): void => say(`seed ${seed}  ${line}`);
      try {
        const result = await runTrial({ mode, faults: share, seed, say: tell });
        const problems = result.problems.map((problem) => `Seed ${seed}: ${problem}`);
        if (seeds > 1) tell(JSON.stringify({ ...result, problems: problems.slice(0, SHOWN_PROBLEMS) }));
        results.push({ ...result, problems });
      } catch (error) {
        console.error(`Seed ${seed} could not run.`, error);
      }
    }
  };
  await Promise.all(Array.from({ length: atOnce }, runInTurn));
  return results;
}

function report(figures: object, problems: readonly string[], table?: string): void {
  console.log(JSON.stringify({ ...figures, seconds: seconds(), problems: problems.length }, null, 2));
  if (table) console.log(table);
  console.log(problems.slice(0, SHOWN_PROBLEMS).join('\n') || 'Nothing was lost, and nothing was doubled.');
}

async function main(): Promise<number> {
  const { values } = parseArgs({
    options: {
      mode: { type: 'string', default: 'cluster' },
      faults: { type: 'string', default: '200' },
      seed: { type: 'string', default: '1' },
      seeds: { type: 'string', default: '1' },
      'at-once': { type: 'string', default: '1' },
      'upgrade-from': { type: 'string' },
    },
  });
  const counts = [values.faults, values.seeds, values['at-once']];
  const [faults, seeds, atOnce] = counts.map(Number);
  const areCounts = counts.every((count) => /^[1-9]\d{0,3}$/.test(count)) && seeds <= faults;
  if (!Object.hasOwn(FAULTS, values.mode) || !areCounts || !/^\d{1,6}$/.test(values.seed)) throw new Error(USAGE);
  const [mode, seed] = [values.mode as Mode, Number(values.seed)];
  if (mode === 'disk' && !canMountDisk()) throw new Error('This mode mounts a small tmpfs, which needs root on Linux.');

  if (values['upgrade-from']) {
    const problems = await tryUpgrade(values['upgrade-from'], say);
    report({}, problems);
    return problems.length > 0 ? 1 : 0;
  }
  const results = await runSeeds({ mode, faults, seed, seeds, atOnce });
  if (results.length === 0) return 2;
  const sum = sumOf(results);
  report(
    { mode, seed, seeds: results.length, ...sum },
    sum.problems,
    tableOf(sum, Object.keys(FAULTS[mode]), seconds()),
  );
  if (results.length < seeds)
    console.log(`That leaves out ${seeds - results.length} of the seeds, which could not run.`);
  return sum.problems.length > 0 ? 1 : results.length < seeds ? 2 : 0;
}

main().then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error);
    process.exitCode = 2;
  },
);
