import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { isBlank } from '../rows';
import { normaliseHeader, type Notice, type Table, type TableOptions } from '../table';
import type { SheetRow } from './sheet-rows';
import { SheetTable } from './sheet-table';
import { openWorkbook, type Workbook } from './workbook';

/** A sheet that has this share of the table's columns may hold more of its rows. */
const ALIKE = 0.75;
const MAX_SHEETS_NAMED = 20;

interface Found {
  table: SheetTable;
  header: SheetRow;
}

export async function openXlsx(source: Source, options: TableOptions): Promise<Table | undefined> {
  const workbook = await openWorkbook(source);
  const found = workbook && (await findTable(workbook, options));
  if (!workbook || !found) return undefined;
  const { table, header } = found;
  let others: Promise<Notice[]> | undefined;
  return {
    headers: namesIn(header),
    headerLine: header.line,
    sheet: table.sheet.name,
    decimalComma: false,
    async *pages(notify) {
      if (!options.sheet)
        for (const notice of await (others ??= otherSheets(workbook, found, options))) notify?.(notice);
      yield* table.pages(header, notify);
    },
  };
}

const namesIn = ({ cells }: SheetRow): string[] => cells.filter((cell) => !isBlank(cell)).map((cell) => cell.trim());

/** The first visible sheet that has the header, and if there is a choice, rows under it. */
async function findTable(workbook: Workbook, options: TableOptions): Promise<Found | undefined> {
  const wanted = options.sheet?.toLowerCase();
  let empty: Found | undefined;
  for (const sheet of workbook.sheets) {
    if (wanted ? sheet.name.toLowerCase() !== wanted : sheet.hidden) continue;
    const table = await SheetTable.open(workbook, sheet);
    const header = table.header(options);
    if (header && table.rowUnder(header)) return { table, header };
    if (header) empty ??= { table, header };
  }
  return empty;
}

/** A table that goes on in another sheet would otherwise lose those rows in silence. */
async function otherSheets(workbook: Workbook, found: Found, options: TableOptions): Promise<Notice[]> {
  const read = found.table.sheet;
  const names = new Set(namesIn(found.header).map(normaliseHeader));
  const shared = (headers: string[]): number => new Set(headers.filter((header) => names.has(header))).size;
  const notices: Notice[] = [];
  for (const sheet of workbook.sheets.filter((each) => each !== read)) {
    const other = await SheetTable.open(workbook, sheet);
    const hasRowsUnder = (isHeader: TableOptions['isHeader']): boolean => {
      const header = other.header({ isHeader });
      return header !== undefined && other.rowUnder(header) !== undefined;
    };
    const fits = hasRowsUnder((headers) => options.isHeader(headers) || shared(headers) === names.size);
    if (fits && !sheet.hidden) {
      throw new Refusal(
        `The sheets "${read.name}" and "${sheet.name}" have the same columns, or nearly. ` +
          'Put all the rows on one sheet, or save each sheet as a file of its own.',
      );
    }
    const resembles =
      fits ||
      hasRowsUnder((headers) => shared(headers) >= names.size * ALIKE) ||
      isShapedAlike(other.start[0], found.table.rowUnder(found.header));
    if (!resembles || notices.length === MAX_SHEETS_NAMED) continue;
    const message =
      `The ${sheet.hidden ? 'hidden ' : ''}sheet "${sheet.name}" looks like more of the table on "${read.name}", ` +
      'and is not read. Move its rows there if they belong, or else remove it.';
    notices.push({ kind: 'sheet-unread', message });
  }
  return notices;
}

/** A sheet that carries a table on without repeating its header has numbers and words in the same columns. */
function isShapedAlike(row?: SheetRow, model?: SheetRow): boolean {
  if (!row || !model || !row.cells.some((cell) => /^\d/.test(cell))) return false;
  const shapeOf = ({ cells, columns }: SheetRow): string[] =>
    cells.map((cell, at) => `${columns[at]}${/\d/.test(cell)}`);
  const shape = new Set(shapeOf(model));
  const alike = shapeOf(row).filter((cell) => shape.has(cell)).length;
  return alike > 1 && alike >= Math.min(shape.size, row.cells.length) * ALIKE && alike >= shape.size / 2;
}
