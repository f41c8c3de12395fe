import type { Source } from '@claimwire/bytes';
import { dasForm, maskedLine as maskedDasLine, otherRecord } from '@claimwire/das';
import { Refusal } from '@claimwire/findings';
import {
  Departure,
  describeProblem,
  describeShift,
  FieldEdits,
  readRecords,
  type AnyLayout,
  type RecordPage,
  type TableCodes,
} from '@claimwire/fixed-width';
import { textTable, type Reference } from '@claimwire/standard';
import {
  codeRaiser,
  codesInForce,
  hasWrongLength,
  headerLayout,
  identifyUds,
  isHeaderAt,
  isRecordType,
  isTrailerAt,
  layoutOf,
  maskedLine,
  readUdsLines,
  trailerLayout,
} from '@claimwire/uds-records';
import { formatOf } from './convert';
import { dasLayoutOf } from './export/das-table';

export const MAX_SHOWN_RECORDS = 10_000;

export interface ShowOptions {
  /** Pairs of a first and a last line. */
  lines?: readonly (readonly [number, number])[];
  /** A claim number, short or long, or a policy number. */
  claim?: string;
  limit: number;
  /** Lists the blank fields too. */
  blanks?: boolean;
}

export interface ShownField {
  number: number | string;
  name: string;
  key: string;
  position: number;
  length: number;
  value: string;
  problem?: string;
}

export interface ShownRecord {
  line: number;
  type: string;
  problems: string[];
  fields: ShownField[];
}

export interface Shown {
  file: string;
  standard: 'uds' | 'das';
  records: ShownRecord[];
  /** The limit was reached before the end of the file. */
  more: boolean;
  /** Why the rest of the file can't be read. */
  stopped?: string;
}

interface Viewer {
  pages: AsyncIterable<RecordPage>;
  codes?: TableCodes;
  layoutAt(bytes: Buffer, at: number): AnyLayout;
  masked(page: RecordPage, index: number): string;
  isWrongLength(page: RecordPage, index: number): boolean;
}

/** Records field by field, with personal numbers masked. It needs no sound header, and reads no further than it must. */
export async function show(source: Source, options: ShowOptions, reference: Reference): Promise<Shown> {
  const standard = await formatOf(source);
  if (standard !== 'uds' && standard !== 'das')
    throw new Refusal(`${source.name} is not a fixed-width UDS or DAS file, which are what show reads.`);
  const viewer = standard === 'uds' ? await udsViewer(source, reference) : dasViewer(source);
  const shown: Shown = { file: source.name, standard, records: [], more: false };
  const lastLine = options.lines ? Math.max(...options.lines.map(([, last]) => last)) : Infinity;
  const edits = new Map<AnyLayout, FieldEdits>();
  try {
    for await (const page of viewer.pages) {
      for (let index = 0; index < page.count; index++) {
        if (page.lines[index] > lastLine) return shown;
        const layout = viewer.layoutAt(page.bytes, page.starts[index]);
        if (!isWanted(layout, page, index, options)) continue;
        if (shown.records.length === options.limit) return { ...shown, more: true };
        if (!edits.has(layout)) edits.set(layout, new FieldEdits(layout, viewer.codes));
        shown.records.push(describe(viewer, edits.get(layout) as FieldEdits, page, index, options));
      }
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    shown.stopped = error.message;
  }
  return shown;
}

async function udsViewer(source: Source, reference: Reference): Promise<Viewer> {
  const { type = '', naic } = (await identifyUds(source)) ?? {};
  if (!isRecordType(type)) throw new Refusal(`${source.name} has no record type whose layout Claimwire has.`);
  const layoutAt = (bytes: Buffer, at: number): AnyLayout =>
    isHeaderAt(bytes, at) ? headerLayout : isTrailerAt(bytes, at) ? trailerLayout : layoutOf(type);
  return {
    pages: readUdsLines(source, { type, naic }),
    codes: (await codesInForce(reference, type)).of,
    layoutAt,
    masked: (page, index) => maskedLine(type, page, index),
    isWrongLength: hasWrongLength,
  };
}

const dasViewer = (source: Source): Viewer => ({
  pages: readRecords(source, dasForm),
  layoutAt: (bytes, at) => dasLayoutOf(bytes.toString('latin1', at, at + 2)),
  masked: (page, index) => maskedDasLine(otherRecord.line(page.bytes, page.starts[index])),
  isWrongLength: (page, index) => (page.departures[index] & Departure.long) !== 0,
});

function isWanted({ fields }: AnyLayout, page: RecordPage, index: number, { lines, claim }: ShowOptions): boolean {
  const line = page.lines[index];
  if (lines && !lines.some(([first, last]) => line >= first && line <= last)) return false;
  const numbers = [fields.claimNumber, fields.longClaimNumber, fields.policyNumber];
  return (
    claim === undefined || numbers.some((field) => field?.text(page.bytes, page.starts[index]).trim() === claim.trim())
  );
}

function describe(
  viewer: Viewer,
  edits: FieldEdits,
  page: RecordPage,
  index: number,
  { blanks }: ShowOptions,
): ShownRecord {
  const [{ layout }, { bytes }, at] = [edits, page, page.starts[index]];
  const masked = viewer.masked(page, index);
  codeRaiser(layout)(bytes, at);
  const faults = edits.run(bytes, at);
  const problemOf = new Map(
    edits.fields.slice(0, faults).map((field, n) => [field, describeProblem(field, edits.problems[n])]),
  );
  const shift = faults > 2 ? edits.findShift(bytes, at) : undefined;
  const problems = [
    viewer.isWrongLength(page, index) && `The line has ${page.lengths[index]} characters, which is the wrong length.`,
    shift && describeShift(shift),
    page.departures[index] & Departure.control && 'The line holds a control character.',
  ].filter((problem) => typeof problem === 'string');
  const fields = layout.list.map((field): ShownField => {
    const { number, name, key, position, length } = field;
    return { number, name, key, position, length, value: field.text(masked), problem: problemOf.get(field) };
  });
  return {
    line: page.lines[index],
    type: layout.name,
    problems,
    fields: fields.filter((field) => blanks || field.value !== '' || field.problem),
  };
}

export function shownText({ records, more, stopped }: Shown): string {
  const blocks = records.map(({ line, type, problems, fields }) => {
    const rows = fields.map(({ number, name, position, length }) => [
      String(number),
      name,
      `${position}-${position + length - 1}`,
    ]);
    const [headings, ...labels] = textTable(
      ['No.', 'Field', 'Position', ''],
      rows.map((row) => [...row, '|']),
    ).split('\n');
    const values = fields.map(({ value, problem }, at) => `${labels[at]} ${value}${problem ? `  <-- ${problem}` : ''}`);
    return [`Line ${line}: ${type}`, ...problems, headings, ...values].join('\n  ');
  });
  if (records.length === 0) blocks.push('No record matches.');
  if (more) blocks.push('There are more records. Choose them with --lines or --claim, or raise --limit.');
  return [...blocks, ...(stopped ? [stopped] : [])].join('\n\n');
}
