import { writeFindings } from '@claimwire/catalogue';
import { now, writeInto } from '@claimwire/settings';
import { BuiltInReference, checkAlone, type Verdict } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { standards } from '../standards';
import { unpackPrivately } from '../unzipped';
import { threadsFor } from '../worker-threads';
import { reinsuranceYear } from './groups';
import { mappingFrom, withMapping, writeDraft, type MappingFlags } from './mappings';

export function addCheck(program: Command, run: Invocation): void {
  withMapping(program.command('check'))
    .description('run every edit that needs no stored data; nothing is kept')
    .argument('<file...>')
    .option('--out <dir>', 'where to write the findings, as CSV and as a page')
    .option('--year <year>', 'the reinsurance year of a DAS file', reinsuranceYear)
    .action(async (paths: string[], flags: MappingFlags & { year?: number }) => {
      if (flags.draftMapping) return writeDraft(run, paths, flags);
      const { out, year } = flags;
      const mapping = await mappingFrom(run, flags);
      const surroundings = {
        ...now(run.today),
        options: { year },
        reference: new BuiltInReference(),
        threads: threadsFor(run.settings),
      };
      const verdicts: Verdict[] = [];
      for (const source of await run.open(paths)) {
        const batches = await checkAlone(standards, { ...surroundings, source, mapping }, unpackPrivately);
        for (const file of new Set(batches.map((batch) => batch.file))) {
          const own = batches.filter((batch) => batch.file === file);
          const outputs = out ? await writeInto(out, (output) => writeFindings(output, own, standards)) : [];
          verdicts.push(...own.map((batch) => ({ ...batch, outputs })));
        }
      }
      run.printVerdicts(verdicts);
    });
}
