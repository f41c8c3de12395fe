import { parseArgs } from 'node:util';
import { audit, type Failure } from '../../test/auditor/audit';

const USAGE = 'Usage: npm run audit -- [--histories 1000] [--seed 1] [--explain 3]';

async function main(): Promise<number> {
  const { values } = parseArgs({
    options: {
      histories: { type: 'string', default: '1000' },
      seed: { type: 'string', default: '1' },
      explain: { type: 'string', default: '3' },
    },
  });
  if (![values.histories, values.seed, values.explain].every((value) => /^\d{1,9}$/.test(value))) throw new Error(USAGE);
  const [histories, first] = [Number(values.histories), Number(values.seed)];

  const began = Date.now();
  const failures: Failure[] = [];
  let steps = 0;
  for (let done = 1; done <= histories; done++) {
    const result = await audit(first + done - 1);
    steps += result.steps;
    if (result.failure) failures.push(result.failure);
    if (done % 1000 === 0) console.error(`${done} histories, ${failures.length} disagreements`);
  }
  const seconds = Math.round((Date.now() - began) / 1000);

  for (const subject of new Set(failures.map((failure) => failure.subject))) {
    const alike = failures.filter((failure) => failure.subject === subject);
    console.log(`\n== ${subject}: ${alike.length}, at seeds ${alike.slice(0, 20).map(({ seed }) => seed).join(' ')}`);
    for (const failure of alike.slice(0, Number(values.explain))) console.log(`\n${await failure.explain()}`);
  }
  console.log(JSON.stringify({ seed: first, histories, steps, seconds, disagreements: failures.length }));
  return failures.length > 0 ? 1 : 0;
}

main().then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error);
    process.exitCode = 2;
  },
);
