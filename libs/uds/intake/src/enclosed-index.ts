import { bufferSource } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { headOf, plainName } from '@claimwire/standard';
import { peekText } from '@claimwire/text';
import { valueIn } from '@claimwire/uds-claims';
import { identifyUds, parseUdsName } from '@claimwire/uds-records';
import type { ZipEntry } from '@claimwire/zip';
import { keyInZip } from './images';

/** Of the text files that have no standard name, so many are looked into. */
const MAX_LOOKED_INTO = 50;
const NEAR_THE_TOP = /^(?:[^/]+\/)?[^/]+\.(?:txt|dat|uds)$/i;

export interface EnclosedIndex {
  name: string;
  /** The folder that the index's paths start from, with its slash. Empty if that is the ZIP's own top. */
  root: string;
}

/** The I indexes among a ZIP's images, as they are when a receiver zips the folder that holds both. */
export async function enclosedIndexes(entries: readonly ZipEntry[]): Promise<EnclosedIndex[]> {
  const named = entries.filter(({ name }) => parseUdsName(name.slice(name.lastIndexOf('/') + 1))?.type === 'I');
  const others = entries.filter(({ name }) => NEAR_THE_TOP.test(name));
  const found: EnclosedIndex[] = [];
  for (const entry of new Set([...named.slice(0, MAX_LOOKED_INTO), ...others.slice(0, MAX_LOOKED_INTO)])) {
    // A damaged entry is reported when the images are read through.
    const head = await headOf(entry).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
    const start = bufferSource(plainName(entry.name), head ?? '');
    if (!head || (await identifyUds(start))?.type !== 'I') continue;
    const folder = entry.name.slice(0, entry.name.lastIndexOf('/') + 1);
    const record = (await peekText(start))?.split(/[\r\n]+/).find((line) => line[0] === 'I');
    const path = record ? valueIn(record, 'documentPath').trim() : '';
    const namesFolder = `${keyInZip('', path)}/`.startsWith(`${keyInZip('', folder)}/`);
    found.push({ name: entry.name, root: namesFolder ? '' : folder });
  }
  return found;
}
