import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { Departure, trimSpaces, type RecordPage } from '@claimwire/fixed-width';
import { headerLayout, isRecordType, layoutOf, trailerLayout, type RecordType } from './layouts';
import { hasWrongLength, isHeaderAt, isTrailerAt, readUdsLines } from './read';
import { identifyUds } from './recognise';

/** Lines of a UDS file as people may see them: personal numbers are masked, and every position is kept. */
export async function udsExcerpt(source: Source, lines: readonly number[]): Promise<Map<number, string>> {
  const excerpt = new Map<number, string>();
  const { type, naic } = (await identifyUds(source)) ?? {};
  if (type === undefined || !isRecordType(type)) return excerpt;
  const wanted = new Set(lines);
  const last = lines.reduce((most, line) => Math.max(most, line), 0);
  try {
    for await (const page of readUdsLines(source, { type, naic })) {
      for (let index = 0; index < page.count; index++) {
        if (wanted.has(page.lines[index])) excerpt.set(page.lines[index], trimSpaces(maskedLine(type, page, index)));
      }
      if (page.lines[page.count - 1] >= last) break;
    }
  } catch (error) {
    // An excerpt is wanted most for a broken file, whose verdict already says where reading stopped.
    if (!(error instanceof Refusal)) throw error;
  }
  return excerpt;
}

/** One line at full length. All its digits are masked if its fields may not be where they belong. */
export function maskedLine(type: RecordType, page: RecordPage, index: number): string {
  const [{ bytes }, at, layout] = [page, page.starts[index], layoutOf(type)];
  const envelope = isHeaderAt(bytes, at) ? headerLayout : isTrailerAt(bytes, at) ? trailerLayout : undefined;
  if (envelope)
    return envelope.masked(bytes, at) + layout.masked(bytes, at, true).slice(envelope.length).replace(/\S/g, '*');
  const stranger = String.fromCharCode(bytes[at]).toUpperCase() !== type;
  const overlong = (page.departures[index] & Departure.padded) !== 0 && layout.malformed(bytes, at).length > 0;
  return layout.masked(bytes, at, stranger || overlong || hasWrongLength(page, index));
}
