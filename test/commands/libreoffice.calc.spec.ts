import { bufferSource, collect, memorySinks } from '@claimwire/bytes';
import { Binding, openTable, Schema, writeCsv, writeXlsx, type Cell } from '@claimwire/tables';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchDirectory } from '../support';

const directory = scratchDirectory();
const ODF = ['office', 'table', 'text', 'style'].map(
  (name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
);
const TEXTS = ['007', '=1+1', '@SUM(A1)', '-2+3', '1234567890123456789', '12-5', 'Zoë & <Co>'];

/** Has LibreOffice Calc open files, and save them in another format. */
function savedAs(format: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  const profile = `-env:UserInstallation=${pathToFileURL(join(directory, 'profile'))}`;
  const options = { cwd: directory, stdio: 'pipe', env: { ...process.env, LC_ALL: 'C.UTF-8' } } as const;
  execFileSync(
    'soffice',
    [profile, '--headless', '--convert-to', format, '--outdir', 'out', ...Object.keys(files)],
    options,
  );
  return Object.keys(files).map((name) => readFileSync(join(directory, 'out', name.replace(/\w+$/, format))));
}
afterAll(() => rmSync(directory, { recursive: true, force: true }));

test('a workbook that LibreOffice calculates and saves is read as it shows it', async () => {
  const cell = (attributes: string, text = '') =>
    `<table:table-cell ${attributes}>${text && `<text:p>${text}</text:p>`}</table:table-cell>`;
  const text = (value: string, more = '') => cell(`office:value-type="string" ${more}`, value);
  const number = (type: string, value: number, style: string) =>
    cell(`table:style-name="${style}" office:value-type="${type}" office:value="${value}"`);
  const date = (value: string) => cell(`table:style-name="date" office:value-type="date" office:date-value="${value}"`);
  const formula = (source: string) => cell(`table:formula="of:=${source}"`);
  const rows = [
    ['claim', 'state', 'date', 'amount', 'rate', 'lookup'].map((header) => text(header)),
    [
      number('float', 417, 'zeros'),
      text('NJ', 'table:number-rows-spanned="2"'),
      date('2018-06-15'),
      formula('1234567.89-1234000'),
      number('percentage', 0.15, 'percent'),
      formula('NA()'),
    ],
    [text('Zoë-1'), '<table:covered-table-cell/>', date('2018-06-16T16:30:00'), formula('4000+1000')],
    [formula('1/0'), text('NY'), date('2018-06-17'), formula('1')],
    [text('Total'), cell(''), cell(''), formula('SUM([.D2:.D4])')],
  ];
  const formats = {
    zeros: ['number', '<number:number number:decimal-places="0" number:min-integer-digits="5"/>'],
    percent: [
      'percentage',
      '<number:number number:decimal-places="0" number:min-integer-digits="1"/><number:text>%</number:text>',
    ],
    date: [
      'date',
      '<number:day/><number:text>/</number:text><number:month/><number:text>/</number:text><number:year/>',
    ],
  };
  const styles = Object.entries(formats).map(
    ([name, [kind, parts]]) =>
      `<number:${kind}-style style:name="N${name}">${parts}</number:${kind}-style>` +
      `<style:style style:name="${name}" style:family="table-cell" style:data-style-name="N${name}"/>`,
  );
  const [saved] = savedAs('xlsx', {
    'typed.fods': `<?xml version="1.0" encoding="UTF-8"?>
      <office:document ${ODF.join(' ')} xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"
        xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.2"
        office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
      <office:automatic-styles>${styles.join('')}</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="June">
      ${rows.map((row) => `<table:table-row>${row.join('')}</table:table-row>`).join('')}
      </table:table></office:spreadsheet></office:body></office:document>`,
  });

  const kinds = { claim: 'identifier', state: 'code', date: 'date', amount: 'amount', rate: 'percent' } as const;
  const table = await openTable(bufferSource('typed.xlsx', saved), { isHeader: () => true });
  const binding = new Binding(table!, new Schema(Object.entries(kinds).map(([key, kind]) => ({ key, kind }))));
  const read: string[] = [];
  for await (const page of binding.pages(({ message }) => read.push(message)))
    read.push(...page.map((row) => row.problem ?? row.values.join('|')));
  expect(read).toEqual([
    '00417|NJ|2018-06-15|567.89|15%',
    'Zoë-1|NJ|2018-06-16 16:30:00|5000|',
    expect.stringMatching(/A4 shows an Excel error/),
  ]);
});

test('LibreOffice finds text, money, counts and dates in our workbook, and no formula there or in our CSV', async () => {
  const sink = () => memorySinks(new Map())('a');
  const row: Cell[] = [{ cents: -123_450 }, 3, { date: '2018-06-01' }, ...TEXTS];
  const headers = row.map((_, at) => `c${at}`);
  const [workbook, csv] = savedAs('fods', {
    'workbook.xlsx': await collect((await writeXlsx(await sink(), [{ name: 'A', headers, rows: [row] }])).chunks()),
    'text.csv': await collect((await writeCsv(await sink(), headers, [row])).chunks()),
  }).map(String);
  const cells = [
    ...workbook.matchAll(
      /<table:table-cell [^>]*?office:value-type="(\w+)"(?: office:(?:date-)?value="([^"]*)")?[^>]*>\s*<text:p>(.*?)</g,
    ),
  ];
  expect(cells.slice(headers.length).map(([, type, value, shown]) => `${type} ${value ?? shown}`)).toEqual([
    'float -1234.5',
    'float 3',
    'date 2018-06-01',
    ...TEXTS.map((text) => `string ${text.replace('&', '&amp;').replace('<', '&lt;').replace('>', '&gt;')}`),
  ]);
  expect(csv).toContain('=1+1</text:p>');
  expect(workbook + csv).not.toContain('table:formula');
});
