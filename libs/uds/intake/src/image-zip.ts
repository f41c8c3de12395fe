import type { Source } from '@claimwire/bytes';
import { containerOf } from '@claimwire/containers';
import { Refusal } from '@claimwire/findings';
import {
  estateBook,
  type CheckContext,
  type JudgeContext,
  type Judgement,
  type Recognition,
} from '@claimwire/standard';
import { batchLog, originOf } from '@claimwire/uds-claims';
import { awaitEstate, beginJudging, judgementOf, seeingOwnEntries } from '@claimwire/uds-ledger';
import { imageZipDamaged, parseUdsName, type UdsHeader } from '@claimwire/uds-records';
import { openZip, type ZipEntry } from '@claimwire/zip';
import { addressingFaults } from './batch-control';
import { enclosedIndexes } from './enclosed-index';
import { keyInZip, unmatched, warnOfUnlisted, zipAwaited } from './images';
import { fundAddressed, weigh } from './judge';
import { noteOutgoing } from './outgoing';
import { retryHeld } from './retry';
import { zipIncomplete } from './rules/record-rules';

/** The type of the batch that an I index's ZIP makes. Its records are its files. */
export const IMAGE_ZIP = 'ZIP';

const NAMES_PER_SLICE = 5000;
const MAX_PATH_LENGTH = 512;

/** A ZIP named like an I index holds its images, and may hold the index too, unless all that it holds is the index itself. */
export async function recogniseImageZip(source: Source): Promise<Recognition | undefined> {
  const name = parseUdsName(source.name);
  if (name?.type !== 'I' || (await containerOf(source)).kind !== 'zip') return undefined;
  const entries = await entriesOf(source).catch(() => []);
  const zippedIndex =
    entries.length > 0 && entries.every((entry) => parseUdsName(entry.name.split('/').at(-1) as string));
  const encloses = (await enclosedIndexes(entries)).map((index) => index.name);
  if (zippedIndex || (encloses.length > 0 && encloses.length === entries.length)) return undefined;
  return { type: IMAGE_ZIP, books: estateBook(name.naic), encloses };
}

const entriesOf = async (source: Source): Promise<readonly ZipEntry[]> => (await openZip(source)).entries;

const headerInName = (source: Source): UdsHeader =>
  ({ fromDate: '', throughDate: '', replacement: false, ...parseUdsName(source.name) }) as UdsHeader;

/** Reads every image through, so that damage is found while the sender still has the file. */
export async function checkImageZip({ source, batch: begin }: CheckContext): Promise<void> {
  const batch = await begin(estateBook(headerInName(source).naic), IMAGE_ZIP);
  const fail = (error: unknown, value?: string): undefined => {
    if (!(error instanceof Refusal)) throw error;
    batch.findings.add(imageZipDamaged, { value, message: error.message });
  };
  const entries = await entriesOf(source).catch(fail);
  batch.refused = entries === undefined;
  const indexes = await enclosedIndexes(entries ?? []);
  if (indexes[0]?.root) batch.facts = { root: indexes[0].root };
  const sound: string[] = [];
  for (const entry of entries ?? []) {
    if (indexes.some(({ name }) => name === entry.name)) continue;
    batch.total++;
    try {
      if (entry.name.length > MAX_PATH_LENGTH)
        throw new Refusal('A path in the ZIP is longer than any that an index can list.');
      for await (const chunk of entry.chunks()) void chunk;
      sound.push(entry.name);
    } catch (error) {
      fail(error, entry.name.slice(0, MAX_PATH_LENGTH));
      batch.rejected++;
    }
    if (sound.length === NAMES_PER_SLICE) await batch.keep(Buffer.from(JSON.stringify(sound.splice(0))));
  }
  await batch.keep(Buffer.from(JSON.stringify(sound)));
}

export async function judgeImageZip(context: JudgeContext): Promise<Judgement> {
  const { batch, findings, source } = context;
  const header = headerInName(source);
  const fund = await fundAddressed(context.book, header);
  if (!fund) return awaitEstate(context, header);
  const { estate, book } = fund;
  const stopped = await weigh(context, addressingFaults(estate, header));
  if (stopped) return stopped;

  const judging = await beginJudging({ ...context, book }, estate, batch.id, findings);
  const origin = originOf(header);
  const { root = '' } = (batch.facts ?? {}) as { root?: string };
  const asListed = (name: string): string => (name.startsWith(root) ? name.slice(root.length) : name);
  for await (const { bytes } of context.slices()) {
    const names = JSON.parse(bytes.toString()) as string[];
    const images = new Map(names.map((name) => [keyInZip(origin, asListed(name)), name]));
    await book.records.put([...images].map(([owner, data]) => ({ kind: 'image', owner, key: '', line: 0, data })));
    judging.dispositions.fresh.accepted += names.length;
  }
  await book.records.put([{ kind: 'zip', owner: origin, key: '', line: 0, data: source.name }]);
  if ((await batchLog(book, header.sender)).some((logged) => originOf(logged) === origin)) {
    await warnOfUnlisted(judging, origin);
    for await (const name of unmatched(book.records, origin, 'listed')) {
      findings.add(zipIncomplete, { value: name, message: `The index lists ${name}, which the ZIP does not hold.` });
    }
  }
  await retryHeld(seeingOwnEntries(judging), { awaiting: [zipAwaited(origin)] });
  if (estate.role === 'receiver' && header.sender === estate.us) await noteOutgoing(context, []);
  return judgementOf(judging, batch);
}
