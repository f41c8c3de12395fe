import { bufferSource, collect } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import writeExcelFile from 'write-excel-file/node';
import { openTable, readIdentifier, whyNoTable } from '../src';
import { bound, faultOf, hasClaim, readAll } from './reading';
import { HEADER, sheet, workbook } from './workbooks';

const rowOf = async (cell: string, settings = '') =>
  (await readAll(await workbook([`${HEADER}<row>${cell}</row>`], { settings }))).rows[0];

describe('a cell of a workbook', () => {
  it.each([
    ['<c t="s"><v>1</v></c>', 'ARDEN\r'],
    ['<x:c t="inlineStr"><x:is><x:t> 007 &amp;</x:t></x:is></x:c>', ' 007 &'],
    ['<c><v>1234.5599999999999</v></c>', '1234.56'],
    ['<c><v>0.30000000000000004</v></c>', '0.3'],
    ['<c><f>1000.1-1000</f><v>0.10000000000002274</v></c>', '0.1'],
    ['<c><f>1234567.89-1234000</f><v>567.88999999989755</v></c>', '567.89'],
    ['<c><v>33.333333333333336</v></c>', '33.3333333333'],
    ['<c t="inlineStr"><v>250</v><is><t>250</t></is></c>', '250'],
    ['<c t="inlineStr"><is><t>250</t></is><v>250</v></c>', '250'],
    ['<c><v>-2.7E-17</v></c>', '0'],
    ['<c><v>1E-7</v></c>', '0.0000001'],
    ['<c><v>1.23456789012E+11</v></c>', '123456789012'],
    ['<c><v>999999999999999</v></c>', '999999999999999'],
    ['<c s="1"><v>43252</v></c>', '2018-06-01'],
    ['<c s="1"><v>1</v></c>', '1900-01-01'],
    ['<c s="1"><v>20180601</v></c>', '20180601'],
    ['<c s="2"><v>43252.75</v></c>', '2018-06-01 18:00:00'],
    ['<c t="d"><v>2018-06-01T00:00:00Z</v></c>', '2018-06-01'],
    ['<c s="3"><v>501</v></c>', '00501'],
    ['<c s="4"><v>43252</v></c>', '43252'],
    ['<c s="5"><v>0.5</v></c>', '12:00:00'],
    ['<c t="b"><v>1</v></c>', 'TRUE'],
  ])('%s is %j', async (cell, text) => expect(await rowOf(cell)).toMatchObject({ line: 2, cells: [text] }));

  it('counts days from 1904 where the workbook does', async () => {
    expect((await rowOf('<c s="1"><v>366</v></c>', 'date1904="1"')).cells).toEqual(['1905-01-01']);
  });

  it('is no identifier once Excel has lost its digits', async () => {
    const { cells } = await rowOf('<c><v>1234567890123450000</v></c>');
    expect(readIdentifier(cells[0]).problem).toMatch(/Excel/);
  });

  it.each([
    ['<c t="e"><v>#N/A</v></c>', /A2 shows an Excel error/],
    ['<c><f>1+1</f></c>', /A2 is a formula with no result/],
    ['<c><v>abc</v></c>', /A2 is marked as a number/],
  ])('%s is reported', async (cell, problem) => expect(faultOf(await rowOf(cell))).toMatch(problem));
});

describe('a typed cell', () => {
  const kinds = { claim: 'identifier', state: 'code', amount: 'amount', rate: 'percent' } as const;
  const read = async (lines: string[], ...merges: string[]) =>
    (await bound(await workbook([sheet(lines, ...merges)]), kinds)).rows;

  it.each(['fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'])(
    'has no result yet under %s',
    async (calculation) => {
      const sheets = [
        sheet(['claim,amount,other', '1,<c><f>4000+1000</f><v>0</v></c>', '2,5,<c><f>1+1</f><v>0</v></c>']),
      ];
      expect((await bound(await workbook(sheets, { calculation }), kinds)).rows).toEqual([
        expect.stringMatching(/B2 is a formula that has not been calculated/),
        '2|5',
      ]);
    },
  );

  it('is a percentage if it is shown as one, and then no amount', async () => {
    const percent = '<c s="6"><v>0.0725</v></c>';
    expect(await read(['claim,amount,rate', `1,,${percent}`, `2,${percent}`])).toEqual([
      '1||7.25%',
      expect.stringMatching(/percentage, and not an amount/),
    ]);
  });

  it('is no claim number once Excel has made a date of it', async () => {
    expect(await read(['claim', '<c s="1"><v>43252</v></c>'])).toEqual([expect.stringMatching(/turned into a date/)]);
  });

  it('holds for every row that it is merged over, whatever the hidden cells have', async () => {
    expect(await read(['claim,state', '1,NJ', '2,', '3,NY', '4,'], 'B2:B4')).toEqual(['1|NJ', '2|NJ', '3|NJ', '4|']);
  });

  it('is never paid twice for being merged', async () => {
    expect(await read(['claim,amount', '1,100', '2,'], 'B2:B3')).toEqual([
      '1|100',
      expect.stringMatching(/merged with the one above/),
    ]);
    expect(await read(['claim,amount', '1,100', ',', '2,50'], 'A2:A3', 'B2:B3')).toEqual(['1|100', '2|50']);
  });

  it('may be merged across, but not over a column that is read', async () => {
    expect(await read(['claim,,state', '1,,NJ'], 'A1:B1', 'A2:B2')).toEqual(['1|NJ']);
    expect(await read(['claim,state', '1,'], 'A2:B2')).toEqual([
      expect.stringMatching(/B2 is merged with the one to its left/),
    ]);
  });

  it('names its column from either row of a header that is two rows high', async () => {
    expect(await read(['claim,Payment,', ',state,amount', '1,NJ,5'], 'A1:A2', 'B1:C1')).toEqual(['1|NJ|5']);
  });
});

describe('the other sheets', () => {
  const june = ['claim,date,amount,payee', '1,2018-06-15,5,ARDEN'];
  const beside = async (other: string[], hidden = -1) =>
    (await bound(await workbook([sheet(june), sheet(other)], { hidden }), { claim: 'identifier' })).notices;

  it('refuse the workbook if one has the header and a column more', async () => {
    await expect(beside([`${june[0]},note`, june[1]])).rejects.toThrow(/"S0" and "S1"/);
  });

  it.each([
    ['is hidden', june, 1],
    ['has renamed a column', ['file,date,amount,payee', june[1]], -1],
    ['goes on with no header', ['2,2018-07-15,6,CORWIN'], -1],
  ])('are named if one %s', async (_, other, hidden) => {
    expect(await beside(other, hidden)).toMatchObject([
      { kind: 'sheet-unread', message: expect.stringContaining('"S1"') },
    ]);
  });

  it.each([[['Notes', 'Prepared on 1 July']], [[june[0]]]])('are passed over if one is only %j', async (other) => {
    expect(await beside(other)).toEqual([]);
  });
});

describe('a workbook', () => {
  const one = `${HEADER}<row r="7"><c><v>1</v></c></row>`;

  it('is read as another program writes it, under a title', async () => {
    const date = { value: new Date(Date.UTC(2018, 5, 1)), type: Date, format: 'mm/dd/yyyy' };
    const data = [['June'], [], ['Claim #', 'Date', 'Amount'], ['007', date, 12.1], [], ['8', null, -3]];
    const table = await readAll(bufferSource('a.xlsx', await writeExcelFile(data).toBuffer()));
    expect(table).toMatchObject({ headers: ['Claim #', 'Date', 'Amount'], headerLine: 3 });
    expect(table.rows).toMatchObject([
      { line: 4, cells: ['007', '2018-06-01', '12.1'] },
      { line: 6, cells: ['8', '', '-3'] },
    ]);
  });

  it('is read when its parts are stored, and come in chunks of any size', async () => {
    const stored = await workbook([sheet(['claim', ...Array(30_000).fill('1')])], { compress: false });
    const source = bufferSource('a.xlsx', await collect(stored.chunks()), 1 << 22);
    expect((await readAll(source)).rows).toHaveLength(30_000);
  });

  it('has no row, and one warning, for values that lie far from the table', async () => {
    const far = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(3000);
    const { rows, notices } = await bound(await workbook([one + far]), { claim: 'identifier' });
    expect([rows, notices]).toMatchObject([
      ['1'],
      [{ line: 8, message: expect.stringMatching(/XFD has a value but no header/) }],
    ]);
  });

  it('gives its first visible sheet that has the header', async () => {
    const table = await readAll(await workbook([HEADER, '', one], { hidden: 0 }));
    expect(table).toMatchObject({ sheet: 'S2', rows: [{ line: 7, cells: ['1'] }] });
  });

  it('is refused if two sheets hold the table, unless one is named', async () => {
    const source = await workbook([one, one]);
    await expect(readAll(source)).rejects.toThrow(/"S0" and "S1" have the same columns/);
    expect((await readAll(source, { ...hasClaim, sheet: 's1' })).rows).toHaveLength(1);
  });

  it.each([
    ['<row><c t="s"><v>9</v></c></row>', /text that is missing/],
    ['<row r="1"/>', /rows are out of order/],
    ['<row><c r="B9"/><c r="A9"/></row>', /cells of row \d+ are out of order/],
    ['<row>', /not well-formed/],
    ['<a>'.repeat(101), /deeper than 100/],
    [`<row><c t="str"><v>${'x'.repeat(1_100_000)}</v></c></row>`, /1,000,000 characters/],
  ])('is refused for fault %#', async (rows, message) => {
    const reading = readAll(await workbook([HEADER + '<row><c><v>1</v></c></row>'.repeat(5000) + rows]));
    await expect(reading).rejects.toBeInstanceOf(Refusal);
    await expect(reading).rejects.toThrow(message);
  });

  it('is no table, and says why, if it expands past the limit', async () => {
    const bytes = await collect((await workbook([one])).chunks());
    bytes.writeUInt32LE(4_000_000_001, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    expect(await openTable(bufferSource('a.xlsx', bytes), hasClaim)).toBeUndefined();
    expect(await whyNoTable(bufferSource('a.xlsx', bytes))).toMatch(/expands to more than .* which is the limit/);
  });
});
