import { Refusal } from '@claimwire/findings';
import type { ZipEntry } from '@claimwire/zip';
import { figure, MAX_ROW_CHARACTERS, MAX_XML_DEPTH } from '../limits';

const PIECE_BYTES = 1 << 16;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const damagedWorkbook = (reason: string): Refusal =>
  new Refusal(`The workbook is damaged: ${reason}. Open it in Excel and save it again.`);

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Tells the listener what a part of a workbook holds, pausing after each chunk. */
export async function* parsePart(part: ZipEntry, listener: XmlListener): AsyncGenerator<void> {
  const parser = new (await import('saxes')).SaxesParser<{ xmlns: false; position: false }>({
    xmlns: false,
    position: false,
  });
  const decoder = new (await import('node:string_decoder')).StringDecoder();
  let depth = 0;
  let sinceTag = 0;
  parser.on('error', (error) => {
    throw damagedWorkbook(`${part.name} is not well-formed XML (${error.message.replace(/\.$/, '')})`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_XML_DEPTH) throw damagedWorkbook(`${part.name} nests deeper than ${MAX_XML_DEPTH} levels`);
    sinceTag = 0;
    listener.open(withoutPrefix(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close?.(withoutPrefix(name));
  });
  parser.on('text', (text) => listener.text?.(text));
  parser.on('cdata', (text) => listener.text?.(text));
  for await (const chunk of part.chunks()) {
    // A part that is stored without compression comes in chunks of any size.
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const text = decoder.write(chunk.subarray(at, at + PIECE_BYTES));
      sinceTag += text.length;
      if (sinceTag > MAX_ROW_CHARACTERS) {
        throw new Refusal(
          `The workbook has a text of more than ${figure(MAX_ROW_CHARACTERS)} characters, which is the limit.`,
        );
      }
      parser.write(text);
      yield;
    }
  }
  parser.close();
}

export async function parseWholePart(part: ZipEntry, listener: XmlListener): Promise<void> {
  const steps = parsePart(part, listener);
  while (!(await steps.next()).done);
}

/** Gathers a cell's value from its `v` or `t` elements, leaving out the phonetic hints of Japanese text. */
export class CellText {
  private gathered: string | undefined;
  private inValue = false;
  private inHint = false;

  open(name: string): void {
    if (name === 'rPh') this.inHint = true;
    // Some programs write a text twice, in `v` and in `is`. Excel shows the second.
    if (name === 'is') this.gathered = undefined;
    this.inValue = (name === 'v' || name === 't') && !this.inHint;
    if (name === 'v' && this.gathered !== undefined) this.inValue = false;
    if (this.inValue) this.gathered ??= '';
  }

  text(text: string): void {
    if (!this.inValue) return;
    this.gathered += text;
    if ((this.gathered as string).length > MAX_ROW_CHARACTERS)
      throw damagedWorkbook('a cell is longer than Excel allows');
  }

  close(name: string): void {
    if (name === 'rPh') this.inHint = false;
    this.inValue = false;
  }

  /** What has been gathered since the last call. A character that XML can't hold is stored as `_x000D_`. */
  take(): string | undefined {
    const text = this.gathered;
    this.gathered = undefined;
    if (!text?.includes('_x')) return text;
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }
}
