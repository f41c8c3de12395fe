import type { Arrival } from '@claimwire/installation';
import { copyTo, writeInto } from '@claimwire/settings';
import type { Verdict } from '@claimwire/standard';
import type { Command } from 'commander';
import { HOW_TO_FOLLOW, type Invocation } from '../invocation';
import { reinsuranceYear } from './groups';
import { mappingFrom, withMapping, writeDraft, type MappingFlags } from './mappings';

interface Options extends MappingFlags {
  dryRun?: boolean;
  year?: number;
}

export function addSubmit(program: Command, run: Invocation): void {
  withMapping(program.command('submit'))
    .description('take files through the whole pipeline, in the order given, and wait for the verdicts')
    .argument('<file...>')
    .option('--out <dir>', 'where to write the answers and findings')
    .option('--dry-run', 'judge each file against the stored data, and keep nothing')
    .option('--year <year>', 'the reinsurance year of a DAS file', reinsuranceYear)
    .action((paths: string[], options: Options) => (options.draftMapping ? writeDraft : submit)(run, paths, options));
}

async function submit(run: Invocation, paths: readonly string[], options: Options): Promise<void> {
  const { out, dryRun, year } = options;
  run.ifInterrupted(() => 'No file was taken in.');
  const sources = await run.open(paths);
  const { MAX_FILE_BYTES, tooLarge } = await import('@claimwire/postgres');
  const huge = sources.find(({ size }) => size > MAX_FILE_BYTES);
  if (huge) throw tooLarge(huge.name);
  const { Intake, keepMapping, verdictsOf, waitForAnswer } = await import('@claimwire/installation');
  const given = await mappingFrom(run, options);
  const installation = await run.pipeline();
  const mapping = given && (await keepMapping(installation, given));
  const sender = { ...run.sender, options: { dryRun, year, mapping } };
  const intake = new Intake(installation);
  const arrivals: Arrival[] = [];
  for (const source of sources) arrivals.push(...(await intake.archive(source.name, source.chunks(), sender)));
  const registered = intake.register(arrivals, sender);
  const files = arrivals.map(({ name }) => name).join(', ');
  run.ifInterrupted(() =>
    registered.then(() =>
      dryRun
        ? 'This was a dry run: nothing was kept.'
        : `Taken in already, and still to be judged and posted: ${files}. ${HOW_TO_FOLLOW}`,
    ),
  );
  const ids = await registered;

  // A later file may release what an earlier one had held, so no verdict is read until all are in.
  for (const id of ids) await waitForAnswer(installation, id);
  const verdicts: Verdict[] = [];
  let unwritten = false;
  for (const id of ids) {
    const { outputs } = await waitForAnswer(installation, id);
    const written = await writeInto(out ?? '', async (output) => {
      for (const file of out ? outputs : []) await copyTo(output, installation.archive.open(file));
    });
    unwritten ||= written.length < outputs.length;
    verdicts.push(...(await verdictsOf(installation.database, id, written)));
  }
  run.printVerdicts(verdicts, [
    ...(dryRun ? ['This was a dry run: nothing was kept.'] : []),
    ...(unwritten ? ['To get the answers as files, run the same command with --out DIR.'] : []),
  ]);
}
