import { bufferSource } from '@claimwire/bytes';
import { looksCutShort } from '../src/watching/signs-of-upload';

const UDS = `HEADER02\r\n${'A'.repeat(70_000)}\r\nTRAILER   \r\n`;
const XML = '<?xml version="1.0"?>\n<!-- <OLD> -->\n<EDAS a="b"><AGENT></AGENT></EDAS >\n';

const cutShort = (bytes: Buffer) => looksCutShort(bytes.length, bufferSource('file', bytes).chunks);

test.each<[string, Buffer, number]>([
  ['UDS', Buffer.from(UDS), 12],
  ['UDS in UTF-16', Buffer.from(`\ufeff${UDS}`, 'utf16le'), 24],
  ['XML', Buffer.from(`\ufeff${XML}`), 9],
  ['ZIP', Buffer.from(`PK\x03\x04${'x'.repeat(100)}PK\x05\x06${'\0'.repeat(18)}`), 22],
])('%s is whole only with its end', async (_, bytes, endBytes) => {
  expect([await cutShort(bytes), await cutShort(bytes.subarray(0, -endBytes))]).toEqual([false, true]);
});

test('an empty file looks unfinished, and nothing is held against a table', async () => {
  expect([await cutShort(Buffer.alloc(0)), await cutShort(Buffer.from('id,estate\nt1,210'))]).toEqual([true, false]);
});
