import { stages, type Stage } from '@claimwire/platform';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';
import { wholeNumber } from './groups';

export const portOption = (): Option =>
  new Option('--port <number>', 'the port to listen on; 0 picks a free one')
    .argParser(wholeNumber('--port', 0, 65535))
    .default(8080);

export function addServe(program: Command, run: Invocation): void {
  program
    .command('serve')
    .description('run all the services with the API and console, or one service')
    .addOption(portOption())
    .addOption(new Option('--service <name>', 'run only this service').choices(stages))
    .action(async (options: { port: number; service?: Stage }) => {
      const { serve } = await import('../serve');
      await serve(run.settings, options, run.host.env);
    });
}
