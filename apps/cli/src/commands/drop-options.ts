import type { SecretInput, Trial } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';

export const atTerminal = { actor: 'command line', local: true };

export type Given = Record<string, unknown>;

const LONGEST_INPUT = 65_536;

export const listOf = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(',').map((each) => each.trim()),
];

export function withLimits(command: Command, who: string): Command {
  return command
    .option('--estate <naic>', `an estate ${who}; may be repeated`, listOf)
    .option('--provider <code>', `a provider ${who}; may be repeated`, listOf);
}

export function withPause(command: Command): Command {
  return command
    .addOption(new Option('--pause', 'stop using it for now').conflicts('resume'))
    .option('--resume', 'use it again');
}

/** A secret is never an argument, because other users can see those. */
export function withSecret(command: Command, flag: string, what: string): Command {
  return command
    .option(`--${flag}-env <name>`, `read ${what} from this variable whenever it is needed`)
    .option(`--${flag}-file <path>`, `read ${what} from this file whenever it is needed`)
    .option(`--${flag}-stdin`, `read ${what} from standard input now, and store it encrypted`)
    .option(`--forget-${flag}`, `remove ${what}`);
}

/** Turns the options above into settings, and passes the others on. `secrets` gives the setting of each secret's flag. */
export async function settingsFrom(options: Given, secrets: Record<string, string>): Promise<Given> {
  const { estate = [], provider = [], pause, resume, ...rest } = options as Given & Record<string, string[]>;
  const given: Given = rest;
  const take = (name: string): unknown => {
    const value = given[name];
    delete given[name];
    return value;
  };
  if (Object.keys(secrets).filter((flag) => given[`${flag}Stdin`]).length > 1)
    throw new Refusal('Only one secret can come from standard input. Give the other in a file or a variable.');
  for (const [flag, setting] of Object.entries(secrets)) {
    const [env, file, stdin] = ['Env', 'File', 'Stdin'].map((way) => take(flag + way));
    const forget = take(`forget${flag[0].toUpperCase()}${flag.slice(1)}`);
    const ways = [env, file, stdin, forget].filter((way) => way !== undefined).length;
    const spelled = flag.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    if (ways > 1) throw new Refusal(`Give the ${spelled} in one way only.`);
    if (ways > 0)
      given[setting] = (forget ? null : stdin ? await piped(spelled) : env ? { env } : { file }) as SecretInput;
  }
  const limitedTo = [...estate.map((naic) => `estate:${naic}`), ...provider.map((code) => `provider:${code}`)];
  return { ...given, ...(limitedTo.length > 0 && { limitedTo }), ...((pause || resume) && { paused: !resume }) };
}

async function piped(flag: string): Promise<string> {
  if (process.stdin.isTTY) throw new Refusal(`--${flag}-stdin needs the ${flag} piped in.`);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    pieces.push(piece);
    if ((size += piece.length) > LONGEST_INPUT) break;
  }
  return String(Buffer.concat(pieces)).replace(/\r?\n$/, '');
}

export function printTrial(run: Invocation, trial: Trial): void {
  run.status = trial.ok ? 0 : 1;
  run.print(trial, trial.steps.map(({ ok, text }) => `${ok ? 'ok    ' : 'FAILED'}  ${text}`).join('\n'));
}

export const momentText = (moment: Date | null): string =>
  moment ? `${moment.toISOString().slice(0, 19).replace('T', ' ')} UTC` : 'never';
