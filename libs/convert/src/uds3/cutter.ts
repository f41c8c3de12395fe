import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { decodeText } from '@claimwire/text';

/** One policy with all its claims is held in memory, as is the batch without its policies. */
const MAX_POLICY_CHARACTERS = 100_000_000;
const MAX_DEPTH = 50;
const [QUOTE, BACKSLASH, COMMA, LF, SPACE] = [...'"\\,\n '].map((character) => character.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((character) => character.charCodeAt(0));
/** Inside the file's object, its Batch and that one's Data. */
const POLICY_DEPTH = 3;

export interface JsonPiece {
  line: number;
  text: string;
}

/** Cuts each element of `Batch.Data` out of a file as it streams by. JSON packages that stream can't tell the line. */
export class PolicyCutter {
  /** The file with an empty Data, once it has all been read. */
  frame = '';
  private policy: JsonPiece = { line: 0, text: '' };
  private line = 1;
  private depth = 0;
  private inString = false;
  private escaped = false;
  private inData = false;
  private count = 0;

  async *policies(source: Source): AsyncIterable<JsonPiece[]> {
    for await (const text of decodeText(source)) yield this.cut(text);
    if (this.depth !== 0 || this.inString)
      throw new Refusal(`${source.name} is cut short: its JSON ends early, at line ${this.line}.`, this.line);
  }

  private cut(text: string): JsonPiece[] {
    const done: JsonPiece[] = [];
    let from = 0;
    const take = (end: number): string => text.slice(from, (from = end));
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LF) this.line++;
      if (code <= SPACE || this.isInString(code)) continue;
      if (this.inData && this.depth === POLICY_DEPTH && (code === COMMA || code === CLOSE_LIST)) {
        this.policy.text += take(at);
        if (code === COMMA || this.count > 0 || this.policy.text.trim() !== '')
          done.push({ ...this.policy, line: this.policy.line || this.line });
        [this.policy, this.inData] = [{ line: 0, text: '' }, code === COMMA];
        this.count++;
        if (code === COMMA) from++;
      } else if (this.inData) this.policy.line ||= this.line;
      if (code === CLOSE_LIST || code === CLOSE_OBJECT) this.depth--;
      if (code !== OPEN_LIST && code !== OPEN_OBJECT) continue;
      if (++this.depth > MAX_DEPTH)
        throw new Refusal(`The JSON nests deeper than ${MAX_DEPTH} levels, which is the limit.`, this.line);
      if (this.inData || this.depth !== POLICY_DEPTH || code !== OPEN_LIST) continue;
      const opening = take(at + 1);
      this.inData = /"Data"\s*:\s*\[$/.test(this.frame.slice(-200) + opening.slice(-200));
      this.frame += opening;
    }
    if (this.inData) this.policy.text += take(text.length);
    else this.frame += take(text.length);
    if (Math.max(this.policy.text.length, this.frame.length) > MAX_POLICY_CHARACTERS) {
      throw new Refusal(`A policy is longer than ${MAX_POLICY_CHARACTERS} characters, which is the limit.`, this.line);
    }
    return done;
  }

  private isInString(code: number): boolean {
    if (this.escaped) this.escaped = false;
    else if (code === QUOTE) this.inString = !this.inString;
    else if (this.inString) this.escaped = code === BACKSLASH;
    return this.inString;
  }
}

/** The parser's own message is left out, because it quotes the text, which may be personal. */
export function parsePiece({ text, line }: JsonPiece, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(`${what} that starts at line ${line} is not well-formed JSON.`, line);
  }
}
