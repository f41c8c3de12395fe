import { DateReader, readCode, readIdentifier, readMoney } from '../src';

describe('money', () => {
  // prettier-ignore
  it.each([
    ['1234.50', 123450], ['$1,234.50', 123450], [' $ 1,234.5 ', 123450], ['+7', 700], ['.5', 50], ['1,234', 123400],
    ['(12.00)', -1200], ['($12.00)', -1200], ['$ (12.00)', -1200], ['12.00-', -1200], ['-$12', -1200], ['$-12', -1200],
    ['−12', -1200], ['-0.00', 0], [' $-   ', 0], ['12.5000', 1250], ['1.234,50', 123450], ['1\u00a0234,50', 123450],
    ['9999999999999.99', 999999999999999], ['0.29', 29],
  ])('reads %j', (cell, value) => expect(readMoney(cell)).toEqual({ value }));

  // prettier-ignore
  it.each([
    ['', /empty/], ['abc', /not an amount/], ['-', /not an amount/], ['.', /not an amount/], ['$', /not an amount/],
    ['(-12)', /not an amount/], ['-12-', /not an amount/], ['(12', /not an amount/], ['1,23,456', /not an amount/],
    ['12 50', /not an amount/], ['12,50', /comma/], ['1.230', /three decimals/], ['0.125', /fraction of a cent/],
    ['1.23E+11', /Excel/], ['#####', /too narrow/], ['10000000000000', /13 digits/],
  ])('does not guess at %j', (cell, problem) => expect(readMoney(cell).problem).toMatch(problem));

  it('reads a decimal comma in a file separated by semicolons', () => {
    const read = (cell: string) => readMoney(cell, { decimalComma: true }).value;
    expect(['12,5', '-12,50', '12.50', '1,234', '1.234'].map(read)).toEqual([1250, -1250, 1250, undefined, undefined]);
  });
});

describe('codes and identifiers', () => {
  it('gives a code its zeros back', () => {
    const cells = ['81', '0081', '81.0', '="081"', ' ny ', ''];
    expect(cells.map((cell) => readCode(cell, 4).value)).toEqual(['0081', '0081', '0081', '0081', 'NY', '']);
    expect(readCode('12345', 4).problem).toMatch(/5 characters/);
  });

  it('keeps an identifier as it is', () => {
    expect([' 00123 ', '="00123"', '12E4'].map((cell) => readIdentifier(cell).value)).toEqual([
      '00123',
      '00123',
      '12E4',
    ]);
  });

  it.each(['1.23E+11', '1,23E+11', '1e+15'])('names Excel for %s', (cell) => {
    expect(readIdentifier(cell).problem).toMatch(/Excel/);
  });
});

describe('dates', () => {
  function readFile(...cells: string[]) {
    const reader = new DateReader({ today: '2026-12-21' });
    cells.forEach((cell, at) => reader.observe(cell, at + 2));
    return cells.map((cell) => reader.read(cell)).map(({ value, problem }) => value ?? problem);
  }

  // prettier-ignore
  it.each([
    '2018-06-01', '2018/6/1', '20180601', '06012018', '6/1/2018', '06-01-18', ' 6.1.2018 ', '43252', '43252.0',
    '1-Jun-18', '01JUN2018', 'June 1st, 2018', 'Friday, June 1, 2018', '2018-Jun-01', '6/1/2018 0:00',
    '6/1/2018 12:00:00 AM', '2018-06-01T00:00:00.000Z', '01JUN2018:00:00:00',
    '2018-06-01 00:00:00+00', '2018-06-01 00:00:00 UTC', 'Jun  1 2018 12:00:00:000AM',
  ])('reads %j', (cell) => expect(readFile(cell)).toEqual(['2018-06-01']));

  // prettier-ignore
  it.each([
    ['', /empty/], ['2018', /not a date/], ['060118', /not a date/], ['99999', /not a date/], ['1-Jux-18', /not a date/],
    ['2/30/2018', /calendar/], ['13/13/2018', /calendar/], ['20180229', /calendar/], ['########', /too narrow/],
    ['6/1/2018 12:00 PM', /time of day/], ['43252.5', /time of day/],
  ])('does not guess at %j', (cell, problem) => expect(readFile(cell)[0]).toMatch(problem));

  it('drops a time when asked to', () => {
    expect(new DateReader({ dropTime: true }).read('6/1/2018 3:15 PM')).toEqual({ value: '2018-06-01' });
  });

  it('puts the day first only where the column shows it', () => {
    expect(readFile('3/4/2018', '25/4/2018', '26/4/2018')).toEqual(['2018-04-03', '2018-04-25', '2018-04-26']);
    expect(readFile('3.4.2018', '25.4.2018')).toEqual(['2018-04-03', '2018-04-25']);
    expect(readFile('3/4/2018', '31/4/2018')[0]).toBe('2018-03-04');
  });

  it('does not turn a column day-first for one slip', () => {
    expect(readFile('06/01/2018', '13/06/2018')).toEqual([
      expect.stringMatching(/either order: too few dates have the day first \(line 3\)/),
      expect.stringMatching(/has the day first, or is mistyped/),
    ]);
  });

  it('names the cause in a column that shows both orders', () => {
    expect(readFile('3/4/2018', '4/25/2018', '25/4/2018', '4/4/2018')).toEqual([
      expect.stringMatching(/month first \(line 3\).*day first \(line 4\)/),
      '2018-04-25',
      expect.stringMatching(/has the day first, or is mistyped/),
      '2018-04-04',
    ]);
  });

  it('settles each column by itself, and one that shows nothing by the others', () => {
    const second = (first: string[], own: string[]) => {
      const [beside, reader] = ((one) => [one, new DateReader({}, one)])(new DateReader());
      first.forEach((cell) => beside.observe(cell));
      own.forEach((cell) => reader.observe(cell));
      return reader.read('3/4/2018').value;
    };
    expect(second(['25/4/2018', '26/4/2018'], ['3/4/2018', '4/25/2018'])).toBe('2018-03-04');
    expect(second(['4/25/2018'], ['3/4/2018', '25/4/2018', '26/4/2018'])).toBe('2018-04-03');
    expect(second(['25/4/2018', '26/4/2018'], ['3/4/2018'])).toBe('2018-04-03');
    expect(second(['4/25/2018', '13/06/2018'], ['3/4/2018'])).toBe('2018-03-04');
    expect(second(['13/06/2018'], ['3/4/2018'])).toBeUndefined();
  });

  it.each([[['31517', '121517']], [['61518']], [['31517', '43252', '121517']], [['41518', '42518']]])(
    'takes no MMDDYY for a count of days in %j',
    (cells) => expect(readFile(...cells)[0]).toMatch(/count of days, or MMDDYY/),
  );

  it('takes five digits for a count of days where the column can be nothing else', () => {
    expect(readFile('31517', '43252')).toEqual(['1986-04-15', '2018-06-01']);
  });

  it('places a two-digit year', () => {
    expect(readFile('1/1/36', '1/1/37')).toEqual(['2036-01-01', '1937-01-01']);
    expect(new DateReader({ today: '2026-12-21' }).read('1/1/30', { past: true }).value).toBe('1930-01-01');
    expect(new DateReader().read('1/1/30').value).toBe('1930-01-01');
  });
});
