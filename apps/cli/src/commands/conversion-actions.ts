import {
  conversion,
  convert,
  draftMapping,
  draftName,
  MAX_PARTS,
  MAX_SHOWN_RECORDS,
  show,
  shownText,
  split,
  type ConvertOptions,
  type Target,
  type Workbench,
} from '@claimwire/convert';
import { Refusal } from '@claimwire/findings';
import { openFile, writeInto } from '@claimwire/settings';
import { BuiltInReference, type Verdict } from '@claimwire/standard';
import { baseName } from '@claimwire/text';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Invocation } from '../invocation';
import { printDraft, refuseToOverwriteDraft } from './mappings';

export interface ConvertFlags extends Omit<ConvertOptions, 'mapping' | 'compensationFunds'> {
  to: Target;
  out: string;
  mapping?: string;
  compensationFunds?: string;
  draftMapping?: boolean;
}

export interface SplitFlags {
  parts: string;
  out: string;
  batch?: string;
  zip?: string;
}

export interface ShowFlags {
  lines?: string;
  claim?: string;
  limit: string;
  blanks?: boolean;
}

export async function runConvert(run: Invocation, paths: string[], flags: ConvertFlags): Promise<void> {
  const sources = await run.open(paths);
  const mapping = flags.mapping === undefined ? undefined : await openFile(flags.mapping);
  const options = { ...flags, mapping, compensationFunds: flags.compensationFunds?.split(',') };
  const inputs = flags.mapping === undefined ? paths : [...paths, flags.mapping];
  if (!flags.draftMapping) {
    return printWritten(
      run,
      flags.out,
      await withBench(run, flags.out, inputs, (bench) => convert(sources, flags.to, options, bench)),
    );
  }
  if (flags.to !== 'uds') throw new Refusal('--draft-mapping goes with --to uds.');
  const path = join(flags.out, draftName(sources[0], flags.type));
  refuseToOverwriteDraft(path);
  const draft = await withBench(run, flags.out, inputs, (bench) => draftMapping(sources[0], options, bench));
  printDraft(run, path, draft, 'convert');
}

export async function runSplit(run: Invocation, path: string, flags: SplitFlags): Promise<void> {
  const parts = wholeNumber('--parts', flags.parts, 2, MAX_PARTS);
  const batch = flags.batch === undefined ? undefined : wholeNumber('--batch', flags.batch, 1, MAX_PARTS);
  const [source] = await run.open([path]);
  const zipPath = flags.zip ?? zipBeside(path);
  const zip = zipPath === undefined ? undefined : await openFile(zipPath);
  const inputs = zipPath === undefined ? [path] : [path, zipPath];
  printWritten(run, flags.out, [
    await withBench(run, flags.out, inputs, (bench) => split(source, { parts, batch, zip }, bench)),
  ]);
}

export async function runShow(
  run: Invocation,
  path: string,
  { lines, claim, limit, blanks }: ShowFlags,
): Promise<void> {
  const options = {
    lines: lines?.split(',').map(lineRange),
    claim,
    limit: wholeNumber('--limit', limit, 1, MAX_SHOWN_RECORDS),
    blanks,
  };
  const [source] = await run.open([path]);
  const shown = await show(source, options, new BuiltInReference());
  run.print(shown, () => shownText(shown));
}

/** Runs work that writes into a folder, and keeps it from replacing a file that it is reading. */
async function withBench<T>(
  run: Invocation,
  directory: string,
  inputs: readonly string[],
  work: (bench: Workbench) => Promise<T>,
): Promise<T> {
  const read = new Set(inputs.map((path) => realpathSync.native(path)));
  let result: T | undefined;
  await writeInto(directory, async (open) => {
    const output: Workbench['output'] = (name) => {
      const path = join(directory, name);
      if (existsSync(path) && read.has(realpathSync.native(path)))
        throw new Refusal(`${path} would be written over as it is read. Name another folder with --out.`);
      return open(name);
    };
    result = await work({ today: run.today, reference: new BuiltInReference(), output });
  });
  return result as T;
}

function printWritten(run: Invocation, directory: string, verdicts: readonly Verdict[]): void {
  const placed = verdicts.map((verdict) => ({
    ...verdict,
    outputs: verdict.outputs.map((name) => join(directory, name)),
  }));
  // A verdict's text shows only the first few findings of a rule, and this list is needed whole.
  const lost = verdicts.flatMap(({ findings }) =>
    findings.filter(({ code }) => code === conversion.notHeld.code).map(({ field }) => field),
  );
  const list = ['Not carried over to the other version:', ...new Set(lost)].join('\n  ');
  run.printVerdicts(placed, lost.length > 0 ? [list.replace(/[^\P{Cc}\n]/gu, '?')] : []);
}

function zipBeside(path: string): string | undefined {
  const wanted = baseName(basename(path)).toLowerCase();
  const name = readdirSync(dirname(path))
    .sort()
    .findLast((each) => /\.zip$/i.test(each) && baseName(each).toLowerCase() === wanted);
  return name && join(dirname(path), name);
}

function wholeNumber(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && +text >= least && +text <= most) return +text;
  throw new Refusal(`${option} must be a whole number from ${least} to ${most}.`);
}

function lineRange(text: string): [number, number] {
  const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(text) ?? [];
  if (first === undefined || +last < +first)
    throw new Refusal('--lines must be line numbers and ranges, such as 2,40-45.');
  return [+first, +last];
}
