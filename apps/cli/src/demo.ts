import { Refusal } from '@claimwire/findings';
import type { Status, Verdict } from '@claimwire/standard';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Host } from './host';
import type { Invocation, RunCommand } from './invocation';

/** What a `demo.json` among the samples holds. */
interface Tour {
  title: string;
  steps: Step[];
}

interface Step {
  say: string;
  today?: string;
  run: string[];
  /** The status of each batch, for a command that gives verdicts. */
  expect?: Status[];
}

const SAMPLES = join(__dirname, '..', 'samples');
const TOURS = ['uds', 'edas', 'das', 'convert'];
const MARKER = 'this-is-demo-data';

/** Runs every tour of the samples, and returns the environment that leads to the data it left. */
export async function runDemo(run: Invocation, runCommand: RunCommand): Promise<NodeJS.ProcessEnv> {
  const given = run.options.data ?? run.host.env.CLAIMWIRE_DATA;
  const directory = startAfresh(given ? resolve(given, 'demo') : resolve('.claimwire-demo'));
  const out = join(directory, 'out');
  // Nothing of the user's environment is passed on that could lead to their real database or broker.
  const env = { CLAIMWIRE_DATA: directory, CLAIMWIRE_LOG_LEVEL: run.host.env.CLAIMWIRE_LOG_LEVEL };
  const say = (text: string): unknown => run.options.json || run.host.write(text);
  const host = new Host(env, (text) => say(text.replace(/^(?=.)/gm, '    ')));
  const surprises: string[] = [];
  const batches: Verdict[] = [];
  try {
    for (const folder of TOURS.map((name) => join(SAMPLES, name)).filter((path) =>
      existsSync(join(path, 'demo.json')),
    )) {
      const tour = JSON.parse(readFileSync(join(folder, 'demo.json'), 'utf8')) as Tour;
      say(`\n${tour.title}\n${'='.repeat(tour.title.length)}\n`);
      for (const step of tour.steps) {
        const args = step.run.map((word) => word.replace('{samples}', nearby(folder)).replace('{out}', nearby(out)));
        if (step.today) args.push('--today', step.today);
        say(
          `\n${step.say}\n  $ claimwire ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}\n`,
        );
        const { status, verdicts } = await runCommand(args, host);
        if (status === 2) throw new Refusal('The demo could not go on.');
        batches.push(...verdicts);
        const [expected, actual] = [(step.expect ?? []).join(), verdicts.map((verdict) => verdict.status).join()];
        if (expected !== actual)
          surprises.push(`Expected ${expected} but got ${actual}, from: claimwire ${args.join(' ')}`);
      }
    }
  } finally {
    await host.close();
  }
  const outputs = existsSync(out) ? readdirSync(out).map((name) => join(out, name)) : [];
  run.status = surprises.length > 0 ? 1 : 0;
  run.print({ data: directory, outputs, surprises, batches }, closingText(directory, outputs, surprises));
  return env;
}

/** The shorter way to name a path. */
const nearby = (path: string): string => [relative('.', path), path].sort((a, b) => a.length - b.length)[0];

function startAfresh(directory: string): string {
  if (existsSync(directory) && readdirSync(directory).length > 0 && !existsSync(join(directory, MARKER))) {
    throw new Refusal(`${directory} holds something that the demo did not put there. Name another place with --data.`);
  }
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  writeFileSync(join(directory, MARKER), 'The next "claimwire demo" deletes this folder and makes it again.\n');
  return directory;
}

function closingText(directory: string, outputs: readonly string[], surprises: readonly string[]): string {
  return [
    '',
    ...(surprises.length > 0 ? surprises : ['Every sample got the verdict that it should.']),
    'The files that go back:',
    ...outputs.map((path) => `  ${nearby(path)}`),
    `To look further, add --data ${nearby(directory)} to any command.`,
  ].join('\n');
}
