import { collect, memorySinks } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import fc from 'fast-check';
import { readSheet } from 'read-excel-file/node';
import { writeCsv, writeXlsx, type Rows } from '../src';
import { readAll } from './reading';

const HEADERS = ['claim', 'value'];
const sink = () => memorySinks(new Map())('out');
const writers = {
  CSV: async (rows: Rows) => writeCsv(await sink(), HEADERS, rows),
  Excel: async (rows: Rows) => writeXlsx(await sink(), [{ name: 'A & B', headers: HEADERS, rows }]),
};
const TYPED = [
  ['=1+1', { cents: -123450 }],
  ['007', { date: '2018-06-01' }],
  ['a,"b"', 3],
];

describe.each(Object.entries(writers))('%s', (_, write) => {
  it('gives back any text as it was', async () => {
    const unit = fc.constantFrom(...'=+-@\'",; \t\r\n01é<&\x01😀', '_x000D_', '_x0041', '="0"');
    const property = fc.asyncProperty(fc.array(fc.string({ unit }), { minLength: 30 }), async (texts) => {
      // A text with a line such as `1,a` in it can't be told from a row between stray quotes.
      const rows = texts.filter((text) => !/[\r\n].*\d.*,/.test(text)).map((text) => ['1', text]);
      expect((await readAll(await write(rows))).rows.map((row) => row.problem ?? row.cells)).toEqual(rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('streams many rows, and keeps what Excel could not hold as a number', async () => {
    async function* rows() {
      for (let at = 0; at < 9000; at++) yield [`claim ${at}`, at];
      yield [{ date: '1900-01-01' }, { cents: 123456789012345678n }];
    }
    const last = (await readAll(await write(rows()))).rows.at(-1);
    expect(last).toEqual({ line: 9002, cells: ['1900-01-01', '1234567890123456.78'] });
  });
});

it('writes no formula into CSV, and marks UTF-8 only where there are accents', async () => {
  const text = async (rows: Rows) => (await collect((await writers.CSV(rows)).chunks())).toString();
  expect(await text([...TYPED, ['@x', '-1+2']])).toBe(
    'claim,value\r\n\'=1+1,-1234.50\r\n007,2018-06-01\r\n"a,""b""",3\r\n\'@x,\'-1+2\r\n',
  );
  expect(await text([['\uff1d1+1', ' =1']])).toContain("'\uff1d1+1,' =1");
  expect(await text([['é', null]])).toBe('\ufeffclaim,value\r\né,\r\n');
});

it('writes a workbook in which another program finds text, numbers and dates', async () => {
  expect(await readSheet(await collect((await writers.Excel(TYPED)).chunks()))).toEqual([
    HEADERS,
    ['=1+1', -1234.5],
    ['007', new Date('2018-06-01')],
    ['a,"b"', 3],
  ]);
});

it("refuses to pass Excel's limits", async () => {
  const tooLong = writers.Excel(Array(1_048_576).fill([]));
  await expect(tooLong).rejects.toBeInstanceOf(Refusal);
  await expect(tooLong).rejects.toThrow(/1,048,576 rows.*Use CSV/);
  await expect(writers.Excel([['x'.repeat(32_768)]])).rejects.toThrow(/32,767 characters in a cell \(A2\)/);
});
