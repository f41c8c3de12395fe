import type { Source } from '@claimwire/bytes';
import { Refusal, type Findings } from '@claimwire/findings';
import { CR, Departure, KeyIndex, LF, NumberColumn, type RecordPage } from '@claimwire/fixed-width';
import { displayCents } from '@claimwire/money';
import { countOf, type Verdict } from '@claimwire/standard';
import { fromWindows1252 } from '@claimwire/text';
import {
  characterEdits,
  hasSoundForm,
  imageIndex,
  nextBatchNumber,
  recogniseUds,
  totalledFields,
  udsFileName,
  UdsWriter,
  type Inspection,
  type RecordVisitor,
  type UdsHeader,
} from '@claimwire/uds-records';
import { openZip, writeZip, type ZipEntry } from '@claimwire/zip';
import type { Workbench } from './options';
import { checkedUds } from './outcome';
import { conversion } from './rules';

/** Each part takes a batch number, and there are 999. */
export const MAX_PARTS = 999;
const BYTES_IN_HAND = 16 << 20;
/** A part's turn lasts for this fraction of its share so far, so the parts stay even and the runs grow long. */
const TURNS_TO_A_SHARE = 100;
const MISFIT = Departure.short | Departure.padded | Departure.long;
const IN_DOUBT = Departure.ambiguous | Departure.replaced;

export interface SplitOptions {
  parts: number;
  /** The first part's number. By default it is the one after the file's own. */
  batch?: number;
  /** The documents of an I index. */
  zip?: Source;
}

interface Part {
  header: UdsHeader;
  records: number;
  bytes: Buffer;
  used: number;
  full: Buffer[];
  writer?: UdsWriter;
  documents: Set<string>;
}

/** Deals a file's claims among the parts in one pass, whatever order its records are in. */
class Dealer implements RecordVisitor {
  readonly parts: Part[] = [];
  private readonly claims?: KeyIndex;
  private readonly policies?: KeyIndex;
  /** Each holds a part's number plus one. */
  private readonly partOfClaim = new NumberColumn();
  private readonly partOfPolicy = new NumberColumn();
  private readonly checkCharacters: ReturnType<typeof characterEdits>;
  private turn = -1;
  private dealt = 0;
  private turnEnds = 0;
  private run: { part?: Part; bytes: Buffer; start: number; end: number } = {
    bytes: Buffer.alloc(0),
    start: 0,
    end: 0,
  };

  constructor(
    private readonly record: Inspection,
    header: UdsHeader | undefined,
    { parts, batch }: SplitOptions,
    private readonly bench: Workbench,
  ) {
    const { claimNumber, policyNumber } = record.layout.fields;
    this.claims = claimNumber && new KeyIndex([claimNumber]);
    this.policies = policyNumber && new KeyIndex([policyNumber]);
    this.checkCharacters = characterEdits(record.layout);
    // A replacement supersedes the batch of its own number, so its first part must keep that number.
    let batchNumber = batch ?? (header?.replacement ? header.batchNumber : nextBatchNumber(header?.batchNumber ?? 0));
    for (let part = 0; header && part < parts; part++, batchNumber = nextBatchNumber(batchNumber)) {
      const own = { ...header, batchNumber, replacement: header.replacement && part === 0 };
      this.parts.push({ header: own, records: 0, bytes: Buffer.alloc(0), used: 0, full: [], documents: new Set() });
    }
  }

  check(page: RecordPage, index: number): boolean {
    const { record } = this;
    const { bytes, at, layout } = record;
    const departures = page.departures[index];
    if (departures & MISFIT) record.faults = record.fieldEdits.run(bytes, at);
    const sound = !(departures & MISFIT) || hasSoundForm(record, page, index);
    if (departures & IN_DOUBT) this.checkCharacters(record, departures & IN_DOUBT);
    // Such a record can't be copied as it is, and must not come out looking whole.
    if (!sound || departures & Departure.ambiguous) record.batch.refused = true;
    if (record.batch.refused) return sound;

    const part = this.parts[this.partOf(record)];
    // Neighbours that go to one part are copied together, line ends and all.
    const followsLineEnd = bytes[at - 2] === CR && bytes[at - 1] === LF;
    if (!followsLineEnd || part !== this.run.part || at !== this.run.end) this.beginRun(part, bytes, at);
    this.run.end += layout.length + 2;
    part.records++;
    this.dealt++;
    if (record.type === 'I') part.documents.add(documentOf(record));
    return true;
  }

  async flush(all = false): Promise<void> {
    this.beginRun(undefined, this.run.bytes, 0);
    for (const part of this.parts) {
      if (all && part.used > 0) part.full.push(part.bytes.subarray(0, part.used));
      for (const bytes of part.full.splice(0))
        await (part.writer ??= await UdsWriter.open(this.bench.output, part.header)).writeBytes(bytes);
    }
  }

  end(): void {
    // Whether the parts are closed depends on the trailer, which is proved after this.
  }

  /** Copies the run in hand to its part, and starts another. */
  private beginRun(next: Part | undefined, bytes: Buffer, at: number): void {
    const { run } = this;
    while (run.part && run.start < run.end) {
      const { part } = run;
      if (part.used === part.bytes.length) this.makeRoom(part);
      const length = Math.min(run.end - run.start, part.bytes.length - part.used);
      run.bytes.copy(part.bytes, part.used, run.start, run.start + length - 2);
      part.used += length;
      part.bytes[part.used - 2] = CR;
      part.bytes[part.used - 1] = LF;
      run.start += length;
    }
    this.run = { part: next, bytes, start: at, end: at };
  }

  private makeRoom(part: Part): void {
    const stride = this.record.layout.length + 2;
    if (part.used > 0) part.full.push(part.bytes);
    part.bytes = Buffer.allocUnsafe(stride * Math.ceil(Math.min(BYTES_IN_HAND / this.parts.length, 1 << 20) / stride));
    part.used = 0;
  }

  /** Unearned premium has no claim number, and is kept whole by its policy. */
  private partOf(record: Inspection): number {
    const { bytes, at } = record;
    const { claimNumber, longClaimNumber } = record.layout.fields;
    const byPolicy = this.policies !== undefined && (!this.claims || record.isBlank(claimNumber));
    const [keys, parts] = byPolicy ? [this.policies, this.partOfPolicy] : [this.claims as KeyIndex, this.partOfClaim];
    const key = keys.add(bytes, at);
    // F and G may name a claim by its short number or its long one, in fields of the same width.
    const hasAlias = !byPolicy && longClaimNumber?.length === claimNumber.length && !record.isBlank(longClaimNumber);
    const alias = hasAlias ? keys.add(bytes, at + longClaimNumber.start - claimNumber.start) : key;
    const part = parts.get(key) || parts.get(alias) || this.nextPart() + 1;
    parts.set(key, part);
    parts.set(alias, part);
    return part - 1;
  }

  /** The next part in turn that has no more than its share. */
  private nextPart(): number {
    const { parts } = this;
    if (this.dealt < this.turnEnds) return this.turn;
    this.turnEnds = this.dealt + Math.floor(this.dealt / parts.length / TURNS_TO_A_SHARE);
    do this.turn = (this.turn + 1) % parts.length;
    while (parts[this.turn].records * parts.length > this.dealt);
    return this.turn;
  }
}

const plainPath = (path: string): string =>
  path
    .normalize()
    .replace(/[\\/]+/g, '/')
    .replace(/^\//, '')
    .toLowerCase();

function documentOf(record: Inspection): string {
  const { documentPath, documentFilename } = imageIndex.fields;
  return plainPath(fromWindows1252(`${record.text(documentPath)}/${record.text(documentFilename)}`));
}

/** Cuts a UDS batch into smaller ones. Its header, trailer and totals are proved; its records are copied, not judged. */
export async function split(source: Source, options: SplitOptions, bench: Workbench): Promise<Verdict> {
  if (!Number.isInteger(options.parts) || options.parts < 2 || options.parts > MAX_PARTS)
    throw new Refusal(`--parts must be from 2 to ${MAX_PARTS}.`);
  const { type = 'D' } = (await recogniseUds(source)) ?? {};
  if (type === 'D')
    throw new Refusal(`${source.name} is not a UDS file of claim records, and only those can be split.`);
  const entries = type === 'I' && options.zip ? (await openZip(options.zip)).entries : undefined;
  let dealer: Dealer | undefined;
  const checked = await checkedUds(
    source,
    bench.reference,
    (record, header) => (dealer = new Dealer(record, header, options, bench)),
  );
  const { batch } = checked;
  if (batch.refused || !dealer) return checked.verdict([]);
  if (batch.total === 0) throw new Refusal(`${source.name} has no records to split.`);

  await dealer.flush(true);
  const parts = dealer.parts.filter((part) => part.writer);
  const outputs = type === 'I' ? await writeZips(parts, entries, batch.findings, bench) : [];
  for (const { writer, header } of parts) {
    const { name, records, totalCents } = await (writer as UdsWriter).close();
    const total = totalledFields[header.type] ? `, total ${displayCents(totalCents)}` : '';
    batch.figures.push({ label: `Batch ${header.batchNumber}`, value: countOf(records, 'record') + total });
    outputs.push(name);
  }
  if (parts.length < options.parts)
    batch.figures.push({ label: 'Parts', value: `${parts.length}, since the file has no more claims` });
  return checked.verdict(outputs.sort());
}

async function writeZips(
  parts: readonly Part[],
  entries: readonly ZipEntry[] | undefined,
  findings: Findings,
  bench: Workbench,
): Promise<string[]> {
  const warn = (message: string): unknown => findings.add(conversion.documents, { message });
  if (!entries) {
    warn('No ZIP is beside the index, so the parts have none. Name it with --zip.');
    return [];
  }
  const byPath = new Map<string, ZipEntry[]>();
  for (const entry of entries) byPath.set(plainPath(entry.name), [...(byPath.get(plainPath(entry.name)) ?? []), entry]);
  const listed = new Set(parts.flatMap((part) => [...part.documents]));
  for (const path of listed) if (!byPath.has(path)) warn(`The ZIP lacks ${path}.`);
  for (const path of [...byPath.keys()].filter((each) => !listed.has(each))) {
    warn(`The index does not list ${path}, which was put in the first part's ZIP.`);
    parts[0].documents.add(path);
  }
  const names: string[] = [];
  for (const { header, documents } of parts) {
    const own = [...documents].flatMap((path) => byPath.get(path) ?? []);
    names.push((await writeZip(await bench.output(udsFileName(header, 'zip')), own)).name);
  }
  return names;
}
