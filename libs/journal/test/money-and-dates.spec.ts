import { addDays, addMonths, CentsTotal, displayCents, endOfMonth, formatCents, isIsoDate, parseCents } from '../src';
import fc from 'fast-check';

test.each([
  [0, '0.00', '0.00'],
  [-5, '-0.05', '-0.05'],
  [123456789, '1234567.89', '1,234,567.89'],
  [-100000n, '-1000.00', '-1,000.00'],
])('%s cents is %s, or %s', (cents, plain, display) => {
  expect([formatCents(cents), displayCents(cents)]).toEqual([plain, display]);
});

test('an amount survives being written and read', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e13, max: 1e13 }), (cents) => {
      expect([parseCents(formatCents(cents)), parseCents(displayCents(cents))]).toEqual([cents, cents]);
    }),
    { seed: 1 },
  );
});

test.each(['', 'abc', '1.234', '1,23', '1e3', '12.', '--1'])('"%s" is no amount, and not zero', (text) => {
  expect(parseCents(text)).toBeUndefined();
});

test('a total stays exact past the largest safe integer', () => {
  const total = new CentsTotal();
  for (let count = 0; count < 200_000; count++) total.add(99_999_999_999);
  expect(total.value).toBe(200_000n * 99_999_999_999n);
});

test('the calendar', () => {
  expect([isIsoDate('2020-02-29'), isIsoDate('2100-02-29'), isIsoDate('2018-6-1')]).toEqual([true, false, false]);
  expect([
    addDays('2018-12-31', 1),
    addMonths('2018-08-31', 6),
    addMonths('2018-01-15', -1),
    endOfMonth('2020-02-03'),
  ]).toEqual(['2019-01-01', '2019-02-28', '2017-12-15', '2020-02-29']);
});
