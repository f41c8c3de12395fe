import { bufferSource, collect, memorySinks } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { writeZip } from '@claimwire/zip';
import writeExcelFile from 'write-excel-file/node';
import { openTable, readIdentifier, whyNoTable } from '../src';
import { hasClaim, readAll } from './reading';

const HEADER = '<row><c t="s"><v>0</v></c></row>';
const FORMATS = ['m/d/yy\\ h:mm', '00000', '&quot;days&quot;\\ 0.00;[Red]0', 'h:mm'];

/** Styles: 0 is General, 1 the built-in date, and 2 on are `FORMATS`. */
async function workbook(sheets: string[], { settings = '', hidden = -1 } = {}) {
  const each = (render: (at: number) => string) => sheets.map((_, at) => render(at)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr ${settings}/>${each((at) => `<sheet name="S${at}" r:id="r${at}" state="${at === hidden ? 'hidden' : 'visible'}"/>`)}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<R>${each((at) => `<Relationship Id="r${at}" Target="/xl/${at}.xml"/>`)}
      <Relationship Type="x/styles" Target="styles.xml"/><Relationship Type="x/sharedStrings" Target="texts.xml"/></R>`,
    'xl/texts.xml':
      '<sst><si><t>Claim</t></si><si><r><t>AR</t></r> <r><t>DEN_x000D_</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/styles.xml': `<s><numFmts>${FORMATS.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 14, 164, 165, 166, 167].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></s>`,
    ...Object.fromEntries(sheets.map((rows, at) => [`xl/${at}.xml`, `<x:sheetData>${rows}</x:sheetData>`])),
  };
  const entries = Object.entries(parts).map(([name, xml]) => ({ name, chunks: () => [xml] }));
  return writeZip(await memorySinks(new Map())('a.xlsx'), entries);
}

const rowOf = async (cell: string, settings = '') =>
  (await readAll(await workbook([`${HEADER}<row>${cell}</row>`], { settings }))).rows[0];

describe('a cell of a workbook', () => {
  it.each([
    ['<c t="s"><v>1</v></c>', 'ARDEN\r'],
    ['<x:c t="inlineStr"><x:is><x:t> 007 &amp;</x:t></x:is></x:c>', ' 007 &'],
    ['<c><v>1234.5599999999999</v></c>', '1234.56'],
    ['<c><v>0.30000000000000004</v></c>', '0.3'],
    ['<c><f>1000.1-1000</f><v>0.10000000000002274</v></c>', '0.1'],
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
  ])('%s is %j', async (cell, text) => expect(await rowOf(cell)).toEqual({ line: 2, cells: [text] }));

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
    ['<c r="AA2"><v>1</v></c>', /Column 27 has a value but no header/],
  ])('%s is reported', async (cell, problem) => expect((await rowOf(cell)).problem).toMatch(problem));
});

describe('a workbook', () => {
  const one = `${HEADER}<row r="7"><c><v>1</v></c></row>`;

  it('is read as another program writes it, under a title', async () => {
    const date = { value: new Date(Date.UTC(2018, 5, 1)), type: Date, format: 'mm/dd/yyyy' };
    const data = [['June'], [], ['Claim #', 'Date', 'Amount'], ['007', date, 12.1], [], ['8', null, -3]];
    const table = await readAll(bufferSource('a.xlsx', await writeExcelFile(data).toBuffer()));
    expect(table).toMatchObject({ headers: ['Claim #', 'Date', 'Amount'], headerLine: 3 });
    expect(table.rows).toEqual([
      { line: 4, cells: ['007', '2018-06-01', '12.1'] },
      { line: 6, cells: ['8', '', '-3'] },
    ]);
  });

  it('gives its first visible sheet that has the header', async () => {
    const table = await readAll(await workbook([HEADER, '', one], { hidden: 0 }));
    expect(table).toMatchObject({ sheet: 'S2', rows: [{ line: 7, cells: ['1'] }] });
  });

  it('is refused if two sheets hold the table, unless one is named', async () => {
    const source = await workbook([HEADER, one]);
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
    const reading = readAll(await workbook([HEADER + '<row/>'.repeat(20_000) + rows]));
    await expect(reading).rejects.toBeInstanceOf(Refusal);
    await expect(reading).rejects.toThrow(message);
  });

  it('is no table, and says why, if it expands past the limit', async () => {
    const bytes = await collect((await workbook([one])).chunks());
    bytes.writeUInt32LE(4_000_000_001, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    expect(await openTable(bufferSource('a.xlsx', bytes), hasClaim)).toBeUndefined();
    expect(await whyNoTable(bufferSource('a.xlsx', bytes))).toMatch(/4,000,000,000 bytes/);
  });
});
