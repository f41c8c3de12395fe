import type { Source } from '@claimwire/bytes';
import { containerOf, MAX_PACKAGE_PARTS } from '@claimwire/containers';
import { Refusal } from '@claimwire/findings';
import { openZip } from '@claimwire/zip';
import { openCsv } from './csv/open-csv';
import { openXlsx } from './xlsx/open-xlsx';
import type { Table, TableOptions } from './table';

/** A CSV file or Excel workbook with the header that is asked for. It never refuses, so it can tell what a file is. */
export async function openTable(source: Source, options: TableOptions): Promise<Table | undefined> {
  try {
    return await openOrRefuse(source, options);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Why `openTable` can find nothing in this file, whatever the header; undefined if the file itself is sound. */
export async function whyNoTable(source: Source): Promise<string | undefined> {
  try {
    await openOrRefuse(source, { isHeader: () => false });
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Undefined only if the file is sound, and lacks the header. */
export async function openOrRefuse(source: Source, options: TableOptions): Promise<Table | undefined> {
  const container = await containerOf(source);
  if (container.kind === 'closed') throw new Refusal(`${source.name} ${container.problem}`);
  if (container.kind !== 'zip') return (container.kind === 'plain' ? openCsv : openXlsx)(source, options);
  // It may be a workbook that is damaged, which opening it tells.
  await openZip(source, { entries: MAX_PACKAGE_PARTS });
  throw new Refusal(`${source.name} is a ZIP, and no workbook. Unpack it first.`);
}
