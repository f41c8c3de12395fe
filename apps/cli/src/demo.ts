import { Refusal } from '@claimwire/findings';
import { now } from '@claimwire/settings';
import type { Verdict } from '@claimwire/standard';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { styleText } from 'node:util';
import { generatedTour } from './demo-estates';
import type { Tour } from './demo-tour';
import { Host } from './host';
import type { Invocation, RunCommand } from './invocation';

const SAMPLES = join(__dirname, '..', 'samples');
const TOURS = ['uds', 'edas', 'das', 'convert'];
const MARKER = 'this-is-demo-data';

/** Runs every tour of the samples, and returns the environment that leads to the data it left. */
export async function runDemo(run: Invocation, runCommand: RunCommand, verbose = false): Promise<NodeJS.ProcessEnv> {
  const given = run.options.data ?? run.host.env.CLAIMWIRE_DATA;
  const directory = startAfresh(given ? resolve(given, 'demo') : resolve('.claimwire-demo'));
  const out = join(directory, 'out');
  // Nothing of the user's environment is passed on that could lead to their real database or broker.
  const env = { CLAIMWIRE_DATA: directory, CLAIMWIRE_LOG_LEVEL: run.host.env.CLAIMWIRE_LOG_LEVEL };
  const say = (text: string): unknown => run.options.json || run.host.write(text);
  const host = new Host(env, (text) => verbose && say(text.replace(/^(?=.)/gm, '    ')));
  const surprises: string[] = [];
  const batches: Verdict[] = [];
  const generated = join(directory, 'generated');
  const tours = TOURS.map((name) => join(SAMPLES, name))
    .filter((folder) => existsSync(join(folder, 'demo.json')))
    .map((folder): [string, Tour] => [folder, JSON.parse(readFileSync(join(folder, 'demo.json'), 'utf8')) as Tour]);
  tours.push([generated, generatedTour(now(run.options.today).today, generated)]);
  const bold = (text: string): string =>
    process.stdout.isTTY && process.stdout.hasColors() ? styleText('bold', text) : text;
  try {
    for (const [folder, tour] of tours) {
      say(`\n${bold(tour.title)}\n`);
      for (const step of tour.steps) {
        const args = step.run.map((word) => word.replace('{samples}', nearby(folder)).replace('{out}', nearby(out)));
        if (step.today) args.push('--today', step.today);
        if (step.say) say(verbose ? `\n${step.say}\n` : `  ${step.say}\n`);
        if (verbose) say(`  $ claimwire ${args.map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}\n`);
        const { status, verdicts } = await runCommand(args, host);
        if (status === 2) throw new Refusal('The demo could not go on.');
        if (folder !== generated) batches.push(...verdicts);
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
  run.print({ data: directory, outputs, surprises, batches }, closingText(directory, outputs, surprises, verbose));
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

function closingText(
  directory: string,
  outputs: readonly string[],
  surprises: readonly string[],
  verbose: boolean,
): string {
  return [
    '',
    ...(surprises.length > 0 ? surprises : ['Every sample got the verdict that it should.']),
    `The ${outputs.length} files that go back are in ${nearby(join(directory, 'out'))}.`,
    ...(verbose
      ? outputs.map((path) => `  ${nearby(path)}`)
      : ['--verbose shows each command, and --serve opens the console.']),
    `To look further, add --data ${nearby(directory)} to any command.`,
  ].join('\n');
}
