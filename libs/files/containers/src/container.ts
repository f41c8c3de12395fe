import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { peekText } from '@claimwire/text';
import { isZip, openZip } from '@claimwire/zip';
import { binaryProblem, packageProblem, textProblem } from './signatures';

/**
 * What a file is, before anyone asks what it says. A `plain` one is text, or nothing that we know. One that is `closed`
 * is of a known kind that Claimwire doesn't open, and its `problem` ends a sentence that starts with the file's name.
 */
export type Container = { kind: 'plain' | 'workbook' | 'zip' } | { kind: 'closed'; problem: string };

const HEAD_BYTES = 16_384;
/** A ZIP with more entries is no document, and its directory need not be read to tell. */
export const MAX_PACKAGE_PARTS = 10_000;

const known = new WeakMap<Source, Container>();

export async function containerOf(source: Source): Promise<Container> {
  const container = known.get(source) ?? (await identify(source));
  known.set(source, container);
  return container;
}

async function identify(source: Source): Promise<Container> {
  if (await isZip(source)) return identifyZip(source);
  const text = await peekText(source, HEAD_BYTES);
  const problem =
    binaryProblem(await source.read(0, HEAD_BYTES), source.name, text !== undefined) ?? textProblem(text ?? '');
  return problem ? { kind: 'closed', problem } : { kind: 'plain' };
}

/** A damaged one is a ZIP, so that whoever opens it tells of the damage. */
async function identifyZip(source: Source): Promise<Container> {
  const zip = await openZip(source, { entries: MAX_PACKAGE_PARTS }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const names = new Set(zip?.entries.map(({ name }) => name.toLowerCase()));
  if (names.has('xl/workbook.xml')) return { kind: 'workbook' };
  const problem = packageProblem(names);
  return problem ? { kind: 'closed', problem } : { kind: 'zip' };
}
