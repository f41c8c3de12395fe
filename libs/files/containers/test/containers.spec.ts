import { bufferSource, memorySinks } from '@claimwire/bytes';
import { writeZip } from '@claimwire/zip';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { containerOf } from '../src';

const noise = createHash('shake256', { outputLength: 2000 }).update('seed').digest();
const binary = (start: string) => Buffer.concat([Buffer.from(start, 'hex'), noise]);
const zipOf = async (...names: string[]) =>
  writeZip(
    await memorySinks(new Map())('a'),
    names.map((name) => ({ name, chunks: () => ['x'] })),
  );
const closed = (problem: RegExp) => ({ kind: 'closed', problem: expect.stringMatching(problem) });

it.each<[string, Buffer | string, RegExp]>([
  ['a.xls', binary('d0cf11e0a1b11ae1'), /old .xls workbook, or has a password/],
  ['a.msg', binary('d0cf11e0a1b11ae1'), /Outlook message/],
  ['to a key', binary('85010c03'), /PGP/],
  ['to a key, in the new form', binary('c15e03'), /PGP/],
  ['with a passphrase', binary('8c0d04'), /PGP/],
  ['a.asc', '-----BEGIN PGP MESSAGE-----\n\nhQEM', /PGP/],
  ['a.gz', gzipSync('claim'), /gzip/],
  ['a.7z', binary('377abcaf271c'), /7-Zip/],
  ['a.pdf', '%PDF-1.4\n', /PDF/],
  // HEADER02, twelve spaces and 21040A, in code page 37.
  ['a.txt', Buffer.from(`c8c5c1c4c5d9f0f2${'40'.repeat(12)}f2f1f0f4f0c1${'40'.repeat(70)}25`, 'hex'), /EBCDIC.*text/],
  ['a.xls', '<table border="1"><tr><td>id</td></tr></table>', /web page with a table/],
  ['a.xls', Buffer.from('\ufeff<meta charset="x"><div><TABLE>\n<TR>\n<TH>id', 'utf16le'), /web page with a table/],
  ['a.csv', '<!DOCTYPE html><title>Sign in</title>', /download that failed/],
  ['a.xls', '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', /Excel 2003 XML/],
])('names %s', async (name, content, problem) =>
  expect(await containerOf(bufferSource(name, content))).toEqual(closed(problem)),
);

it.each<[string, Buffer | string]>([
  ['a table', 'id,claim\n1,2'],
  ['XML whose root has a name that HTML has too', '<table><policy><number>1</number></policy></table>'],
  ['accents in Windows-1252', Buffer.from('Été,Ñandú,Ünal,Åse,Zoë', 'latin1')],
  ['bytes of no known kind', binary('0000')],
])('leaves %s plain', async (_, content) =>
  expect(await containerOf(bufferSource('a.txt', content))).toEqual({ kind: 'plain' }),
);

it.each([
  [['[Content_Types].xml', 'xl/workbook.xml'], { kind: 'workbook' }],
  [['june.xlsx', 'a.txt'], { kind: 'zip' }],
  [['xl/workbook.bin'], closed(/xlsb/)],
  [['mimetype', 'content.xml'], closed(/OpenDocument/)],
  [['word/document.xml'], closed(/Word/)],
])('tells what a ZIP of %j is', async (names, container) =>
  expect(await containerOf(await zipOf(...names))).toEqual(container),
);

it('goes by content, and so reads a decrypted file that kept its name', async () =>
  expect(await containerOf(bufferSource('a.txt.pgp', 'HEADER02            21040A'))).toEqual({ kind: 'plain' }));
