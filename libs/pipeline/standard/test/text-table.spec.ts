import { inertJson } from '@claimwire/text';
import { textTable } from '../src';

test("a table shows users' text, lets none of it act on the terminal, and keeps its columns", () => {
  const rows = [
    ['007', 'A\x1b[2J\x9b\u202e', '1.00'],
    ['8', 'B\r\nC\tD', '20.00'],
    ['9', '保险 e\u0301', '3.00'],
  ];
  expect(textTable(['Claim', 'Payee', 'Paid'], rows).split('\n')).toEqual([
    'Claim  Payee     Paid',
    '007    A\ufffd[2J\ufffd\ufffd   1.00',
    '8      B C D    20.00',
    '9      保险 e\u0301    3.00',
  ]);
});

test('JSON for a terminal has no control character, and means the same', () => {
  const value = { payee: 'A\x1b\x7f\x9b\u202e\n' };
  const json = inertJson(JSON.stringify(value));
  expect([/^[ -~]*$/.test(json), JSON.parse(json)]).toEqual([true, value]);
});
