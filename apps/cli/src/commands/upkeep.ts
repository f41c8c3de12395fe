import { Refusal } from '@claimwire/findings';
import type { Manifest } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import type { Command } from 'commander';
import { resolve } from 'node:path';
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
    .command('backup')
    .description('copy all state to a new folder; the services may go on working')
    .argument('[dir]', 'the folder')
    .option('--out <dir>', 'the same')
    .action(async (dir: string | undefined, { out = dir }: { out?: string }) => {
      if (!out) throw new Refusal('Name a folder for the backup: claimwire backup DIR');
      const { backUp } = await import('@claimwire/installation');
      const summary = summarise(await backUp(await run.existingInstallation(), resolve(out)));
      run.print(
        { backup: resolve(out), ...summary.data },
        `Backed up ${summary.text} to ${out}. It holds personal data, and is not encrypted.`,
      );
    });

  program
    .command('restore')
    .description('put a backup into an empty installation, embedded or not')
    .argument('<dir>', 'the folder that backup wrote')
    .action(async (dir: string) => {
      const { correctedFigures, restore } = await import('@claimwire/installation');
      const installation = await run.installation({ mayBeNew: true });
      const manifest = await restore(installation, resolve(dir));
      const summary = summarise(manifest);
      run.print(
        { ...summary.data, corrected: await correctedFigures(installation.database) },
        `Restored ${summary.text}, as of ${manifest.madeAt}. Next: claimwire verify`,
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

function summarise({ tables, archive, madeAt }: Manifest): { data: Record<string, unknown>; text: string } {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return {
    data: { madeAt, rows, files: archive.length },
    text: `${countOf(rows, 'row')} and ${countOf(archive.length, 'file')}`,
  };
}
