import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { decodeText, sniffText } from '@claimwire/text';
import { MAX_LINE_BYTES, RecordCutter, type RecordForm } from './record-cutter';
import type { RecordPage } from './record-page';

export { MAX_LINE_BYTES, type RecordForm } from './record-cutter';

const WINDOW_BYTES = 1 << 20;
/** Enough of the next chunk for the cutter to finish every line that starts before it. */
const BRIDGE_BYTES = MAX_LINE_BYTES + 8;

/** Reads a file of fixed-width records in whatever form it has come. Each page is the caller's to keep. */
export async function* readRecords(source: Source, form: RecordForm): AsyncIterable<RecordPage> {
  const text = await sniffText(source);
  if (!text) throw new Refusal('The file is binary, or in an encoding such as UTF-32. Save it as plain text.');
  const cutter = new RecordCutter(form);
  const wide = text.encoding.startsWith('utf-16');
  if (wide) cutter.tell('encoding', 'The file is in UTF-16, not ASCII.');
  else if (text.markBytes > 0) cutter.tell('encoding', 'The file starts with a byte-order mark.');

  let parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of wide ? asUtf8(source) : source.chunks(text.markBytes, source.size, form.allocate)) {
    let window: Buffer;
    if (form.unevenPages && chunk.length >= WINDOW_BYTES) {
      const unread = yield* cutter.cut(Buffer.concat([...parts, chunk.subarray(0, BRIDGE_BYTES)]), false);
      window = chunk.subarray(BRIDGE_BYTES - unread.length);
    } else {
      parts.push(chunk);
      size += chunk.length;
      if (size < WINDOW_BYTES) continue;
      window = Buffer.concat(parts);
    }
    const rest = yield* cutter.cut(window, false);
    [parts, size] = [[rest], rest.length];
  }
  yield* cutter.cut(Buffer.concat(parts), true);
}

async function* asUtf8(source: Source): AsyncIterable<Buffer> {
  for await (const piece of decodeText(source)) yield Buffer.from(piece);
}
