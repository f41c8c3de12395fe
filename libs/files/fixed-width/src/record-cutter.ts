import type { Allocate } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { CTRL_Z } from '@claimwire/text';
import { isAscii } from 'node:buffer';
import { AccentReader } from './accents';
import { CR, isBlank, LF, SPACE } from './bytes';
import { Departure, scanBytes, scanPlain, type FileDeparture } from './departures';
import type { AnyLayout } from './layout';
import { PAGE_RECORDS, PageBuilder, type RecordPage } from './record-page';

/** The longest line that is read. The longest record of any standard has 2,291 characters. */
export const MAX_LINE_BYTES = 65_536;

export interface RecordForm {
  /** The length of a whole record. */
  readonly length: number;
  /** A length at which senders may also stop, with no departure. */
  readonly shortLength?: number;
  /** The layout of the record that starts here, judged by its first few bytes; undefined if none starts here. */
  layoutAt(bytes: Buffer, at: number): AnyLayout | undefined;
  onDeparture?(departure: FileDeparture): void;
  /** Spares a copy of the file, at the price of a small page between each two large ones. */
  readonly unevenPages?: boolean;
  readonly allocate?: Allocate;
}

/** Cuts a file's bytes into records, one window after another. */
export class RecordCutter {
  private line = 1;
  /** The length of a record in a file with no line ends; 0 in a file that has them. */
  private stride?: number;
  private readonly lengths: readonly number[];
  private readonly accents: AccentReader;
  private readonly told = new Set<string>();

  constructor(private readonly form: RecordForm) {
    this.lengths = form.shortLength ? [form.length, form.shortLength] : [form.length];
    this.accents = new AccentReader(this.lengths);
  }

  /** Yields a window's records, and returns the bytes left over, which must start the next. */
  *cut(whole: Buffer, last: boolean): Generator<RecordPage, Buffer> {
    let size = whole.length;
    while (last && whole[size - 1] === CTRL_Z) size--;
    const window = whole.subarray(0, size);
    const view = new DataView(window.buffer, window.byteOffset, size);
    const stop = last ? size : size - MAX_LINE_BYTES - 4;
    this.stride ??= this.findStride(window);
    let at = 0;
    while (at < stop) {
      const page = new PageBuilder(window, this.form.length);
      at = this.fill(page, window, view, at, stop);
      if (page.count > 0) yield page;
    }
    if (size < whole.length) this.tell('ctrl-z', 'The file ends with a Ctrl-Z, which was ignored.');
    return window.subarray(at);
  }

  tell(kind: FileDeparture['kind'], message: string): void {
    if (this.told.has(kind)) return;
    this.told.add(kind);
    this.form.onDeparture?.({ kind, line: this.line, message });
  }

  private fill(page: PageBuilder, window: Buffer, view: DataView, from: number, stop: number): number {
    const { length } = this.form;
    let at = from;
    for (; at < stop && page.count < PAGE_RECORDS; this.line++) {
      let end = at + length;
      const plain = isLineEnd(window[end]) && window[at] !== SPACE ? scanPlain(view, at, end) : -1;
      if (plain >= 0) page.add(window, at, end, this.line, plain);
      else {
        end = this.findEnd(window, at);
        this.addIrregular(page, window, view, at, end);
      }
      at = window[end] === CR && window[end + 1] === LF ? end + 2 : this.passLineEnd(window, end);
    }
    return at;
  }

  private addIrregular(page: PageBuilder, window: Buffer, view: DataView, start: number, end: number): void {
    if (isBlank(window, start, end - start) || (end === start + 1 && window[start] === CTRL_Z)) {
      return this.tell('blank-line', 'The file has blank lines, which were ignored.');
    }
    const plain = end - start >= 4 ? scanPlain(view, start, end) : -1;
    const found = plain >= 0 ? plain : scanBytes(window, start, end);
    if ((found & Departure.accents) === 0) {
      return page.add(window, start, end, this.line, found | this.misfit(window, start, end));
    }
    const { bytes, departures } = this.accents.read(window.subarray(start, end), this.form.layoutAt(window, start));
    page.add(bytes, 0, bytes.length, this.line, found | departures | this.misfit(bytes, 0, bytes.length));
  }

  private misfit(bytes: Buffer, start: number, end: number): number {
    const over = end - start - this.form.length;
    if (over > 0) return isBlank(bytes, end - over, over) ? Departure.padded : Departure.long;
    return over === 0 || end - start === this.form.shortLength ? 0 : Departure.short;
  }

  private findEnd(window: Buffer, start: number): number {
    const limit = this.stride ? this.strideEnd(window, start, this.stride) : start + MAX_LINE_BYTES + 1;
    const end = nextLineEnd(window, start, Math.min(limit, window.length));
    if (end - start > MAX_LINE_BYTES) {
      const cause = `Line ${this.line} is longer than ${MAX_LINE_BYTES} bytes, where a record has ${this.form.length}.`;
      throw new Refusal(`${cause} Check that the file's line ends are intact.`, this.line);
    }
    return this.breaksRecord(window, start, end) ? start + this.form.length : end;
  }

  /** A line break that someone typed into a field: the record is whole around it, and no other starts after it. */
  private breaksRecord(window: Buffer, start: number, end: number): boolean {
    const whole = start + this.form.length;
    if (end >= whole || !isLineEnd(window[whole]) || isLineEnd(window[whole - 1])) return false;
    for (let at = end; at < whole; at = nextLineEnd(window, at + 1, whole)) {
      if (this.form.layoutAt(window, at + 1)) return false;
    }
    return this.form.layoutAt(window, start) !== undefined;
  }

  /** With no line ends, a record with accents ends after so many bytes or so many characters: where the next starts. */
  private strideEnd(window: Buffer, start: number, stride: number): number {
    const byBytes = start + stride;
    if (isAscii(window.subarray(start, byBytes)) || this.form.layoutAt(window, byBytes)) return byBytes;
    const byCharacters =
      start + Buffer.byteLength([...window.toString('utf8', start, start + 4 * stride)].slice(0, stride).join(''));
    return byCharacters === window.length || this.form.layoutAt(window, byCharacters) ? byCharacters : byBytes;
  }

  private findStride(window: Buffer): number {
    const firstLine = nextLineEnd(window, 0, Math.min(window.length, MAX_LINE_BYTES));
    const shortest = Math.min(...this.lengths);
    if (firstLine < 2 * shortest || isBlank(window, shortest, firstLine - shortest)) return 0;
    const hits = (stride: number): number => {
      let count = 0;
      while (count * stride < firstLine && this.form.layoutAt(window, count * stride)) count++;
      return count + Number(count * stride === firstLine);
    };
    this.tell('no-line-ends', 'The file has no line ends, so it was cut into records by their length.');
    return this.lengths.reduce((best, stride) => (hits(stride) > hits(best) ? stride : best));
  }

  private passLineEnd(window: Buffer, end: number): number {
    if (!isLineEnd(window[end])) {
      if (!this.stride) this.tell('no-final-line-end', 'The last line has no line end.');
      return end;
    }
    // A text-mode transfer of a CRLF file doubles each CR.
    const doubled = window[end] === CR && window[end + 1] === CR && window[end + 2] === LF;
    if (!this.told.has('line-ends')) {
      this.tell('line-ends', `Lines end with ${doubled ? 'CR CR LF' : window[end] === LF ? 'LF' : 'CR'}, not CR LF.`);
    }
    return end + (doubled ? 3 : 1);
  }
}

const isLineEnd = (byte: number): boolean => byte === CR || byte === LF;

function nextLineEnd(bytes: Buffer, start: number, limit: number): number {
  let at = start;
  while (at < limit && (bytes[at] > CR || !isLineEnd(bytes[at]))) at++;
  return at;
}
