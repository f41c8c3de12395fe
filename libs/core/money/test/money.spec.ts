import fc from 'fast-check';
import { CentsTotal, displayCents, formatCents, parseCents } from '../src';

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
