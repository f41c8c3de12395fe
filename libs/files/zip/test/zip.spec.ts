import { bufferSource, collect, memorySinks } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ZipFile } from 'yazl';
import { isZip, openZip, writeZip, type NewZipEntry, type ZipLimits } from '../src';

const TEXT = 'claim 13456 '.repeat(500);

async function zipOf(entries: Iterable<NewZipEntry>): Promise<Buffer> {
  return collect((await writeZip(await memorySinks(new Map())('a.zip'), entries)).chunks());
}
const oneFile = (name = 'a.txt', compress = true) => zipOf([{ name, compress, chunks: () => [TEXT] }]);
const directoryAt = (zip: Buffer) => zip.indexOf('PK\x01\x02', 0, 'latin1');

async function unpack(zip: Buffer, limits?: Partial<ZipLimits>) {
  const files: [string, string][] = [];
  for (const entry of (await openZip(bufferSource('a.zip', zip, 100), limits)).entries) {
    files.push([entry.name, (await collect(entry.chunks())).toString()]);
  }
  return files;
}

async function expectRefusal(work: Promise<unknown>, message: RegExp) {
  await expect(work).rejects.toBeInstanceOf(Refusal);
  await expect(work).rejects.toThrow(message);
}

/** A ZIP with a name that no careful writer would give. */
async function named(name: string): Promise<Buffer> {
  const standIn = 'q'.repeat(name.length);
  return Buffer.from((await oneFile(standIn)).toString('latin1').replaceAll(standIn, name), 'latin1');
}

describe('writing', () => {
  const entries = [
    { name: 'images\\né.tif', compress: false, chunks: () => [Buffer.from('II*'), 'rest'] },
    { name: 'empty', chunks: () => [] },
    { name: 'a.txt', chunks: () => [TEXT] },
  ];

  it('gives back what was written', async () => {
    expect(await unpack(await zipOf(entries))).toEqual([
      ['images/né.tif', 'II*rest'],
      ['empty', ''],
      ['a.txt', TEXT],
    ]);
    expect(await unpack(await zipOf([]))).toEqual([]);
  });

  it('stamps every entry with noon on 1 January 2000', async () => {
    const zip = await zipOf(entries);
    expect([zip.readUInt16LE(10), zip.readUInt16LE(12)]).toEqual([12 << 11, (20 << 9) | (1 << 5) | 1]);
    expect(await zipOf(entries)).toEqual(zip);
  });

  it('keeps the order of many entries', async () => {
    const names = Array.from({ length: 1500 }, (_, at) => `${at}.tif`);
    const zip = await zipOf(names.map((name) => ({ name, compress: false, chunks: () => [name] })));
    expect(await unpack(zip)).toEqual(names.map((name) => [name, name]));
  });

  it('passes on a failure of the content or of the sink, and leaves no file', async () => {
    const files = new Map<string, Buffer>();
    const failing = () => {
      throw new Error('gone');
    };
    await expect(writeZip(await memorySinks(files)('a'), [{ name: 'a', chunks: failing }])).rejects.toThrow('gone');
    await expect(writeZip({ ...(await memorySinks(files)('a')), write: failing }, entries)).rejects.toThrow('gone');
    expect(files.size).toBe(0);
  });

  it('refuses a name that climbs out', () => expectRefusal(oneFile('../a'), /climbs out/));
});

describe('reading', () => {
  it('knows a ZIP by its first bytes', async () => {
    expect(await isZip(bufferSource('a', (await oneFile()).subarray(0, 9)))).toBe(true);
    expect(await isZip(bufferSource('a.zip', 'PK'))).toBe(false);
  });

  it('reads ZIP64 and leaves out folders', async () => {
    const zip = new ZipFile();
    zip.addEmptyDirectory('images');
    zip.addBuffer(Buffer.from(TEXT), 'images/a', { forceZip64Format: true });
    zip.end({ forceZip64Format: true, comment: '' });
    expect(await unpack(await collect(zip.outputStream as AsyncIterable<Buffer>))).toEqual([['images/a', TEXT]]);
  });

  it('turns backslashes forward', async () => expect(await unpack(await named('a\\b..c'))).toEqual([['a/b..c', TEXT]]));

  it.each([
    ['../up.txt', /climbs out/],
    ['a\\..\\..\\up', /climbs out/],
    ['/rooted', /absolute/],
    ['\\\\host\\a', /absolute/],
    ['C:\\a.txt', /drive letter/],
    ['abc\0def', /control character/],
  ])('refuses the name %j', async (name, message) => expectRefusal(unpack(await named(name)), message));

  it('refuses a file that is cut short, or is no ZIP', async () => {
    await expectRefusal(unpack((await oneFile()).subarray(0, -30)), /cut short/);
    await expectRefusal(unpack(Buffer.from(TEXT)), /not a ZIP/);
  });

  it.each<[string, number, number, RegExp]>([
    ['encryption', 8, 1, /encrypted/],
    ['another method', 10, 12, /method 12/],
    ['a wrong checksum', 16, 1, /checksum/],
    ['too small a size', 24, 10, /longer than/],
    ['too great a size', 24, 60_000, /shorter than/],
    ['overlapping entries', 20, 60_000, /claim more bytes/],
    ['a wrong offset', 42, 3, /not where/],
    ['a bomb', 26, 0x7000, /500 times its size/],
  ])('refuses %s', async (_, offset, value, message) => {
    const zip = await oneFile();
    zip.writeUInt16LE(value, directoryAt(zip) + offset);
    await expectRefusal(unpack(zip), message);
  });

  it('refuses a ZIP past the limits given', async () => {
    await expectRefusal(unpack(await oneFile(), { entries: 0 }), /more than 0 entries/);
    await expectRefusal(unpack(await oneFile(), { expandedBytes: 5999 }), /more than 5,999 bytes/);
    expect(await unpack(await oneFile(), { entries: 1, expandedBytes: 6000 })).toHaveLength(1);
  });

  it('does not blame the sender for a failing disk', async () => {
    const source = { ...bufferSource('a.zip', await oneFile()), read: () => Promise.reject(new Error('EIO')) };
    await expect(openZip(source)).rejects.not.toBeInstanceOf(Refusal);
  });

  it('gives the right bytes or a Refusal, whichever byte is damaged', async () => {
    const zip = await oneFile();
    const property = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (at, byte) => {
      const damaged = Buffer.from(zip).fill(byte, at, at + 1);
      const outcome = await unpack(damaged).catch((error: unknown) => error);
      if (Array.isArray(outcome)) expect(outcome.map(([, text]) => text)).toEqual([TEXT]);
      else expect(outcome).toBeInstanceOf(Refusal);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it('passes over an entry for the root folder', async () => {
  const zip = await zipOf([
    { name: 'q', compress: false, chunks: () => [] },
    { name: 'a.txt', chunks: () => [TEXT] },
  ]);
  zip[directoryAt(zip) + 46] = '/'.charCodeAt(0);
  expect(await unpack(zip)).toEqual([['a.txt', TEXT]]);
});

describe('Deflate64', () => {
  // Made by `7zz a -tzip -mm=Deflate64 -mx=9`. The key comes again from further back than plain Deflate can reach.
  const zip = readFileSync(join(__dirname, 'deflate64.zip'));
  const key = ['0', '1', '2'].map((seed) => createHash('sha256').update(seed).digest('hex')).join('');

  it('is read', async () => expect(await unpack(zip)).toEqual([['a.txt', key + ' '.repeat(40_000) + key]]));

  it('is refused wherever its data is damaged', async () => {
    for (let at = 40; at < directoryAt(zip) - 1; at += 17) {
      const damaged = Buffer.from(zip);
      damaged[at] ^= 0x55;
      await expectRefusal(unpack(damaged), /a.txt in a.zip is damaged/);
    }
  });
});
