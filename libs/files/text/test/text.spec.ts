import { bufferSource } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { baseName, decodeText, foldToAscii, originalFileName, peekText } from '../src';

async function decode(bytes: Buffer, declared?: string, chunkBytes = 3): Promise<string> {
  let text = '';
  for await (const piece of decodeText(bufferSource('f', bytes, chunkBytes), declared)) text += piece;
  return text;
}

const TEXT = 'name,amount\r\nPeña’s café,€5\r\n';
const windows1252 = Buffer.from('name,amount\r\nPe\xf1a\x92s caf\xe9,\x805\r\n', 'latin1');

describe.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', windows1252],
  ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
])('%s', (_, bytes) => {
  it.each([1, 2, 7, 1000])('is decoded in chunks of %i', async (size) => {
    expect(await decode(bytes, undefined, size)).toBe(TEXT);
  });
  it('is peeked at', async () => expect(await peekText(bufferSource('f', bytes))).toBe(TEXT));
});

it('does not take Windows-1252 for the UTF-8 that it spells by chance', async () => {
  expect(await decode(Buffer.from('JOS\xc9\x92S', 'latin1'))).toBe('JOSÉ’S');
});

it.each(['Hawaiʻi', '5 Ω', 'नाम'])('reads %s as UTF-8', async (text) =>
  expect(await decode(Buffer.from(text))).toBe(text),
);

it('reads a declared encoding', async () => {
  expect(await decode(windows1252, 'ISO-8859-1')).toBe(TEXT);
  expect(await decode(Buffer.from([0x41, 0xa4]), 'ISO-8859-15')).toBe('A€');
});

it.each([
  ['mixed encodings', Buffer.concat([Buffer.from(TEXT), windows1252]), undefined, /line 2 .* UTF-8, and line 4/],
  ['bytes invalid as declared', windows1252, 'UTF-8', /line 2 has a byte that is not UTF-8/],
  ['accents in ASCII', windows1252, 'US-ASCII', /line 2 has a byte that is not ASCII/],
  ['UTF-8 declared as Latin-1', Buffer.from(TEXT), 'ISO-8859-1', /line 2 has an accent in UTF-8/],
  ['an unknown encoding', Buffer.from(TEXT), 'klingon', /"klingon"/],
  ['UTF-16 cut short', Buffer.from(TEXT, 'utf16le').subarray(0, -1), undefined, /cut short/],
  ['a binary file', Buffer.from([0, 1, 2, 3, 200, 0, 0, 9]), undefined, /binary/],
])('refuses %s', async (_, bytes, declared, message) => {
  await expect(decode(bytes, declared)).rejects.toThrow(message);
  await expect(decode(bytes, declared)).rejects.toBeInstanceOf(Refusal);
});

it('peeks at nothing in a binary file, and never at half a character', async () => {
  expect(await peekText(bufferSource('f', 'PK\x03\x04 and so on, for a good long while'))).toBeUndefined();
  expect(await peekText(bufferSource('f', 'éaé and more'), 4)).toBe('éa');
});

it('folds accents and marks', () => expect(foldToAscii('Peña’s Straße — Łódź 東')).toBe("Pena's Strasse - Lodz ?"));

it.each(['Claims.txt', 'Claims (1).txt', 'Claims-2.txt', 'Claims.TXT', 'Claims - Copy (2).Txt'])(
  'restores %s',
  (name) => {
    expect([originalFileName(name), baseName(name)]).toEqual(['Claims.txt', 'Claims']);
  },
);
