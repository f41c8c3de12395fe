import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { now, writeInto } from '@claimwire/platform';
import {
  BuiltInReference,
  checkFile,
  recognise,
  refusedBatch,
  unreadableFile,
  verdictOf,
  type FileContext,
  type Verdict,
} from '@claimwire/standard';
import { standards, writeFindings } from '@claimwire/standards';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { reinsuranceYear } from './groups';

type Surroundings = Omit<FileContext, 'source'>;

export function addCheck(program: Command, run: Invocation): void {
  program
    .command('check')
    .description('run every edit that needs no stored data; nothing is kept')
    .argument('<file...>')
    .option('--out <dir>', 'where to write the findings, as CSV and as a page')
    .option('--year <year>', 'the reinsurance year of a DAS file', reinsuranceYear)
    .action(async (paths: string[], { out, year }: { out?: string; year?: number }) => {
      const surroundings = { ...now(run.today), options: { year }, reference: new BuiltInReference() };
      const verdicts: Verdict[] = [];
      for (const source of await run.open(paths)) {
        const batches = await check(source, surroundings);
        for (const file of new Set(batches.map((batch) => batch.file))) {
          const own = batches.filter((batch) => batch.file === file);
          const outputs = out ? await writeInto(out, (output) => writeFindings(output, own)) : [];
          verdicts.push(...own.map((batch) => ({ ...batch, outputs })));
        }
      }
      run.printVerdicts(verdicts);
    });
}

async function check(source: Source, surroundings: Surroundings, mayUnzip = true): Promise<Verdict[]> {
  const recognised = await recognise(standards, source);
  const members = !recognised && mayUnzip ? await checkZip(source, surroundings) : [];
  if (members.length > 0) return members;
  const batches = await checkFile(recognised, { ...surroundings, source });
  return batches.map((batch) => verdictOf(source.name, recognised?.standard.name, batch));
}

/** The verdicts on the files in a ZIP; none if it isn't a ZIP of data files. */
async function checkZip(zip: Source, surroundings: Surroundings): Promise<Verdict[]> {
  const { withUnzipped } = await import('../unzipped');
  const verdicts: Verdict[] = [];
  try {
    await withUnzipped(zip, async (member) => void verdicts.push(...(await check(member, surroundings, false))));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [verdictOf(zip.name, undefined, refusedBatch('', unreadableFile, error.message))];
  }
  return verdicts.some(({ standard }) => standard) ? verdicts : [];
}
