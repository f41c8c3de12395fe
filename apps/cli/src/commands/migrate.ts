import type { Command } from 'commander';
import type { Invocation } from '../invocation';

export function addMigrate(program: Command, run: Invocation): void {
  program
    .command('migrate')
    .description("bring the database's schema up to date, as every start does, and end")
    .action(async () => {
      const { appliedMigrations } = await import('@claimwire/postgres');
      const migrations = await appliedMigrations((await run.installation({ mayBeNew: true })).database);
      run.print({ migrations }, `The schema is up to date, with ${migrations.length} migrations.`);
    });
}
