import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import writeExcelFile from 'write-excel-file/node';
import { fundWith, table } from './office';

/** One table of payments is written in many forms, by writers that are not ours, and followed into the C report. */
const HEADERS = ['id', 'estate', 'claim', 'action', 'date', 'amount', 'check', 'payee', 'comment'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const two = (number: number) => String(number).padStart(2, '0');
const dollars = (cents: number) => `${Math.floor(cents / 100)}.${two(cents % 100)}`;
const grouped = (cents: number, mark: string) => dollars(cents).replace(/\d(?=(\d{3})+\.)/g, `$&${mark}`);

const payment = fc.record({
  month: fc.integer({ min: 1, max: 12 }),
  day: fc.integer({ min: 1, max: 28 }),
  cents: fc.integer({ min: 1, max: 2_000_000 }),
  payee: fc.constantFrom('ARDEN', 'ARDEN, LEE', "O'HARA; SON", 'TOTAL ROOFING', '"AL" KIM', 'A|B'),
  comment: fc.constantFrom('', '', 'TOTAL', '"RUSH', 'PIPE 2"', 'A, B', 'ONE\nTWO'),
});
type Payment = typeof payment extends fc.Arbitrary<infer Value> ? Value : never;

/** `sure` forms leave no doubt, and so must be read with no row rejected. */
const DATES: Record<string, { sure: boolean; of(payment: Payment): unknown }> = {
  iso: { sure: true, of: ({ month, day }) => `2018-${two(month)}-${two(day)}` },
  us: { sure: true, of: ({ month, day }) => `${month}/${day}/2018` },
  usShort: { sure: true, of: ({ month, day }) => `${two(month)}/${two(day)}/18` },
  named: { sure: true, of: ({ month, day }) => `${day}-${MONTHS[month - 1]}-18` },
  stamp: { sure: true, of: ({ month, day }) => `2018-${two(month)}-${two(day)} 00:00:00+00` },
  serial: { sure: true, of: ({ month, day }) => Date.UTC(2018, month - 1, day) / 86_400_000 + 25_569 },
  typed: { sure: true, of: ({ month, day }) => new Date(Date.UTC(2018, month - 1, day)) },
  lostZero: { sure: false, of: ({ month, day }) => Number(`${month}${two(day)}18`) },
  dayFirst: { sure: false, of: ({ month, day }) => `${two(day)}/${two(month)}/2018` },
};
const AMOUNTS: ((cents: number) => unknown)[] = [
  dollars,
  (cents) => cents / 100,
  (cents) => cents / 100 + 1_234_567 - 1_234_567,
  (cents) => `$${grouped(cents, ',')}`,
  (cents) => ` ${grouped(cents, ' ')} `,
];

const form = fc.record({
  dates: fc.constantFrom(...Object.keys(DATES)),
  amounts: fc.constantFrom(...AMOUNTS),
  order: fc.shuffledSubarray([...HEADERS.keys()], { minLength: HEADERS.length }),
  writer: fc.constantFrom('excel', 'excel', ',', ',', ';', '\t', '|'),
  quoting: fc.constantFrom('needed', 'all', 'never'),
  lineEnd: fc.constantFrom('\r\n', '\n', '\r'),
  encoding: fc.constantFrom('utf8' as const, 'utf16le' as const),
  empty: fc.constantFrom('', 'NULL', '\\N'),
  numbers: fc.constantFrom<(number: number) => unknown>(String, Number, (number) => `${number}.0`),
  shouted: fc.boolean(),
  title: fc.boolean(),
  total: fc.boolean(),
  lookup: fc.boolean(),
});
type Form = typeof form extends fc.Arbitrary<infer Value> ? Value : never;

async function written(payments: Payment[], { numbers, order, ...form }: Form) {
  const arranged = (cells: unknown[], extra: string) => [
    ...order.map((at) => cells[at]),
    ...(form.lookup ? [extra] : []),
  ];
  const sum = payments.reduce((all, { cents }) => all + cents, 0);
  const rows = [
    ...(form.title ? [['Payments of 2018'], ['']] : []),
    arranged(form.shouted ? HEADERS.map((header) => `${header.toUpperCase()} `) : HEADERS, 'lookup'),
    ...payments.map((each, at) => {
      const [date, amount] = [DATES[form.dates].of(each), form.amounts(each.cents)];
      const keys = [`t${at}`, numbers(21040), numbers(13456), 'payment'];
      return arranged([...keys, date, amount, numbers(1001 + at), each.payee, each.comment || form.empty], '#N/A');
    }),
    ...(form.total
      ? [
          arranged(['', '', '', '', '', form.amounts(sum), '', '', ''], '').map((cell, at) =>
            at === 0 && cell === '' ? 'Total' : cell,
          ),
        ]
      : []),
  ];
  if (form.writer === 'excel') {
    const cell = (value: unknown) =>
      value instanceof Date ? { value, type: Date, format: 'd mmm yy' } : value || null;
    return writeExcelFile(rows.map((row) => row.map(cell)) as never).toBuffer();
  }
  const text = stringify(rows, {
    delimiter: form.writer,
    record_delimiter: form.lineEnd,
    quoted_match: form.quoting === 'never' ? undefined : '\n',
    quoted: form.quoting === 'all',
    quote: form.quoting === 'never' ? false : '"',
    cast: { date: (date) => date.toISOString() },
  });
  return Buffer.from(`\ufeff${text}`, form.encoding);
}

/** Dates that could all be either are read month-first, as the manual says. Only a day past the 12th can show more. */
const canShowItsOrder = (payments: Payment[], { dates }: Form) => dates !== 'dayFirst' || payments[0].day > 12;

test('a table in any form gives the same payments, or a finding for each that it does not', async () => {
  const outcomes = { whole: 0, refused: 0 };
  const property = fc.asyncProperty(fc.array(payment, { minLength: 2, maxLength: 6 }), form, async (payments, form) => {
    const quotes = form.writer === 'excel' || form.quoting !== 'never';
    // With no quotes, a row that is broken up shows nothing about its dates.
    fc.pre(canShowItsOrder(payments, form) && (quotes || form.dates !== 'dayFirst'));
    // A line break and a separator, both unquoted in one row, can leave a line that nothing tells from a whole row.
    fc.pre(quotes || !payments.some(({ payee, comment }) => comment.includes('\n') && payee.includes(form.writer)));
    const fund = await fundWith();
    const { batches } = await fund.rehearsal.submit('payments', await written(payments, form));
    const status = batches.every((batch) => batch.status === 'accepted') ? 'accepted' : 'refused';
    const findings = batches.flatMap((batch) => batch.findings);
    const reported = (await fund.report('2018-12-31')).filter(({ code }) => code === '310');
    const posted = table(reported, 'check', 'date', 'amount', 'payee1').sort();
    const meant = payments.map(
      ({ month, day, cents, payee }, at) => `00000000${1001 + at} 2018${two(month)}${two(day)} ${cents}+ ${payee}`,
    );
    if (status === 'accepted' || (quotes && DATES[form.dates].sure))
      expect([status, posted]).toEqual(['accepted', meant]);
    else expect(findings.some(({ severity }) => severity === 'error')).toBe(true);
    expect(meant).toEqual(expect.arrayContaining(posted));
    outcomes[status === 'accepted' ? 'whole' : 'refused']++;
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  });
  expect(Math.min(outcomes.whole, outcomes.refused)).toBeGreaterThan(20);
});
