import type { Command } from 'commander';
import type { Invocation, RunCommand } from '../invocation';
import { portOption } from './serve';

export function addDemo(program: Command, run: Invocation, runCommand: RunCommand): void {
  program
    .command('demo')
    .description('take the samples through the whole pipeline, in a data directory of their own')
    .option('--serve', 'then keep the console open on the demo data')
    .option('--verbose', 'show each command and all that it prints')
    .addOption(portOption())
    .action(async (options: { serve?: boolean; verbose?: boolean; port: number }) => {
      const { runDemo } = await import('../demo');
      const env = await runDemo(run, runCommand, options.verbose);
      if (!options.serve || run.status !== 0) return;
      const [{ readSettings }, { serve }] = await Promise.all([import('@claimwire/settings'), import('../serve')]);
      await serve(readSettings(env), { port: options.port }, env);
    });
}
