import type { Source } from '@claimwire/bytes';
import { Departure } from '@claimwire/fixed-width';
import type { JudgeContext } from '@claimwire/standard';
import { headerOf, type UdsHeader } from './batch-header';
import { Fates, PASSED, REJECTED, type HoldReason } from './fates';
import { layoutOf } from './layouts';
import { codeRaiser, isHeaderAt, isTrailerAt, readUdsLines } from './read';

/** Up to 2,048 records. Record `i` is at `starts[i]` in `bytes`, at full length, with its codes in upper case. */
export interface CheckedPage {
  readonly bytes: Buffer;
  readonly count: number;
  readonly starts: Uint32Array;
  readonly lines: Uint32Array;
  /** The records that a rule held, by their place in the page. */
  readonly holds: ReadonlyMap<number, HoldReason>;
  /** Record `i` as a string with one character to a byte, which a layout's fields read. */
  text(index: number): string;
}

/** The records that `checkUds` did not reject, read again from the file. */
export async function* checkedRecords(
  context: Pick<JudgeContext, 'batch' | 'source' | 'slices'>,
): AsyncIterable<CheckedPage> {
  if (context.batch.type === 'D') return;
  yield* udsRecords(context.source, headerOf(context.batch), await Fates.restore(context.slices()));
}

/** The records of a file that was checked before, without its header and trailer. */
export async function* udsRecords(
  source: Source,
  header: Pick<UdsHeader, 'type' | 'naic'>,
  fates = new Fates(),
): AsyncIterable<CheckedPage> {
  const layout = layoutOf(header.type);
  const raiseCodes = codeRaiser(layout);
  for await (const page of readUdsLines(source, header)) {
    const { bytes, starts, lines } = page;
    const holds = new Map<number, HoldReason>();
    let count = 0;
    for (let index = 0; index < page.count; index++) {
      const [at, fate] = [starts[index], fates.of(lines[index])];
      if (fate === REJECTED || isHeaderAt(bytes, at) || isTrailerAt(bytes, at)) continue;
      if (page.departures[index] & Departure.lowerCase) raiseCodes(bytes, at);
      if (fate !== PASSED) holds.set(count, fates.reasonOf(fate));
      starts[count] = at;
      lines[count++] = lines[index];
    }
    if (count > 0) yield { bytes, count, starts, lines, holds, text: (index) => layout.line(bytes, starts[index]) };
  }
}
