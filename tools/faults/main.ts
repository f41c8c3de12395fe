import { parseArgs } from 'node:util';
import { FAULTS } from './faults';
import { canMountDisk, type Mode } from './rig';
import { runTrial } from './trial';
import { tryUpgrade } from './upgrade';

const USAGE =
  'Usage: npm run faults -- [--mode cluster|embedded|disk] [--faults 200] [--seed 1] | --upgrade-from CHECKOUT';
const SHOWN_PROBLEMS = 20;

async function main(): Promise<number> {
  const { values } = parseArgs({
    options: {
      mode: { type: 'string', default: 'cluster' },
      faults: { type: 'string', default: '200' },
      seed: { type: 'string', default: '1' },
      'upgrade-from': { type: 'string' },
    },
  });
  if (!Object.hasOwn(FAULTS, values.mode) || !/^[1-9]\d{0,3}$/.test(values.faults) || !/^\d{1,6}$/.test(values.seed))
    throw new Error(USAGE);
  const [mode, faults, seed] = [values.mode as Mode, Number(values.faults), Number(values.seed)];
  if (mode === 'disk' && !canMountDisk()) throw new Error('This mode mounts a small tmpfs, which needs root on Linux.');

  const began = Date.now();
  const seconds = () => Math.round((Date.now() - began) / 1000);
  const say = (line: string) => console.error(`${seconds()} s  ${line}`);
  const checkout = values['upgrade-from'];
  const { problems, ...figures } = checkout
    ? { problems: await tryUpgrade(checkout, say) }
    : { mode, seed, ...(await runTrial({ mode, faults, seed, say })) };
  console.log(JSON.stringify({ ...figures, seconds: seconds(), problems: problems.length }, null, 2));
  console.log(problems.slice(0, SHOWN_PROBLEMS).join('\n') || 'Nothing was lost, and nothing was doubled.');
  return problems.length > 0 ? 1 : 0;
}

main().then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error);
    process.exitCode = 2;
  },
);
