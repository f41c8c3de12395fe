import { readIdentifier, readMapping, readMoney, Schema } from '../src';
import { bound, csv } from './reading';

const KINDS = {
  claim: 'identifier',
  date: 'date',
  amount: 'amount',
  code: 'code',
  payee: 'name',
  note: 'text',
} as const;
const read = (...lines: string[]) => bound(csv(...lines), KINDS);
const rowsOf = async (...lines: string[]) => (await read(...lines)).rows;

describe('binding columns', () => {
  it('finds them in any order and spelling, and lists the rest', async () => {
    const { binding, rows } = await read('Payee:,Adjuster,\u200bCLAIM #', 'ARDEN,KIM,1');
    expect([rows, binding.unused, binding.problems]).toEqual([['1|ARDEN'], ['Adjuster'], []]);
  });

  it('will not choose between two columns for one field', async () => {
    expect((await read('claim,Code,code', '1,2,3')).binding.problems).toEqual([
      expect.stringMatching(/"Code" and "code" both give code/),
    ]);
  });

  it('renames, fills and translates by a mapping', async () => {
    const schema = new Schema(Object.entries(KINDS).map(([key, kind]) => ({ key, kind })));
    const lines = ['claim,Claim #', 'code,Kind', 'code,,7,310', 'code,,NULL,130', 'payee,,,ARDEN', ',Claim'];
    const mapping = await readMapping(csv('field,column,when,value', ...lines), schema);
    const { rows, binding } = await bound(csv('Claim,Claim #,Kind', 'x,1,007', 'x,2,7.0', 'x,3,NULL'), KINDS, {
      mapping,
    });
    expect([rows, binding.unused]).toEqual([['1|310|ARDEN', '2|310|ARDEN', '3|130|ARDEN'], []]);
  });

  it('rejects nothing for a fault in a column that nobody reads', async () => {
    expect(await rowsOf('claim,lookup,', '1,#N/A,', '2,"RUSH,', '3,1.2E+11,see me', ',subtotal follows,')).toEqual([
      '1',
      '2',
      '3',
    ]);
  });

  it('passes over rules, units and repeated headers', async () => {
    expect(await rowsOf('claim,amount', '-----,------', ',$', '1,5', 'Claim,Amount', '2,6', '```')).toEqual([
      '1|5',
      '2|6',
    ]);
  });
});

describe('the screen', () => {
  it.each(['NULL', 'null', '\\N', '(null)', 'NaN', '<NA>'])(
    'reads %s as empty, and says so once for each column',
    async (word) => {
      const line = Array(6).fill(word).join();
      const { rows, notices } = await read(Object.keys(KINDS).join(), line, line);
      expect(rows).toEqual(['|||||', '|||||']);
      expect(notices.map(({ field, line }) => [field, line])).toEqual(Object.keys(KINDS).map((key) => [key, 2]));
    },
  );

  it('leaves alone what may be a name, a code or a comment', async () => {
    const { rows, notices } = await read('claim,code,payee,note', '1,NA,Null,N/A', '2,NA,="NULL",#1 priority');
    expect([rows, notices]).toEqual([['1|NA|Null|N/A', '2|NA|NULL|#1 priority'], []]);
  });

  it.each(['#N/A', '#REF!', '#DIV/0!', '#NAME?', 'Err:502'])('rejects the row of %s', async (error) => {
    expect(await rowsOf('claim,payee', `1,${error}`, '2,A')).toEqual([
      expect.stringMatching(/"payee" shows the Excel error/),
      '2|A',
    ]);
  });

  it('restores a whole number that was saved with a point or commas', async () => {
    expect(await rowsOf('claim,code', '1001.0,81.0', '"13,456","635,005"', "'007,３１０")).toEqual([
      '1001|81',
      '13456|635005',
      '007|310',
    ]);
  });

  it('keeps the point where the column shows that it belongs', async () => {
    expect(await rowsOf('claim', '1001.0', '1001.1')).toEqual(['1001.0', '1001.1']);
    expect(await rowsOf('claim', '="1001.0"')).toEqual(['1001.0']);
  });

  it.each([
    ['5-Dec', /turned into a date/],
    ['#####', /too narrow/],
    ['13.456', /mark for thousands/],
  ])('does not take %s for a claim number', async (cell, problem) =>
    expect(await rowsOf('claim;note', `${cell};`)).toEqual([expect.stringMatching(problem)]),
  );

  it('knows scientific notation in each spelling', () => {
    const lost = ['1.23457E11', '1.23E+11', '1e+05', '1,23457E+11'].map((cell) => readIdentifier(cell).problem);
    expect(lost).toEqual(Array(4).fill(expect.stringMatching(/scientific notation/)));
    expect(readIdentifier('1E5').value).toBe('1E5');
  });

  it.each([
    ['567.8899999998976', 56_789],
    ['0.30000000000000004', 30],
    ['-1.24000E+03', -124_000],
    ['2.500e-01', 25],
    ['1,240.00 USD', 124_000],
    ['1.24E+03', undefined],
    ['567.8899', undefined],
  ])('reads the amount %s as %s cents', (cell, cents) => expect(readMoney(cell).value).toBe(cents));

  it('tells of dates that it reads with the day first', async () => {
    const { notices } = await read('claim,date', '1,01/06/2018', '2,13/06/2018', '3,14/06/2018');
    expect(notices).toMatchObject([{ kind: 'assumed', line: 3, message: expect.stringContaining('day first') }]);
  });
});

describe('totals', () => {
  const under = (...foot: string[]) =>
    read('claim,date,amount,payee', '1,2018-06-15,100.10,A', '2,2018-06-15,(20.00),TOTAL', ...foot);

  it.each([
    'Total,,80.10,',
    ',Grand Total:,$80.10,',
    'TOTAL,,80.1',
    'Totals,,80.10,2 checks',
    ',,80.10,',
    '(2 rows affected)',
  ])('takes %j for what it is', async (foot) => {
    const { rows, notices } = await under(foot);
    expect([rows.length, notices]).toEqual([2, []]);
  });

  it('checks subtotals, and the grand total after them', async () => {
    const { rows, notices } = await under('June total,,80.10,', '3,2018-07-01,5,A', 'July total,,5,', 'Total,,85.10,');
    expect([rows.length, notices]).toEqual([3, []]);
  });

  it.each([
    ['Total,,180.10,', /is 180.10, and the rows above it add up to 80.10/],
    ['(3 rows)', /has 3 rows, and has 2/],
  ])('says that %j does not tie', async (foot, message) => {
    expect((await under(foot)).notices).toMatchObject([
      { kind: 'totals-differ', line: 4, message: expect.stringMatching(message) },
    ]);
  });

  it("does not blame the total for an amount that can't be read", async () => {
    expect((await under('3,2018-06-15,ten,A', 'Total,,90.10,')).notices).toMatchObject([{ kind: 'totals-unchecked' }]);
  });

  it('keeps as records a bare amount that is not last or not the sum, and a claim named TOTAL', async () => {
    expect((await under(',,80.10,', 'TOTAL,2018-06-15,1,', ',,7,')).rows).toHaveLength(5);
  });
});
