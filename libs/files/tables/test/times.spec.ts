import { readTime, splitStamp } from '../src';

const HALF_PAST_FOUR = 16 * 3600 + 30 * 60;

describe('a time of day', () => {
  it.each([
    '16:30',
    '16:30:00',
    '16:30:00.250',
    '4:30 PM',
    '4:30pm',
    '4:30 p.m.',
    '16.30.00',
    '1630',
    '163000',
    '0.6875',
    '16:30:00-05',
    '1899-12-30 16:30:00',
  ])('reads %s', (cell) => expect(readTime(cell)).toEqual({ value: HALF_PAST_FOUR }));

  it.each([
    ['12:00 AM', 0],
    ['12:05 PM', 43_500],
    ['930', 34_200],
    ['9 AM', 32_400],
  ])('reads %s as %d', (cell, value) => expect(readTime(cell)).toEqual({ value }));

  it.each(['25:00', '16:61', '13:00 AM', 'noonish', '16', '2018-06-15'])('refuses %s', (cell) =>
    expect(readTime(cell).problem).toMatch(/not a time of day/),
  );

  it.each([
    ['2018-06-15T16:30:00Z', '2018-06-15'],
    ['2018-06-15 16:30:00+00', '2018-06-15'],
    ['2018-06-15 16:30:00 UTC', '2018-06-15'],
    ['2018-06-15 16:30:00.0000000 -05:00', '2018-06-15'],
    ['2018-06-15-16.30.00.000000', '2018-06-15'],
    ['Jun 15 2018  4:30:00:000PM', 'Jun 15 2018'],
    ['15-JUN-18 04.30.00.000000 PM', '15-JUN-18'],
    ['15JUN2018:16:30:00', '15JUN2018'],
    ['6/15/2018, 4:30 PM EDT', '6/15/2018'],
    ['20180615163000', '20180615'],
    ['43266.6875', '43266'],
  ])('is parted from its date in %s', (cell, date) =>
    expect(splitStamp(cell)).toEqual({ date, seconds: HALF_PAST_FOUR }),
  );

  it.each(['15.06.2018', '15 Jun 18', 'June 15, 2018', '2018-06-15'])('is not found in %s', (date) =>
    expect(splitStamp(date)).toEqual({ date }),
  );
});
