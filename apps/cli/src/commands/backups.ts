import { Refusal } from '@claimwire/findings';
import type { Manifest } from '@claimwire/installation';
import { countOf } from '@claimwire/standard';
import type { Command } from 'commander';
import { resolve } from 'node:path';
import type { Invocation } from '../invocation';
import { standards } from '../standards';
import { listOf } from './drop-options';
import { wholeNumber } from './groups';

interface BackupOptions {
  out?: string;
  encryptTo?: string[];
  series?: boolean;
  keep?: number;
}

const IDENTITY = ['--identity <file>', 'the age identity of an encrypted backup'] as const;
const BACKUP = ['<dir>', 'the folder that backup wrote, or a series, which stands for its latest good one'] as const;

const listed = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');

export function addBackups(program: Command, run: Invocation): void {
  program
    .command('backup')
    .description('copy all state to a new folder; the services may go on working')
    .argument('[dir]', 'the folder')
    .option('--out <dir>', 'the same')
    .option('--encrypt-to <recipient>', 'encrypt it with age to this public key; may be repeated', listOf)
    .option('--series', 'add it to the backups in the folder, copying only the archived files that are new')
    .option('--keep <number>', 'the same, and keep only so many good ones', wholeNumber('--keep', 1, 100_000))
    .action((dir: string | undefined, options: BackupOptions) => makeBackup(run, { out: dir, ...options }));

  program
    .command('backup-check')
    .description('restore a backup into a throw-away database and verify it; no drop or mail server is touched')
    .argument(...BACKUP)
    .option(...IDENTITY)
    .action(async (dir: string, { identity }: { identity?: string }) => {
      const { backupAt, checkBackup } = await import('@claimwire/installation');
      const backup = await backupAt(resolve(dir));
      const check = await checkBackup(standards, backup, identity);
      const { problems, madeAt, batches = 0, files = 0 } = check;
      run.status = problems.length > 0 ? 1 : 0;
      run.print(
        { backup, sound: problems.length === 0, ...check },
        problems.length > 0
          ? `${backup} has ${countOf(problems.length, 'problem')}:${listed(problems)}`
          : `${backup} restores and is sound: ${countOf(batches, 'batch', 'batches')} and ${countOf(files, 'file')}, as of ${madeAt}.`,
      );
    });

  program
    .command('restore')
    .description('put a backup into an empty installation, embedded or not')
    .argument(...BACKUP)
    .option(...IDENTITY)
    .option('--rehearsal', 'pause every drop and notification target, so that the copy touches nothing outside')
    .action(async (dir: string, { identity, rehearsal }: { identity?: string; rehearsal?: boolean }) => {
      const { backupAt, correctedFigures, openBackup, restore } = await import('@claimwire/installation');
      const backup = await openBackup(await backupAt(resolve(dir)), identity);
      const installation = await run.installationToRestore();
      run.ifInterrupted(() => 'The restore may not be whole. Run the same command again.');
      const { leftOut, paused, liveDrops } = await restore(installation, backup, { rehearsal });
      const { madeAt, lacking = [] } = backup.manifest;
      const summary = summarise(backup.manifest);
      run.status = lacking.length > 0 ? 1 : 0;
      const lines = [
        `Restored ${summary.text}, as of ${madeAt}. Next: claimwire verify`,
        lacking.length > 0 && `The backup lacks ${countOf(lacking.length, 'file')} that the archive had lost by then.`,
        leftOut.length > 0 && `These are not Claimwire's, and were left out: ${leftOut.join(', ')}`,
        liveDrops.length > 0 &&
          `Under "serve", it takes the files in these drops whenever no other installation is watching them: ${liveDrops.join(', ')}. ` +
            'For a trial beside the live one, restore with --rehearsal instead.',
        paused.length > 0 &&
          `Nothing is collected, delivered or notified until you run:${listed(paused.map((each) => `claimwire ${each} --resume`))}`,
      ];
      run.print(
        { ...summary.data, leftOut, corrected: await correctedFigures(installation.database) },
        lines.filter(Boolean).join('\n'),
      );
    });
}

async function makeBackup(run: Invocation, { out, encryptTo, series, keep }: BackupOptions): Promise<void> {
  if (!out) throw new Refusal('Name a folder for the backup: claimwire backup DIR');
  const { backUp, backUpInSeries, noteBackup } = await import('@claimwire/installation');
  const [installation, begunAt] = [await run.existingInstallation(), new Date()];
  const { directory, manifest, copied, problems } = await (series || keep
    ? backUpInSeries(installation, resolve(out), { encryptTo, keep })
    : backUp(installation, resolve(out), { encryptTo }));
  await noteBackup(installation, begunAt, directory, problems);
  if (problems.length > 0)
    throw new Refusal(
      `The backup in ${directory} is not complete, so keep the older ones. All else was saved.${listed(problems)}`,
    );
  const summary = summarise(manifest);
  run.print(
    { backup: directory, ...summary.data, copiedFiles: copied, encrypted: Boolean(encryptTo) },
    `Backed up ${summary.text} to ${directory}. ${encryptTo ? 'Only the identity can open it.' : 'It holds personal data, and is not encrypted.'}`,
  );
}

function summarise({ tables, archive, madeAt }: Manifest): { data: Record<string, unknown>; text: string } {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return {
    data: { madeAt, rows, files: archive.length },
    text: `${countOf(rows, 'row')} and ${countOf(archive.length, 'file')}`,
  };
}
