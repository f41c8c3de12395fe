import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { copyTo, openFile, writeInto } from '@claimwire/settings';
import { BuiltInReference, countOf, textTable } from '@claimwire/standard';
import { mappingRows, writeMapping } from '@claimwire/tables';
import { activityDraftName, draftActivityMapping } from '@claimwire/uds-activity';
import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Invocation } from '../invocation';
import { atTerminal, momentText } from './drop-options';
import { commandAt } from './groups';

export interface MappingFlags {
  mapping?: string;
  draftMapping?: boolean;
  out?: string;
}

export const withMapping = (command: Command): Command =>
  command
    .option('--mapping <file>', "read activity in the fund's own columns and words; a file, or the name of a saved one")
    .addOption(
      new Option('--draft-mapping', "write a mapping for the file's columns, and do nothing else").conflicts('mapping'),
    );

/** A saved name has no dot or slash, and a file of that name comes first. */
export async function mappingFrom(run: Invocation, { mapping }: MappingFlags): Promise<Source | undefined> {
  if (mapping === undefined) return undefined;
  if (!/^[\w-]+$/.test(mapping) || existsSync(mapping)) return openFile(mapping);
  const { savedMapping } = await import('@claimwire/installation');
  const { database, archive } = await run.existingInstallation();
  const saved = await savedMapping(database, mapping);
  return archive.open({ ...saved, name: saved.file });
}

export async function writeDraft(
  run: Invocation,
  paths: readonly string[],
  { out = '.' }: MappingFlags,
): Promise<void> {
  if (paths.length > 1) throw new Refusal('--draft-mapping takes one file.');
  const [source] = await run.open(paths);
  const path = join(out, activityDraftName(source));
  refuseToOverwriteDraft(path);
  const draft = await draftActivityMapping(source, new BuiltInReference());
  await writeInto(out, async (output) => writeMapping(await output(activityDraftName(source)), draft.rows));
  printDraft(run, path, draft, 'submit');
}

export function refuseToOverwriteDraft(path: string): void {
  if (existsSync(path))
    throw new Refusal(`${path} exists already, and may hold your changes. Remove it to draft it again.`);
}

export function printDraft(
  run: Invocation,
  path: string,
  { unfilled, untranslated }: { unfilled: string[]; untranslated: number },
  command: string,
): void {
  const steps = [
    "Check each field's column: they are guesses.",
    ...(unfilled.length > 0 ? [`Give a column or a value for ${unfilled.join(', ')}.`] : []),
    ...(untranslated > 0 ? [`Give the UDS code for ${countOf(untranslated, 'code')} of the file's own.`] : []),
    `Then ${command} with --mapping ${path}`,
  ];
  run.print({ mapping: path, unfilled, untranslated }, [`Wrote ${path}`, ...steps].join('\n  '));
}

export function addMappings(program: Command, run: Invocation): void {
  const stored = (): Promise<typeof import('@claimwire/installation')> => import('@claimwire/installation');
  commandAt(program, 'mapping save')
    .description("save a mapping for a fund's own export, in place of any that has the name")
    .argument('<name>')
    .argument('<file>')
    .action(async (name: string, path: string) => {
      const source = await openFile(path);
      const mapping = await (await stored()).saveMapping(await run.installation(), atTerminal, name, source);
      run.print({ mapping }, `Saved ${mapping.file} as ${name}. Use it with --mapping ${name}`);
    });
  commandAt(program, 'mapping list')
    .description('list the saved mappings')
    .action(async () => {
      const mappings = await (await stored()).listMappings((await run.installation()).database);
      const rows = mappings.map(({ name, file, savedBy, savedAt }) => [name, file, savedBy, momentText(savedAt)]);
      run.print(
        { mappings },
        rows.length > 0 ? textTable(['Name', 'File', 'Saved by', 'Saved'], rows) : 'No mapping is saved.',
      );
    });
  commandAt(program, 'mapping show')
    .description('show a saved mapping')
    .argument('<name>')
    .option('--out <dir>', 'where to write its file')
    .action(async (name: string, { out }: MappingFlags) => {
      const { database, archive } = await run.installation();
      const saved = await (await stored()).savedMapping(database, name);
      const source = archive.open({ ...saved, name: saved.file });
      const rows = await mappingRows(source);
      const outputs = out ? await writeInto(out, (output) => copyTo(output, source)) : [];
      const lines = rows
        .filter(({ column, value }) => column || value)
        .map(({ field, column, when, value }) => [field, column, when, value]);
      run.print(
        { mapping: { ...saved, rows }, outputs },
        [textTable(['Field', 'Column', 'When', 'Value'], lines), ...outputs.map((path) => `Wrote ${path}`)].join('\n'),
      );
    });
  commandAt(program, 'mapping remove')
    .description('remove a saved mapping; the files that were read with it keep their copy')
    .argument('<name>')
    .action(async (name: string) => {
      await (await stored()).removeMapping(await run.installation(), atTerminal, name);
      run.print({ removed: name }, `Removed the mapping ${name}.`);
    });
}
