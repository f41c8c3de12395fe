import { bufferSource } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normaliseHeader, openTable, whyNoTable } from '../src';
import { faultOf, hasClaim, readAll, readText } from './reading';

const CLEAN = 'claim,payee\n1,Zoë\n2,ARDEN\n';

describe('the forms of a CSV file', () => {
  it.each<[string, string | Buffer]>([
    ['LF', CLEAN],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', 'claim,payee\r\n1,Zoë\r2,ARDEN\n'],
    ['no final line end', CLEAN.trimEnd()],
    ['a final Ctrl-Z', `${CLEAN}\x1a`],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ...[...'\t;|~^:'].map((each): [string, string] => [`the separator ${each}`, CLEAN.replaceAll(',', each)]),
    ['a sep= line', `sep=!\n${CLEAN.replaceAll(',', '!')}`],
    ['a title', `Activity, "June"\n"unclosed\n\n${CLEAN}`],
    ['empty rows', 'claim,payee\n\n1,Zoë\n,\n  , ,,\n2,ARDEN\n\n'],
    ['quotes everywhere', '"claim","payee"\n"1", "Zoë" \n"2","ARDEN"'],
    ['unused columns', 'claim,payee,,\n1,Zoë,,\n2,ARDEN\n'],
  ])('reads %s', async (_, content) => {
    const { headers, rows } = await readText(content, 5);
    expect(headers).toEqual(['claim', 'payee']);
    expect(rows.map((row) => row.problem ?? row.cells.join('/'))).toEqual(['1/Zoë', '2/ARDEN']);
  });

  it('matches headers in any case and spacing', async () => {
    expect([' Expense  Code', 'EXPENSE_CODE', 'expense-code #'].map(normaliseHeader)).toEqual(
      Array(3).fill('expensecode'),
    );
    expect(await readText('June\n\nPayee; Claim #\n')).toMatchObject({
      headers: ['Payee', 'Claim #'],
      headerLine: 3,
      decimalComma: true,
    });
  });

  it('counts lines across quoted line breaks', async () => {
    expect((await readText('claim,note\r\n1,"a\r\nb\n""c"""\r\n\r\n2,5" pipe\r\n="003",\'Til', 1)).rows).toEqual([
      { line: 2, cells: ['1', 'a\r\nb\n"c"'] },
      { line: 6, cells: ['2', '5" pipe'] },
      { line: 7, cells: ['003', "'Til"], marks: new Map([[0, { literal: true }]]) },
    ]);
  });

  it.each<string | Buffer>([
    '',
    'HEADER02 21040',
    'policy,amount\n1,2',
    Buffer.from([0, 1, 2, 0, 0, 0, 9]),
    'PK\x03\x04cut',
  ])('finds no table in %j', async (content) =>
    expect(await openTable(bufferSource('a', content), hasClaim)).toBeUndefined(),
  );

  it('says why an old workbook is no table', async () => {
    expect(await whyNoTable(bufferSource('a.xls', Buffer.from('d0cf11e0a1b11ae100', 'hex')))).toMatch(
      /Save it as .xlsx/,
    );
    expect(await whyNoTable(bufferSource('a.csv', CLEAN))).toBeUndefined();
  });

  const adm = process.env.CLAIMWIRE_ADM_DIR ?? '';
  (existsSync(adm) ? it : it.skip)(
    "reads RMA's published files, where CLAIMWIRE_ADM_DIR names a folder of them",
    async () => {
      expect.hasAssertions();
      for (const name of readdirSync(adm)) {
        const bytes = readFileSync(join(adm, name));
        const { rows } = await readAll(bufferSource(name, bytes), {
          isHeader: (all) => all.includes('recordtypecode'),
        });
        expect(rows.map((row) => row.problem ?? row.cells.join('|'))).toEqual(
          bytes.toString().trim().split(/\r?\n/).slice(1),
        );
      }
    },
  );
});

describe('a faulty CSV file', () => {
  it.each([
    ['1,1,234.50,', /4 cells where the header has 3/],
    ['1,2', /2 cells where the header has 3/],
    ['1,"open,', /quotes in column 2/],
    ['1,"a"b,', /quotes in column 2/],
    ['1,2,"say "hi""', /quotes in column 3/],
  ])('reports %s, and reads on', async (bad, problem) => {
    const { rows } = await readText(`claim,amount,payee\n${bad}\n2,3,A\n3,4,"B"\n`);
    expect([faultOf(rows[0]), ...rows.slice(1)]).toEqual([
      expect.stringMatching(problem),
      { line: 3, cells: ['2', '3', 'A'] },
      { line: 4, cells: ['3', '4', 'B'] },
    ]);
  });

  it.each([
    ['the last column', ['1,2018-06-15,"RUSH', '2,2018-06-15,', '3,2018-06-15,PIPE 2"']],
    ['the next row', ['1,2018-06-15,"RUSH', '2,2018-06-15,PIPE 2"']],
    ['a middle column', ['1,"2018-06-15,A', '2,2018-06-15",B']],
    ['ditto marks', ['1,2018-06-15,"', '2,2018-06-15,"']],
  ])('loses no row between two stray quotes: %s', async (_, lines) => {
    const { rows } = await readText(['claim,date,note', ...lines].join('\r\n'), 7);
    expect(rows.map(({ line, cells }) => [line, cells.join()])).toEqual(lines.map((text, at) => [at + 2, text]));
    expect(faultOf(rows[0])).toMatch(/do not pair up/);
  });

  it('keeps a note whose second line has as many commas as a row', async () => {
    const note = 'Called\nNo answer, left a message, will try again';
    const { rows } = await readText(`claim,date,note\n1,2018-06-15,"${note}"`);
    expect(rows).toEqual([{ line: 2, cells: ['1', '2018-06-15', note] }]);
  });

  it('reports a value under no header', async () => {
    expect((await readText('claim,\n1,x')).rows[0].problem).toMatch(/Column 2 has a value but no header/);
  });

  it('reads on after a quote that a long file never closes', async () => {
    const { rows } = await readText(`claim,note\n1,"open\n${`2,${'x'.repeat(999)}\n`.repeat(1500)}`);
    expect([rows.length, rows.filter(faultOf).length, rows[1500].line]).toEqual([1501, 1, 1502]);
  });

  it('refuses a row past the limit', async () => {
    const reading = readText(`claim\n1\n${'x'.repeat(1_000_001)}\n`);
    await expect(reading).rejects.toBeInstanceOf(Refusal);
    await expect(reading).rejects.toThrow(/line 3 is longer than 1,000,000/);
  });

  it('gives the same rows wherever the chunks end', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,"\r\n '), maxLength: 40, size: 'max' });
    const property = fc.asyncProperty(text, fc.integer({ min: 1, max: 5 }), async (body, chunkBytes) => {
      const content = `claim,note\n${body}`;
      expect((await readText(content, chunkBytes)).rows).toEqual((await readText(content)).rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
