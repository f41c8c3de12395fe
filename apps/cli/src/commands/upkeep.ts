import { countOf } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';

export function addUpkeep(program: Command, run: Invocation): void {
  program
    .command('verify')
    .description('recompute the books from the journal, tie them to the batches and reports, and check the archive')
    .action(async () => {
      const { verify } = await import('@claimwire/installation');
      const result = await verify(await run.existingInstallation());
      const { books, batches, entries, files, unfinished, problems, differences } = result;
      const counts = [
        countOf(books, 'book'),
        countOf(batches, 'batch', 'batches'),
        countOf(entries, 'entry', 'entries'),
        countOf(files, 'archived file'),
      ];
      run.status = problems.length > 0 ? 1 : 0;
      run.print(
        { sound: problems.length === 0, ...result },
        [
          `Checked ${counts.join(', ')}: ${problems.length > 0 ? countOf(problems.length, 'problem') : 'all is sound'}.`,
          ...problems.map((problem) => `  ${problem}`),
          ...(differences.length > 0 ? ['These stand as an earlier release booked them, and would now differ:'] : []),
          ...differences.map((difference) => `  ${difference}`),
          ...(unfinished > 0
            ? [
                `Still on the way: ${countOf(unfinished, 'file')}. If no service is at work on them, run: claimwire resume`,
              ]
            : []),
        ].join('\n'),
      );
    });

  program
    .command('resume')
    .description('set unfinished files going again, such as after Kafka has lost its topics, and wait for them')
    .action(async () => {
      const { resumeUnfinished, verdictsOf, waitForAnswer } = await import('@claimwire/installation');
      const installation = await run.pipeline();
      const ids = await resumeUnfinished(installation);
      for (const id of ids) await waitForAnswer(installation, id);
      const verdicts = (await Promise.all(ids.map((id) => verdictsOf(installation.database, id)))).flat();
      run.printVerdicts(
        verdicts.filter(({ standard }) => standard),
        [`Finished ${countOf(ids.length, 'file')}.`],
      );
    });
}
