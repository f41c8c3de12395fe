import { generateDas, payment } from '@claimwire/das';
import {
  generateUds,
  isKeptAsIs,
  layoutOf,
  recordTypes,
  sampleFile,
  sampleLine,
  type RecordType,
  type SampleFile,
} from '@claimwire/uds-records';
import fc from 'fast-check';
import { checked, converted, linesOf, onBench, said, textFile } from './support';

const formats = ['csv', 'xlsx', 'jsonl'] as const;

const awkward = (letters: string) =>
  fc
    .oneof(
      fc.string({ unit: fc.constantFrom(...letters, ...' 019=+-@";\\<&_.$(|?'), minLength: 1, maxLength: 20 }),
      fc.constantFrom('=SUM(A1)', '="007"', '007', ' 12', '-1', '1/2', 'TRUE', '_X000D_', '1E5'),
    )
    .filter((text) => text.trim() !== '');

/** Generated records, with awkward text in each field that takes any. */
async function conforming(
  type: RecordType,
  seed: number,
  texts: string[],
  identifiers: string[],
  replacement: boolean,
): Promise<SampleFile> {
  const { files } = await onBench(({ output }) => generateUds({ type, records: 6, seed }, output));
  const free = layoutOf(type).list.filter(({ key }) =>
    /Name[12]$|Address|City|Comment|Text|[dD]escription$|receiverClaim|tpaClaim|Index/.test(key),
  );
  const lines = linesOf(files[0]).map((line, row) =>
    free.reduce(
      (changed, field, at) =>
        field.text(line) === '' && /payee/.test(field.key)
          ? changed
          : field.replace(changed, (isKeptAsIs(field) ? identifiers : texts)[(row + at) % 9]),
      line,
    ),
  );
  return sampleFile(type, lines, {
    replacement,
    batchNumber: 1 + (seed % 999),
    fromDate: '2017-12-01',
    ...(type === 'C' && { throughDate: '2018-01-31' }),
  });
}

describe.each(formats)('through %s', (format) => {
  const back = async (file: SampleFile, to: 'uds' | 'das', options = {}) =>
    (await converted({ ...(await converted(file, format)).file, name: `renamed.${format}` }, to, options)).file;

  it.each(recordTypes)('a conforming %s file comes back byte for byte', async (type) => {
    const nine = (letters: string) => fc.array(awkward(letters), { minLength: 9, maxLength: 9 });
    const property = fc.asyncProperty(fc.nat(), nine('AZ'), nine("Az,'"), fc.boolean(), async (...given) => {
      const file = await conforming(type, ...given);
      expect((await checked(file)).findings).toEqual([]);
      const again = await back(file, 'uds');
      expect([again.name, again.content.toString('latin1')]).toEqual([file.name, file.content.toString('latin1')]);
    });
    await fc.assert(property, { seed: 6, numRuns: 5 });
  });

  it('a batch of no records, blanks and other spellings of zero come back', async () => {
    const premium = sampleLine('B');
    const odd = `${premium.slice(0, 263)}${' '.repeat(20)}N000000000-0000000000${premium.slice(304)}`;
    for (const file of [sampleFile('M', [], { fromDate: '2017-01-01' }), sampleFile('B', [odd])])
      expect(await back(file, 'uds')).toEqual(file);
  });

  it('lower case and accents come back if they are to be kept', async () => {
    const file = sampleFile('A', [sampleLine('A').replace('ARDEN', 'Peña\x92')]);
    expect(await back(file, 'uds', { keepText: true })).toEqual(file);
  });

  it('a DAS file comes back, with its order, lengths, signs and other types', async () => {
    const { files } = await onBench(({ output }) => generateDas({ records: 60, seed: 3 }, output));
    const paid = files[0].content
      .toString()
      .split(/\r?\n/)
      .find((line) => line.startsWith('12'))!;
    const signed = (amount: string) => paid.slice(0, 80) + amount + paid.slice(92);
    const more = [
      signed('00000001234u'),
      signed('00000000000}'),
      paid.padEnd(600),
      '11PF1900112345672010  Some other = record'.padEnd(550),
    ];
    const content = textFile('', ...files[0].content.toString().split(/\r?\n/).slice(0, -1), ...more).content;
    expect((await back({ name: 'das.txt', content }, 'das')).content.toString()).toBe(content.toString());
  });
});

it('writes a name that starts with = as text', async () => {
  const { file } = await converted(sampleFile('A', [{ insuredName1: '=1+1', transactionAmount: 123_450 }]), 'csv');
  expect(file.content.toString()).toMatch(/,'=1\+1,.*,2017-06-15,.*,1234\.50,/);
});

it('exports a faulty record so that its fault cannot come back as a value', async () => {
  const line = sampleLine('A');
  const { file, verdict } = await converted(
    sampleFile('A', [line.replace('00000500000+', '000005000000'), `${sampleLine('A', { claimNumber: '2' })}X`]),
    'csv',
  );
  expect(verdict.status).toBe('rejected');
  expect(said((await converted(file, 'uds')).verdict)).toEqual([
    '2 convert.cell.invalid TRANSACTION AMOUNT',
    '3 convert.cell.invalid RECORD TYPE',
  ]);
});

it('uses an edited cell, not its first spelling', async () => {
  const line = sampleLine('B');
  const { file } = await converted(sampleFile('B', [`${line.slice(0, 284)}0000000000${line.slice(294)}`]), 'csv');
  const edited = { ...file, content: Buffer.from(file.content.toString().replace(',N,0.00,', ',N,7.00,')) };
  expect(linesOf((await converted(edited, 'uds')).file)[0].slice(284, 294)).toBe('000000700+');
});

it('makes DAS of a plain table, and rejects what does not fit', async () => {
  const table = textFile(
    'p.csv',
    'Approved Insurance Provider,state,company,Policy Number,Crop Year,Record Number,Payment Type,Paid Amount,Paid Date',
    'PF,19,1,12,2010,1,0,($12.50),3/4/2010',
    'PF,19,1,,2010,1,0,x,',
  );
  const { verdict, file } = await converted(table, 'das', { type: '12' });
  expect(payment.read(file.content.toString().slice(0, 550).padEnd(600))).toMatchObject({
    company: '001',
    policyNumber: '0000012',
    paymentType: '00',
    paidAmount: -1250,
    paidDate: '2010-03-04',
  });
  expect(said(verdict)).toEqual(['3 convert.cell.invalid Paid Amount', '3 convert.record.faulty Policy Number']);
});

it('rewrites a UDS file in the strict form, unless it is out of balance', async () => {
  const clean = sampleFile('G');
  const changed = (from: RegExp, to: string) => ({
    name: 'g.txt',
    content: Buffer.from(clean.content.toString().replace(from, to)),
  });
  expect((await converted(changed(/ *\r/g, ''), 'uds')).files).toEqual([clean]);
  expect((await converted(changed(/25000\+/, '25001+'), 'uds')).files).toEqual([]);
});
