import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { isZip } from '@claimwire/zip';
import { openCsv } from './open-csv';
import { openXlsx } from './open-xlsx';
import type { Table, TableOptions } from './table';

const COMPOUND_FILE_SIGNATURE = 'd0cf11e0a1b11ae1';

/** A CSV file or Excel workbook with the header that is asked for. It never refuses, so it can tell what a file is. */
export async function openTable(source: Source, options: TableOptions): Promise<Table | undefined> {
  try {
    return await open(source, options);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Why `openTable` can find nothing in this file, whatever the header; undefined if the file itself is sound. */
export async function whyNoTable(source: Source): Promise<string | undefined> {
  try {
    await open(source, { isHeader: () => false });
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

async function open(source: Source, options: TableOptions): Promise<Table | undefined> {
  if (await isZip(source)) return openXlsx(source, options);
  if ((await source.read(0, 8)).toString('hex') === COMPOUND_FILE_SIGNATURE) {
    throw new Refusal(
      `${source.name} is an old .xls workbook, or has a password. Save it as .xlsx with none, or as CSV.`,
    );
  }
  return openCsv(source, options);
}
