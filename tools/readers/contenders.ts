/* eslint-disable @typescript-eslint/no-explicit-any -- the libraries are installed only when the comparison runs */
import { memorySinks } from '@claimwire/bytes';
import { openFile } from '@claimwire/settings';
import { openTable, writeXlsx } from '@claimwire/tables';
import { openZip } from '@claimwire/zip';
import { createReadStream, createWriteStream, openAsBlob, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** From beside the bundle, where `main.ts` installs them. */
const library: (name: string) => any = createRequire(__filename);

export const LIBRARIES = ['udsv@0.7.3', 'csv-parse@7.0.3', 'papaparse@5.7.2', 'exceljs@4.4.0'];

/** Gives each row under the header, or each entry, as it is read. Each library streams, as leniently as it can. */
export type Reader = (path: string, take: (cells: unknown[], faulty?: boolean) => void) => Promise<void>;

const ours: Reader = async (path, take) => {
  const table = await openTable(await openFile(path), { isHeader: () => true });
  for await (const page of table?.pages() ?? [])
    for (const { cells, problem, marks } of page)
      take(cells, problem !== undefined || (marks && [...marks.values()].some(({ fault }) => fault)));
};

export const csvReaders: Record<string, Reader> = {
  ours,
  async udsv(path, take) {
    const { inferSchema, initParser } = library('udsv');
    let parser: any;
    for await (const text of createReadStream(path, 'utf8')) {
      parser ??= initParser(inferSchema(text, { col: ',', encl: '"' }));
      parser.chunk(text, parser.stringArrs, (row: string[]) => void take(row));
    }
    parser.end();
  },
  async 'csv-parse'(path, take) {
    const options = { from: 2, relax_quotes: true, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] };
    const parser = createReadStream(path).pipe(library('csv-parse').parse(options));
    await new Promise((resolve, reject) => parser.on('data', take).on('end', resolve).on('error', reject));
  },
  papaparse: (path, take) =>
    new Promise((complete, error) => {
      let line = 0;
      const step = ({ data, errors }: any): unknown => line++ > 0 && take(data, errors.length > 0);
      const options = { delimiter: ',', skipEmptyLines: true, step, complete, error };
      library('papaparse').parse(createReadStream(path, 'utf8'), options);
    }),
};

export const workbookReaders: Record<string, Reader> = {
  ours,
  async exceljs(path, take) {
    for await (const sheet of new (library('exceljs').stream.xlsx.WorkbookReader)(path, { styles: 'cache' }))
      for await (const row of sheet) if (row.number > 1) take(row.values.slice(1));
  },
  async 'read-excel-file'(path, take) {
    for (const row of (await library('read-excel-file/node').readSheet(path)).slice(1)) take(row);
  },
};

export const zipReaders: Record<string, Reader> = {
  async ours(path, take) {
    for (const { name } of (await openZip(await openFile(path))).entries) take([name]);
  },
  async 'zip.js'(path, take) {
    const { BlobReader, ZipReader } = library('@zip.js/zip.js');
    for (const { filename } of await new ZipReader(new BlobReader(await openAsBlob(path))).getEntries())
      take([filename]);
  },
};

type Writer = (path: string, headers: string[], rows: Iterable<string[]>) => Promise<void>;

export const workbookWriters: Record<string, Writer> = {
  async ours(path, headers, rows) {
    const files = new Map<string, Buffer>();
    await writeXlsx(await memorySinks(files)('a'), [{ name: 'June', headers, rows }]);
    writeFileSync(path, files.get('a') as Buffer);
  },
  async exceljs(path, headers, rows) {
    const workbook = new (library('exceljs').stream.xlsx.WorkbookWriter)({ stream: createWriteStream(path) });
    const sheet = workbook.addWorksheet('June');
    sheet.addRow(headers).commit();
    let count = 0;
    for (const row of rows) {
      sheet.addRow(row).commit();
      // It has no back-pressure, and writes only when the event loop turns.
      if (++count % 1000 === 0) await new Promise(setImmediate);
    }
    await workbook.commit();
  },
  async 'write-excel-file'(path, headers, rows) {
    const write = library('write-excel-file/node');
    await (write.default ?? write)([headers, ...rows]).toFile(path);
  },
};
