import type { Source } from '@claimwire/bytes';
import { plainName } from '@claimwire/standard';
import type { Call } from '../http/call';
import type { Scratch } from '../http/downloads';
import { Problem } from '../http/problem';

const MOST_FILES = 50;

/** Saves the files of a multipart form, and gives them by the names of their parts. The upload limit is for them all. */
export async function formFiles(
  call: Call,
  scratch: Scratch,
  names: readonly string[],
  most = MOST_FILES,
): Promise<Record<string, Source[]>> {
  const { request, settings } = call;
  const expected = `Send a form whose parts are files named ${names.join(' or ')}, as curl -F file=@FILE does.`;
  if (!request.isMultipart()) throw new Problem(415, expected);
  const files: Record<string, Source[]> = Object.fromEntries(names.map((name) => [name, []]));
  let room = settings.uploadLimitBytes;
  async function* counted(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    for await (const chunk of sendersFault(chunks)) {
      if ((room -= chunk.length) < 0)
        throw new Problem(
          413,
          `The files are larger than ${settings.uploadLimitBytes / 2 ** 20} MB, which is the limit.`,
        );
      yield chunk;
    }
  }
  try {
    for await (const part of sendersFault(
      request.parts({ limits: { parts: most, fileSize: room + 1, fieldSize: 1000 } }),
    )) {
      if (part.type !== 'file' || !names.includes(part.fieldname))
        throw new Problem(400, `${expected} Options go in the address.`);
      files[part.fieldname].push(await scratch.save(plainName(part.filename ?? ''), counted(part.file)));
    }
  } finally {
    request.raw.unpipe().resume();
  }
  if (files.file.length === 0) throw new Problem(400, expected);
  const repeated = names.find((name) => name !== 'file' && files[name].length > 1);
  if (repeated) throw new Problem(400, `Send only one ${repeated}.`);
  return files;
}

/** What goes wrong in reading the form is the sender's fault. What goes wrong in saving it is ours, and doesn't pass through here. */
async function* sendersFault<Item>(items: AsyncIterable<Item>): AsyncIterable<Item> {
  try {
    yield* items;
  } catch {
    throw new Problem(400, `The form is malformed, ended early, or has too many parts.`);
  }
}
