import { Refusal } from '@claimwire/findings';
import { describeError } from '@claimwire/settings';
import { inert } from '@claimwire/text';
import { Command, CommanderError } from 'commander';
import { addCommands } from './commands';
import { groupByTask, helpStyles } from './help';
import type { Host } from './host';
import { Invocation, type GlobalOptions } from './invocation';

declare const CLAIMWIRE_VERSION: string;

const COULD_NOT_RUN = 2;

/** Runs one command line, and never throws: a failure is one sentence on stderr, and the status 2. */
export async function runCommand(args: readonly string[], host: Host): Promise<Invocation> {
  const program = new Command('claimwire')
    .description('Checks, keeps and answers NAIC UDS and USDA RMA files, and keeps their ledger.')
    .version(CLAIMWIRE_VERSION)
    .option('--data <dir>', 'where Claimwire keeps its data (or CLAIMWIRE_DATA; default .claimwire)')
    .option('--json', 'print the result as JSON')
    .option('--today <date>', 'act as on this day, YYYY-MM-DD, to replay old files (or CLAIMWIRE_TODAY)')
    .configureHelp({ showGlobalOptions: true, ...helpStyles })
    .showHelpAfterError('(add --help for the options)')
    .exitOverride();
  const run = new Invocation(host, () => program.opts<GlobalOptions>());
  addCommands(program, run, runCommand);
  groupByTask(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    run.status = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    if (!(error instanceof CommanderError)) await reportFailure(error, run);
  }
  return run;
}

async function reportFailure(error: unknown, run: Invocation): Promise<void> {
  const advice = run.host.isOpen ? (await import('@claimwire/postgres')).databaseAdvice(error) : undefined;
  const withStack = run.host.env.CLAIMWIRE_LOG_LEVEL === 'debug';
  const message =
    error instanceof Refusal
      ? `${error.line && !/\bline \d/i.test(error.message) ? `Line ${error.line}: ` : ''}${error.message}`
      : `Claimwire could not go on: ${advice ? `${advice} It said: ` : ''}${describeError(error, withStack)}`;
  run.host.progress.clear();
  process.stderr.write(`${inert(message)}\n`);
  if (run.options.json) run.print({ error: message }, '');
}
