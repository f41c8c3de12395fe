import { countOf } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';

export function addMigrate(program: Command, run: Invocation): void {
  program
    .command('migrate')
    .description("bring the database's schema up to date, as every start does, and end")
    .action(async () => {
      const { appliedMigrations } = await import('@claimwire/postgres');
      const { CORRECTED, correctedFigures } = await import('@claimwire/installation');
      const { database } = await run.installation({ mayBeNew: true });
      const [migrations, corrected] = [await appliedMigrations(database), await correctedFigures(database)];
      const list = corrected.length > 0 ? [CORRECTED, ...corrected.map((each) => `  ${each}`)] : [];
      run.print(
        { migrations, corrected },
        [`The schema is up to date, with ${migrations.length} migrations.`, ...list].join('\n'),
      );
    });
  program
    .command('rebuild')
    .description(
      'build the kept balances anew from the journal, which repairs any difference that verify finds in them',
    )
    .action(async () => {
      const { rebuildKeptBooks } = await import('@claimwire/installation');
      const { database, standards } = await run.existingInstallation();
      const books = await rebuildKeptBooks(database, standards, (text) => run.host.remark(text));
      await run.audit('rebuild', { books: books.length });
      run.print({ books }, `Built the balances of ${countOf(books.length, 'book')} anew.`);
    });
}
