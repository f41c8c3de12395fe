import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { countOf } from '@claimwire/standard';
import { decodeText, peekText } from '@claimwire/text';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import * as limits from '../limits';
import { maskStrays } from '../masking';

export interface Element {
  /** In upper case, without a namespace prefix. */
  name: string;
  line: number;
  text: string;
  attributes: Record<string, string>;
  children?: Element[];
}

/** The top-level elements that ended within a stretch of the file. */
export interface Stretch {
  root: Element;
  elements: Element[];
  characters: number;
}

/** Text is fed to the parser in pieces no longer than this, so that limits are noticed soon after they are passed. */
const PIECE_CHARACTERS = 1 << 16;
const NOT_BLANK = /\S/;

export const plainName = (name: string): string => name.slice(name.indexOf(':') + 1).toUpperCase();

/** The file's text, in the encoding that it declares. */
export async function* xmlText(source: Source): AsyncIterable<string> {
  const declared = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]{1,40})["']/.exec((await peekText(source, 1024)) ?? '');
  yield* decodeText(source, declared?.[1]);
}

/** Builds one top-level element at a time, and keeps nothing of those before it. */
class TreeBuilder {
  root?: Element;
  private finished: Element[] = [];
  private readonly open: Element[] = [];
  private readonly parser = new SaxesParser({ xmlns: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
  private lastEnded?: Element;
  private elementCount = 0;
  private lastTagAt = 0;
  private transactionAt = 0;

  constructor() {
    const { parser } = this;
    parser.on('doctype', () => this.refuse('The file has a DOCTYPE, which is not allowed. Remove it'));
    parser.on('opentag', ({ name, attributes }) =>
      this.begin({ name: plainName(name), line: parser.line, text: '', attributes, children: undefined }),
    );
    parser.on('text', (text) => this.addText(text));
    parser.on('cdata', (text) => this.addText(text));
    parser.on('closetag', () => this.end());
    parser.on('error', ({ message }) => {
      const cause = maskStrays(message.replace(/^\d+:\d+: /, '').replace(/\.$/, '')).slice(0, 200);
      const closing =
        cause.includes('unexpected close tag') && this.lastEnded
          ? `; <${maskStrays(this.lastEnded.name).slice(0, 40)}> of line ${this.lastEnded.line} is still open`
          : '';
      // The parser ends an element before it notices that the close tag is another's.
      if (closing && this.finished.at(-1) === this.lastEnded) this.finished.pop();
      this.refuse(`The XML is not well formed: ${cause}${closing}`);
    });
  }

  /** Null ends the file. */
  write(text: string | null): void {
    this.parser.write(text);
    if (text !== null) this.checkSizes();
  }

  take(): Element[] {
    const { finished } = this;
    this.finished = [];
    return finished;
  }

  private begin(element: Element): void {
    const depth = this.open.push(element);
    this.lastTagAt = this.parser.position;
    if (depth === 1) this.root = element;
    else if (depth === 2) [this.elementCount, this.transactionAt] = [0, this.lastTagAt];
    else (this.open[depth - 2].children ??= []).push(element);
    if (depth > limits.MAX_XML_DEPTH)
      this.refuse(`Elements are nested more than ${limits.MAX_XML_DEPTH} deep, which is the limit`);
    if (++this.elementCount > limits.MAX_ELEMENTS_IN_A_TRANSACTION)
      this.refuseSize(countOf(limits.MAX_ELEMENTS_IN_A_TRANSACTION, 'element'));
  }

  private addText(text: string): void {
    const element = this.open[this.open.length - 1];
    if (this.open.length > 1 && !element.children) element.text += text;
    else if (element && NOT_BLANK.test(text)) {
      if (element === this.root) this.refuse('There is text outside every section');
      element.text += text;
    }
  }

  private end(): void {
    this.lastEnded = this.open.pop();
    this.lastTagAt = this.parser.position;
    if (this.open.length === 1) this.finished.push(this.lastEnded as Element);
  }

  private checkSizes(): void {
    const { position } = this.parser;
    if (position - this.lastTagAt > limits.MAX_TEXT_CHARACTERS + PIECE_CHARACTERS) {
      this.refuse(
        `A text, tag or comment runs past ${countOf(limits.MAX_TEXT_CHARACTERS, 'character')}, which is the limit`,
      );
    }
    if (this.open.length > 1 && position - this.transactionAt > limits.MAX_TRANSACTION_CHARACTERS) {
      this.refuseSize(countOf(limits.MAX_TRANSACTION_CHARACTERS, 'character'));
    }
  }

  private refuseSize(limit: string): never {
    const { line } = this.open[1];
    this.refuse(
      `The section that starts on line ${line} has more than ${limit}, which is the limit. Sections belong directly in the root element`,
    );
  }

  private refuse(cause: string): never {
    const { line, column } = this.parser;
    throw new Refusal(`${cause} (line ${line}, column ${Math.max(1, column)}).`, line);
  }
}

/** Streams a file's top-level elements. Those before a fault in the XML are given out before it is refused. */
export async function* readXml(source: Source): AsyncIterable<Stretch> {
  const builder = new TreeBuilder();
  for await (const text of xmlText(source)) {
    for (let at = 0; at < text.length; at += PIECE_CHARACTERS) {
      // A server has requests to answer meanwhile.
      if (at > 0) await nextTurn();
      const piece = text.slice(at, at + PIECE_CHARACTERS);
      try {
        builder.write(piece);
      } finally {
        if (builder.root) yield { root: builder.root, elements: builder.take(), characters: piece.length };
      }
    }
  }
  builder.write(null);
}
