import { bufferSource } from '@claimwire/bytes';
import fc from 'fast-check';
import {
  code,
  date,
  dateKind,
  decimal,
  Departure,
  describeShift,
  digits,
  FieldEdits,
  holdsText,
  identifier,
  KeyIndex,
  layout,
  layoutTable,
  readRecords,
  signedCents,
  text,
} from '../src';

const payment = layout('P', 60, {
  type: code(1, 'TYPE', 1, 2, ['P1'], { required: true, default: 'P1' }),
  claim: identifier(2, 'CLAIM', 3, 6, { required: true }),
  name: text(3, 'NAME', 9, 10),
  paid: date(4, 'PAID', 19, 8, { required: true }),
  taxId: digits(5, 'TAX ID', 27, 9, { personal: 'number' }),
  amount: signedCents(6, 'AMOUNT', 36, 8),
  rate: decimal(2)(7, 'RATE', 44, 5),
  note: text(8, 'NOTE', 49, 12),
});
const LINE = 'P1 a-1  PEÑA      201806011234567890001250-00275OK          ';
const PLAIN = LINE.replace('Ñ', 'N').toUpperCase();
const latin1 = (content: string): Buffer => Buffer.from(content, 'latin1');

describe('a layout', () => {
  const values = {
    type: 'P1',
    claim: ' a-1',
    name: 'PEÑA',
    paid: '2018-06-01',
    taxId: '123456789',
    amount: -1250,
    rate: 275,
    note: 'OK',
  };

  it('reads and writes', () => {
    expect(payment.read(latin1(`xx${LINE}`), 2)).toEqual(values);
    expect(payment.write({ ...values, type: undefined })).toBe(LINE);
    expect(dateKind('MMDDYYYY').write('2018-06-01', 8)).toBe('06012018');
  });

  it.each([
    { name: 'ELEVEN LONG' },
    { name: 'A\nB' },
    { amount: 10_000_000 },
    { amount: 1.5 },
    { rate: -1 },
    { paid: '2018-02-30' },
  ])('refuses to write %j', (value) => expect(() => payment.write(value)).toThrow(/must be/));

  it('never reads a bad number as zero', () =>
    expect(payment.read(LINE.replace('0001250', '00O1250')).amount).toBeUndefined());
  it('must cover every position', () => expect(() => layout('X', 3, { a: text(1, 'A', 2, 2) })).toThrow(/start at 1/));
  it('makes a table', () =>
    expect(layoutTable(payment)).toContain('| 4 | PAID | `paid` | 19-26 | a date as YYYYMMDD | yes |  |'));

  it('finds every faulty field', () => {
    const edits = new FieldEdits(payment);
    expect(edits.run(latin1(LINE), 0)).toBe(0);
    expect(edits.run(latin1(LINE.replace('P1 a-1', 'P2    ').replace('0601', '0631')), 0)).toBe(3);
    expect(edits.problems).toEqual(['unknown-code', 'missing', 'malformed']);
  });

  it('explains a shift, and masks what slid', () => {
    const shifted = latin1(LINE.replace('PEÑA', 'PEÑAS Y').slice(0, 60));
    expect(describeShift(new FieldEdits(payment).findShift(shifted, 0)!)).toMatch(
      /3 positions too far right, from PAID/,
    );
    expect(payment.masked(shifted)).not.toMatch(/\d/);
    expect(payment.masked(latin1(LINE))).toBe(LINE.replace('12345', '*****'));
  });
});

describe('the record reader', () => {
  async function read(content: Buffer | string, shortLength?: number, chunkBytes?: number) {
    const [records, told]: [{ text: string; line: number; departures: number }[], string[]] = [[], []];
    const pages = readRecords(bufferSource('f', content, chunkBytes), {
      unevenPages: true,
      length: 60,
      shortLength,
      layoutAt: (bytes, at) => (holdsText(bytes, at, 'P1') ? payment : undefined),
      onDeparture: ({ kind }) => told.push(kind),
    });
    for await (const page of pages) {
      for (let i = 0; i < page.count; i++) {
        records.push({
          text: payment.line(page.bytes, page.starts[i]),
          line: page.lines[i],
          departures: page.departures[i],
        });
      }
    }
    return { records, told, texts: records.map((record) => record.text) };
  }
  const thrice = (line: string, end = '\r\n'): string => (line + end).repeat(3);
  const inBytes = LINE.replace('PEÑA ', 'PEÑA');

  it.each([
    ['CRLF', thrice(PLAIN), []],
    ['LF', thrice(PLAIN, '\n'), ['line-ends']],
    ['CR', thrice(PLAIN, '\r'), ['line-ends']],
    ['CR CR LF', thrice(PLAIN, '\r\r\n'), ['line-ends']],
    ['no line ends', thrice(PLAIN, ''), ['no-line-ends']],
    ['no final line end', thrice(PLAIN).slice(0, -2), ['no-final-line-end']],
    ['blank lines', thrice(PLAIN, '\r\n  \r\n\r\n'), ['blank-line']],
    ['Ctrl-Z', `${thrice(PLAIN)}\x1a`, ['ctrl-z']],
    ['trimmed spaces', thrice(PLAIN.trimEnd()), []],
    ['added spaces', thrice(`${PLAIN}   `), []],
    ['a byte-order mark', `\ufeff${thrice(PLAIN)}`, ['encoding']],
    ['UTF-16', Buffer.from(thrice(PLAIN), 'utf16le'), ['encoding']],
  ])('reads %s', async (_, content, told) => {
    expect(await read(content)).toMatchObject({ texts: [PLAIN, PLAIN, PLAIN], told });
  });

  it.each([
    ['Windows-1252', latin1(thrice(LINE))],
    ['UTF-8 by characters', thrice(LINE)],
    ['UTF-8 by bytes', thrice(inBytes)],
    ['UTF-8 by characters, trimmed', thrice(LINE.trimEnd())],
    ['UTF-8 by bytes, trimmed', thrice(inBytes.trimEnd())],
    ['UTF-8 by characters, with no line ends', thrice(LINE, '')],
    ['UTF-8 by bytes, with no line ends', thrice(inBytes, '')],
    ['UTF-16', Buffer.from(`\ufeff${thrice(LINE)}`, 'utf16le')],
  ])('reads accents in %s', async (_, content) => expect((await read(content)).texts).toEqual([LINE, LINE, LINE]));

  it('marks each record that departs', async () => {
    const lines = [
      PLAIN,
      '',
      `${PLAIN}X`,
      PLAIN.replace('OK', 'O\n'),
      PLAIN.replace('OK', 'ok'),
      PLAIN.replace('OK', '東K'),
    ];
    expect((await read(lines.join('\r\n'))).records.map(({ line, departures }) => [line, departures])).toEqual([
      [1, 0],
      [3, Departure.long],
      [4, Departure.control],
      [5, Departure.lowerCase],
      [6, Departure.accents | Departure.replaced],
    ]);
  });

  it.each(['\r\n', ''])('takes the shorter length with line ends of %j', async (end) => {
    const { records } = await read(thrice(PLAIN.slice(0, 50), end), 50);
    expect(records).toEqual([1, 2, 3].map((line) => ({ text: PLAIN, line, departures: 0 })));
  });

  it.each([1 << 16, 1 << 20])('loses nothing between chunks of %i', async (chunkBytes) => {
    const lines = Array.from({ length: 40_000 }, (_, n) => payment.fields.claim.replace(PLAIN, String(n)));
    const { texts } = await read(
      lines.map((line, n) => (n % 5000 === 7 ? line.trimEnd() : line)).join('\r\n'),
      undefined,
      chunkBytes,
    );
    expect(texts.join()).toBe(lines.join());
  });

  it('refuses a line past the limit', async () => {
    await expect(read(`${PLAIN}\r\n${'X'.repeat(70_000)}`)).rejects.toThrow(/Line 2 is longer than 65536 bytes/);
  });
});

it('numbers keys as a Map would', () => {
  const part = fc.string({ unit: fc.constantFrom('a', 'b', 'c', ' '), maxLength: 4 });
  const property = fc.property(fc.array(fc.tuple(part, part), { minLength: 3000, maxLength: 3000 }), (keys) => {
    const index = new KeyIndex([
      { start: 0, length: 4 },
      { start: 4, length: 4 },
    ]);
    const known = new Map<string, number>();
    return keys.every(([a, b]) => {
      const record = a.padEnd(4) + b.padEnd(4);
      if (!known.has(record)) known.set(record, known.size);
      const number = index.add(latin1(record), 0);
      return number === known.get(record) && index.parts(number)[1] === b.trimEnd();
    });
  });
  expect(fc.check(property, { seed: 1, numRuns: 5 }).failed).toBe(false);
});
