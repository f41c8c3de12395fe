import { bufferSource } from '@claimwire/bytes';
import { lackOf } from '../src/watching/signs-of-upload';

const UDS = `HEADER02\r\n${'A'.repeat(70_000)}\r\nTRAILER   \r\n`;
const XML = '<?xml version="1.0"?>\n<!-- <OLD> -->\n<EDAS a="b"><AGENT></AGENT></EDAS >\n';

const lack = (bytes: Buffer) => lackOf(bytes.length, bufferSource('file', bytes).chunks);

test.each<[string, Buffer, number]>([
  ['UDS', Buffer.from(UDS), 12],
  ['UDS in UTF-16', Buffer.from(`\ufeff${UDS}`, 'utf16le'), 24],
  ['UDS with no last line end', Buffer.from('HEADER02 x\r\nA\r\nTRAILER 99'), 1],
  ['JSON', Buffer.from('{"Batch":\n[1]}'), 1],
  ['XML', Buffer.from(`\ufeff${XML}`), 9],
  ['ZIP', Buffer.from(`PK\x03\x04${'x'.repeat(100)}PK\x05\x06${'\0'.repeat(18)}`), 22],
])('%s is whole only with its end', async (_, bytes, endBytes) => {
  expect([await lack(bytes), await lack(bytes.subarray(0, -endBytes))]).toEqual([undefined, 'end']);
});

test.each<[string, Buffer, string | undefined]>([
  ['an empty file', Buffer.alloc(0), 'end'],
  ['a table that stops in a cell', Buffer.from('id,amount\nt1,12'), 'line end'],
  ['the same in UTF-16', Buffer.from('\ufeffid,amount\nt1,12', 'utf16le'), 'line end'],
  ['a whole table in UTF-16', Buffer.from('\ufeffid,amount\r\nt1,12\r\n', 'utf16le'), undefined],
  ['a table that DOS ended', Buffer.from('id,amount\r\nt1,12\r\n\x1a'), undefined],
  ['a file that is no text', Buffer.from([0x1f, 0x8b, 8, 0, 65]), undefined],
])('what %s lacks', async (_, bytes, lacking) => {
  expect(await lack(bytes)).toBe(lacking);
});
