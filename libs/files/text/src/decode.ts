import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { CTRL_Z, sniffText } from './sniff';
import { firstInvalidUtf8, weighUtf8, wholeUtf8Chunks, wholeUtf8Length } from './utf8';
import { fromWindows1252 } from './windows-1252';

const END_OF_FILE = String.fromCharCode(CTRL_Z);

/**
 * A file's text, in pieces. A byte-order mark or UTF-16 outranks a declared encoding, because an editor that saves a
 * file anew leaves its declaration as it was.
 */
export async function* decodeText(source: Source, declaredEncoding?: string): AsyncIterable<string> {
  let last = '';
  for await (const piece of decodePieces(source, declaredEncoding)) {
    if (piece === '') continue;
    if (last !== '') yield last;
    last = piece;
  }
  while (last.endsWith(END_OF_FILE)) last = last.slice(0, -1);
  if (last !== '') yield last;
}

/** The decoded start of a file, or undefined if it is binary. It never refuses: it is for telling what a file is. */
export async function peekText(source: Source, bytes = 65536): Promise<string | undefined> {
  const form = await sniffText(source);
  if (!form) return undefined;
  const head = await source.read(form.markBytes, bytes);
  const all = form.markBytes + bytes >= source.size;
  const whole = all ? head : head.subarray(0, wholeUtf8Length(head));
  let text: string;
  if (form.encoding.startsWith('utf-16')) text = new TextDecoder(form.encoding).decode(head, { stream: true });
  else text = isUtf8(whole) ? whole.toString() : fromWindows1252(head.toString('latin1'));
  return all && text.endsWith(END_OF_FILE) ? text.slice(0, -1) : text;
}

async function* decodePieces(source: Source, declaredEncoding?: string): AsyncIterable<string> {
  const declared = declaredEncoding === undefined ? undefined : knownEncoding(declaredEncoding);
  const form = await sniffText(source);
  if (!form) throw new Refusal('The file is binary, or in an encoding such as UTF-32. Save it as UTF-8 text.');
  if (form.encoding === 'utf-8') yield* decodeBytes(source, form.markBytes, 'utf-8');
  else if (form.encoding !== 'bytes') yield* decodeStrictly(source, form.markBytes, form.encoding);
  else if (declared === undefined || declared.startsWith('utf-16')) yield* decodeBytes(source, 0);
  else if (declared === 'utf-8' || declared === 'windows-1252' || declared === 'ascii')
    yield* decodeBytes(source, 0, declared);
  else yield* decodeStrictly(source, 0, declared);
}

function knownEncoding(label: string): string {
  if (/^(us-)?ascii$/i.test(label.trim())) return 'ascii';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new Refusal(`The file's encoding is given as "${label}", which is not known. Save it as UTF-8.`, 1);
  }
}

type ByteEncoding = 'utf-8' | 'windows-1252' | 'ascii';

/** ASCII reads the same either way, so the rest of the file is weighed only once an accent is met. */
async function* decodeBytes(source: Source, start: number, declared?: ByteEncoding): AsyncIterable<string> {
  let settled: ByteEncoding | undefined = declared === 'utf-8' ? declared : undefined;
  let position = start;
  for await (const bytes of wholeUtf8Chunks(source, start)) {
    if (isAscii(bytes)) yield bytes.toString('latin1');
    else {
      if (declared === 'ascii') throw await notIn('ASCII', source, position + bytes.findIndex((byte) => byte > 127));
      settled ??= await settle(source, position, declared);
      if (settled === 'windows-1252') yield fromWindows1252(bytes.toString('latin1'));
      else if (isUtf8(bytes)) yield bytes.toString();
      else throw await notIn('UTF-8', source, position + firstInvalidUtf8(bytes));
    }
    position += bytes.length;
  }
}

async function settle(source: Source, start: number, declared?: ByteEncoding): Promise<ByteEncoding> {
  const { forAt, againstAt } = await weighUtf8(source, start);
  if (forAt === undefined) return 'windows-1252';
  const utf8Line = await lineAt(source, forAt);
  if (againstAt !== undefined) {
    const line = await lineAt(source, againstAt);
    const cause = `line ${utf8Line} has an accent in UTF-8, and line ${line} has one in Windows-1252`;
    throw new Refusal(`The file mixes encodings: ${cause}. Correct them, and save it as UTF-8.`, line);
  }
  if (declared === undefined) return 'utf-8';
  const cause = `The file is declared as Latin-1 or Windows-1252, but line ${utf8Line} has an accent in UTF-8.`;
  throw new Refusal(`${cause} Declare it as UTF-8.`, utf8Line);
}

async function* decodeStrictly(source: Source, start: number, encoding: string): AsyncIterable<string> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new Refusal(`The file is cut short or has bytes that are not ${encoding.toUpperCase()}. Save it as UTF-8.`);
    }
  };
  // DOS tools end even a UTF-16 file with a single Ctrl-Z byte.
  const loneCtrlZ = (source.size - start) % 2 === 1 && (await source.read(source.size - 1, 1))[0] === CTRL_Z;
  for await (const chunk of source.chunks(start, source.size - Number(loneCtrlZ))) yield decode(chunk);
  yield decode();
}

async function notIn(encoding: string, source: Source, position: number): Promise<Refusal> {
  const line = await lineAt(source, position);
  const cause = `The file is marked as ${encoding}, but line ${line} has a byte that is not ${encoding}.`;
  return new Refusal(`${cause} Save it as UTF-8, or declare the encoding that it is in.`, line);
}

async function lineAt(source: Source, position: number): Promise<number> {
  let line = 1;
  let previous = 0;
  for await (const chunk of source.chunks(0, position)) {
    for (const byte of chunk) {
      if (byte === 13 || (byte === 10 && previous !== 13)) line++;
      previous = byte;
    }
  }
  return line;
}
