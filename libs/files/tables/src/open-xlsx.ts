import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { HEADER_SEARCH_ROWS } from './limits';
import { fitToHeaders, headersOf, isHeaderRow } from './rows';
import { sheetRows } from './sheet-rows';
import { normaliseHeader, type Table, type TableOptions, type TableRow } from './table';
import { openWorkbook, type Workbook, type Worksheet } from './workbook';

export async function openXlsx(source: Source, options: TableOptions): Promise<Table | undefined> {
  const workbook = await openWorkbook(source);
  if (!workbook) return undefined;
  const wanted = options.sheet?.toLowerCase();
  const sheets = workbook.sheets.filter(({ name, hidden }) => (wanted ? name.toLowerCase() === wanted : !hidden));
  for (const [at, sheet] of sheets.entries()) {
    const header = await findHeader(workbook, sheet, options);
    if (!header) continue;
    const headers = headersOf(header);
    return {
      headers,
      headerLine: header.line,
      sheet: sheet.name,
      decimalComma: false,
      async *pages() {
        await refuseTwins(workbook, sheet, sheets.slice(at + 1), headers);
        for await (const rows of sheetRows(workbook, sheet)) {
          const page = rows.filter((row) => row.line > header.line);
          for (const row of page) fitToHeaders(row, headers.length);
          if (page.length > 0) yield page;
        }
        // Reading the shared texts to their end is what verifies their checksum.
        await workbook.texts.loadThrough(Infinity);
      },
    };
  }
  return undefined;
}

async function findHeader(workbook: Workbook, sheet: Worksheet, options: TableOptions): Promise<TableRow | undefined> {
  let seen = 0;
  for await (const rows of sheetRows(workbook, sheet)) {
    for (const row of rows) {
      if (isHeaderRow(row, options)) return row;
      if (++seen === HEADER_SEARCH_ROWS) return undefined;
    }
  }
  return undefined;
}

/** A table that goes on in a second sheet would otherwise lose those rows in silence. */
async function refuseTwins(
  workbook: Workbook,
  first: Worksheet,
  others: Worksheet[],
  headers: string[],
): Promise<void> {
  const names = headers.map(normaliseHeader).sort().join();
  for (const other of others) {
    if (await findHeader(workbook, other, { isHeader: (found) => found.sort().join() === names })) {
      throw new Refusal(
        `The sheets "${first.name}" and "${other.name}" have the same columns. ` +
          'Put all the rows on one sheet, or save each sheet as a file of its own.',
      );
    }
  }
}
