import { stages } from '@claimwire/settings';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';
import type { ServeOptions } from '../serve';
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
    .option('--host <address>', 'the address to listen on (or CLAIMWIRE_HOST; default 127.0.0.1)')
    .option(
      '--sql-port <number>',
      'offer the embedded database to Excel and BI tools at this loopback port (or CLAIMWIRE_SQL_PORT)',
      wholeNumber('--sql-port', 1, 65535),
    )
    .addOption(new Option('--service <name>', 'run only this service').choices([...stages, 'gateway']))
    .action(async (options: ServeOptions) => {
      const { serve } = await import('../serve');
      await serve(run.settings, options, run.host.env);
    });
}
