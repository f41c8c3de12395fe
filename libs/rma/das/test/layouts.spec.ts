import type { Field } from '@claimwire/fixed-width';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bookOfBusiness, fundDesignation, overpunch, payment, supplementalPolicy } from '../src';
import { rehearse } from './records';

const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name), 'latin1');
const recordsOf = (name: string) => fixture(name).match(/.{600}/g) as string[];

describe.each([
  ['signs-ebcdic.txt', 'mainframe'],
  ['signs-ascii.txt', 'ascii'],
] as const)("GnuCOBOL's %s", (name, convention) => {
  it.each(Array.from({ length: 21 }, (_, at) => at - 10))('agrees for N = %i', (n) => {
    const [twelve, seventy] = recordsOf(name).slice((n + 10) * 2);
    const signed: [Field<number | undefined>, string, number][] = [
      [payment.fields.paidAmount, twelve, n * 123451],
      [bookOfBusiness.fields.paidAmount, seventy, n * 123451],
      [bookOfBusiness.fields.lossCredit1, seventy, n],
      [bookOfBusiness.fields.indemnity1, seventy, 0 - n * 9999991],
    ];
    for (const [field, line, value] of signed) {
      expect(field.value(line)).toBe(value);
      expect(overpunch(value, field.length, convention)).toBe(field.raw(line));
    }
  });

  it('is written back as the mainframe has it', () => {
    const written = recordsOf(name).map((line, at) =>
      at % 2 === 0 ? payment.write(payment.read(line)) : bookOfBusiness.write(bookOfBusiness.read(line)),
    );
    expect(written).toEqual(recordsOf('signs-ebcdic.txt'));
  });

  it('is accepted but for its ten negative payments, and posts 55 x 1,234.51', async () => {
    const [batch] = (await (await rehearse()).submit(name, fixture(name))).batches;
    expect(batch.findingCounts['das.payment.below-zero']).toBe(10);
    expect(batch.records).toEqual({ total: 42, accepted: 32, rejected: 10, held: 0 });
    expect(batch.figures).toContainEqual({ label: 'Payments posted', value: '67,898.05' });
  });
});

function anyContent({ kind, length, codes, required }: Field): fc.Arbitrary<string> {
  const run = (characters: string, count = length) =>
    fc.string({ unit: fc.constantFrom(...characters), minLength: count, maxLength: count });
  const blank = fc.constant(' '.repeat(length));
  const orBlank = (content: fc.Arbitrary<string>) => (required ? content : fc.oneof(content, blank));
  if (kind.shape === 'filler') return blank;
  if (codes) return orBlank(fc.constantFrom(...(codes as string[]).map((code) => code.padEnd(length))));
  if (kind.shape === 'date') return fc.constantFrom('00000000', '02292008', '12311999');
  if (kind.shape === 'text') return orBlank(run('AZ09 -é'));
  if (!kind.expects(length).includes('sign')) return orBlank(run('0123456789'));
  return orBlank(
    fc
      .tuple(fc.oneof(run('0', length - 1), run('0123456789', length - 1)), run('{ABCDEFGHI}JKLMNOPQR', 1))
      .map((parts) => parts.join('')),
  );
}

describe.each([fundDesignation, payment, supplementalPolicy, bookOfBusiness])('type $name', (layout) => {
  const anyLine = fc.tuple(...layout.list.map(anyContent)).map((fields) => fields.join(''));

  it('writes the bytes that it read', () => {
    fc.assert(
      fc.property(anyLine, (line) => void expect(layout.write(layout.read(line) as never)).toBe(line)),
      { seed: 5 },
    );
  });

  it('loses nothing on the way through the text of a table', () => {
    const viaText = (field: Field, line: string) => {
      const value = field.value(line);
      return field.write(value === undefined ? value : field.kind.parse(field.kind.format(value as never)));
    };
    fc.assert(
      fc.property(anyLine, (line) => void expect(layout.list.map((field) => viaText(field, line)).join('')).toBe(line)),
      { seed: 6 },
    );
  });
});

it('never cuts an amount to fit', () => {
  expect(() => payment.write({ paidAmount: 10 ** 12 })).toThrow(/Paid Amount must be 12 digits/);
});
