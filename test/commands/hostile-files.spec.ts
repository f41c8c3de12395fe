import fc from 'fast-check';
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE, ROOT, scratchDirectory } from '../support';
import { ACTIVITY_HEADER, rawWorkbook, textRow } from '../support/workbook';

/** FUZZ_RUNS=5000 FUZZ_SEED=7 npx jest hostile-files goes deeper. */
const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) };
const HEAP_MB = 128;
/** It stops a reader that would never end, and is no measure of speed. */
const PATIENCE_MS = 200_000;

const directory = scratchDirectory();
afterAll(() => rmSync(directory, { recursive: true, force: true }));

/** One process with a small heap checks them all. Each must get a verdict, and a reason if it is not accepted. */
async function expectVerdicts(contents: (Buffer | string)[]) {
  const names = contents.map((content, at) => (writeFileSync(join(directory, `f${at}`), content), `f${at}`));
  const args = [`--max-old-space-size=${HEAP_MB}`, join(BUNDLE, 'claimwire.js'), 'check', '--json', ...names];
  const { stdout, stderr } = await new Promise<{ stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      args,
      { cwd: directory, timeout: PATIENCE_MS, maxBuffer: 1 << 28 },
      (_, stdout, stderr) => resolve({ stdout, stderr }),
    ),
  );
  expect(stderr).toBe('');
  const { batches } = JSON.parse(stdout);
  expect(new Set(batches.map(({ file }: any) => file))).toEqual(new Set(names));
  expect(batches.filter(({ status, findings }: any) => status !== 'accepted' && findings.length === 0)).toEqual([]);
}

const ROW = 't1,21040,13456,payment,6/15/2018,100.00,1001,ARDEN';
const sheetOf = (rest: string) => `<s>${textRow(ACTIVITY_HEADER)}${textRow(ROW)}${rest}</s>`;

const mutated = (text: string, trouble: string[]) =>
  fc
    .sample(
      fc.noBias(
        fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom('', ...trouble)), {
          minLength: 1,
          maxLength: 4,
        }),
      ),
      runs,
    )
    .map((edits) =>
      edits.reduce((all, [at, dropped, added]) => all.slice(0, at) + added + all.slice(at + dropped), text),
    );

test('damaged CSV, workbooks and ZIPs each get a verdict', async () => {
  const csv = [ACTIVITY_HEADER, ROW, ROW.replace('t1', 't2').replace('ARDEN', '"A\nB"'), 'Total,,,,,200.00,,'].join(
    '\r\n',
  );
  const xml = sheetOf(
    '<row r="3"><c r="A3" t="s"><v>0</v></c><c r="E3" s="1"><v>43266.5</v></c><c r="F3"><f>1+1</f><v>2</v></c></row>' +
      '<mergeCell ref="B2:B3"/><mergeCell ref="G3:H9"/>',
  );
  const parts = {
    'xl/texts.xml': '<sst><si><t>t2</t></si></sst>',
    'xl/styles.xml': '<s><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>',
  };
  // Most changes to a tag are only malformed XML, so its values are changed too.
  const values = [
    '',
    '0',
    '-1',
    '1e308',
    '9'.repeat(20),
    'XFD1048576',
    'A1:XFD1048576',
    'ZZZ9:A0',
    'e',
    'd',
    's',
    'NULL',
  ];
  const swaps = fc.sample(
    fc.noBias(fc.array(fc.tuple(fc.nat(60), fc.constantFrom(...values)), { maxLength: 8 })),
    runs,
  );
  const swapped = swaps.map((list) => {
    const changes = new Map(list);
    let count = 0;
    return xml.replace(/(?<==")[^"]*|(?<=>)[^<]+/g, (value) => changes.get(count++) ?? value);
  });
  const sheets = [...swapped, ...mutated(xml, ['<', '"', '&', '<row>', '</c>', '<!DOCTYPE a [', '<![CDATA['])];
  const zips = [await rawWorkbook(xml, parts), readFileSync(join(ROOT, 'libs/files/zip/test/deflate64.zip'))];
  await expectVerdicts([
    ...mutated(csv, ['"', '""', ',', ';', '\n', '\0', '="', '#N/A', '9'.repeat(400), '\ufeff', '.0']),
    ...(await Promise.all(sheets.map((sheet) => rawWorkbook(sheet, parts)))),
    ...zips.flatMap((zip) =>
      mutated(zip.toString('latin1'), ['\0', '\xff\xff\xff\xff', '\t\0', 'PK']).map((text) =>
        Buffer.from(text, 'latin1'),
      ),
    ),
  ]);
});

test('small files that would be huge in memory each get a verdict', async () => {
  const wide = `${ACTIVITY_HEADER},${Array.from({ length: 9000 }, (_, at) => `c${at}`).join()}`;
  const numbered = (count: number, xml: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => xml(at)).join('');
  const lastText = sheetOf('<row><c t="s"><v>19999999</v></c></row>');
  await expectVerdicts([
    `${wide}\n${'x\n'.repeat(2500)}`,
    `${ACTIVITY_HEADER}\n${'"x,'.repeat(100_000)}\n${',"\n'.repeat(50_000)}`,
    `${ACTIVITY_HEADER}\n${['0', '1.', ' ', '$-', '1,']
      .map((unit) =>
        Array(8)
          .fill(`"${unit.repeat(50_000)}x"`)
          .join(),
      )
      .join('\n')}`,
    await rawWorkbook(sheetOf('<row><c r="XFD1"><v>1</v></c></row>'.repeat(50_000))),
    await rawWorkbook(`<s>${textRow(wide)}${'<row><c><v>1</v></c></row>'.repeat(2500)}</s>`),
    await rawWorkbook(`<s>${`<row>${'<c><v>1</v></c>'.repeat(16_000)}</row>`.repeat(20)}</s>`),
    await rawWorkbook(sheetOf(numbered(50_000, (at) => `<mergeCell ref="A${at + 1}:XFD1048576"/>`))),
    await rawWorkbook(lastText, { 'xl/texts.xml': ['<sst>', ...Array(200).fill('<si/>'.repeat(100_000)), '</sst>'] }),
    await rawWorkbook(lastText, { 'xl/texts.xml': `<sst>${'<si/>'.repeat(1_000_000)}</sst>` }),
    await rawWorkbook(sheetOf(''), { 'xl/styles.xml': `<s><cellXfs>${'<xf/>'.repeat(1_000_000)}</cellXfs></s>` }),
    await rawWorkbook(sheetOf(''), { 'xl/workbook.xml': `<w>${'<sheet/>'.repeat(1_000_000)}</w>` }),
  ]);
});
