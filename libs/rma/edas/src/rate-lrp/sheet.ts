import type { Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { formatScaled, parseScaled } from '@claimwire/rma-rating';
import {
  DateReader,
  normaliseHeader,
  openTable,
  readCode,
  readIdentifier,
  readMoney,
  whyNoTable,
  type Reading,
  type Table,
  type TableRow,
} from '@claimwire/tables';
import { formOf, fromIso, type Values } from '../forms';
import type { Fault } from '../section';

/** The answer is made whole in memory. */
const MAX_ROWS = 100_000;

interface Cells {
  table: Table;
  dates: DateReader;
}

interface Column {
  name: string;
  /** The tag that eDAS has for it. */
  tag: string;
  required?: boolean;
  read(cell: string, cells: Cells): Reading<string>;
}

const code =
  (width: number) =>
  (cell: string): Reading<string> => {
    const reading = readCode(cell, width);
    return reading.value === undefined || /^\d+$/.test(reading.value)
      ? reading
      : { problem: `must be a code of ${width} digits.` };
  };

/** Nothing is rounded. A comma marks thousands, or decimals in a file that is known to have them so. */
const number =
  (places: number, most: number) =>
  (cell: string, { table }: Cells): Reading<string> => {
    const text = cell.trim().replace(/^\$ ?/, '');
    const plain =
      table.decimalComma && !text.includes('.')
        ? text.replace(',', '.')
        : /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)
          ? text.replaceAll(',', '')
          : text;
    const isAmbiguous = table.decimalComma && /^[1-9]\d{0,2}\.\d{3}$/.test(text) && places === 0;
    const value = isAmbiguous ? undefined : parseScaled(plain, places);
    if (value !== undefined && value > 0 && value <= most * 10 ** places) return { value: formatScaled(value, places) };
    const kind = places === 0 ? 'a whole number' : `a number of at most ${places} decimals`;
    return { problem: `must be ${kind}, above zero and no more than ${most}.` };
  };

function share(cell: string, cells: Cells): Reading<string> {
  const percent = /^(.+?) ?%$/.exec(cell.trim())?.[1];
  if (!percent) return number(4, 1)(cell, cells);
  const reading = number(2, 100)(percent, cells);
  return reading.value ? { value: formatScaled(parseScaled(reading.value, 2) as number, 4) } : reading;
}

function date(cell: string, { dates }: Cells): Reading<string> {
  const reading = dates.read(cell);
  return reading.value ? { value: fromIso(reading.value) } : reading;
}

function dollars(cell: string, { table }: Cells): Reading<string> {
  const reading = readMoney(cell, table);
  if (reading.value === undefined) return reading;
  return { value: reading.value % 100 === 0 ? String(reading.value / 100) : formatScaled(reading.value, 2) };
}

const flag =
  (program: string) =>
  (cell: string): Reading<string> => {
    if (/^(y|yes|true|x|1)$/i.test(cell.trim())) return { value: program };
    return /^(n|no|false|0)$/i.test(cell.trim()) ? { value: '' } : { problem: 'must be yes or no.' };
  };

function programs(cell: string): Reading<string> {
  const { holds, expected } = formOf('entity').byTag.get('PRGM_IND_CD_LIST')?.constraint ?? {};
  const value = cell.trim().toUpperCase();
  return holds?.(value) ? { value } : { problem: `must be ${expected}.` };
}

// prettier-ignore
export const columns: readonly Column[] = [
  { name: 'id',               tag: 'ID',                 required: true, read: readIdentifier },
  { name: 'effective_date',   tag: 'EFFECTIVE_DT',       required: true, read: date },
  { name: 'state',            tag: 'LOCATION_STATE',     required: true, read: (cell) => readCode(cell, 2) },
  { name: 'commodity',        tag: 'COMMODITY_CODE',     required: true, read: code(4) },
  { name: 'type',             tag: 'TYPE_CODE',          required: true, read: code(3) },
  { name: 'weeks',            tag: 'ENDORSEMENT_LENGTH', required: true, read: number(0, 999) },
  { name: 'coverage_price',   tag: 'COVERAGE_PRICE',     required: true, read: number(3, 9999) },
  { name: 'head',             tag: 'NUMBER_HEAD',        required: true, read: number(0, 999_999) },
  { name: 'target_weight',    tag: 'TARGET_WEIGHT',      required: true, read: number(2, 99) },
  { name: 'share',            tag: 'SHARE',              required: true, read: share },
  { name: 'county',           tag: 'LOCATION_COUNTY',    read: code(3) },
  { name: 'producer',         tag: 'PRODUCER',           read: readIdentifier },
  { name: 'programs',         tag: 'PRGM_IND_CD_LIST',   read: programs },
  { name: 'conservation_violation', tag: 'VIOLATION',    read: flag('CC') },
  { name: 'ending_head',      tag: 'ENDING_NUMBER_HEAD', read: number(0, 999_999) },
  { name: 'insured_value',    tag: 'INSURED_VALUE',      read: dollars },
  { name: 'total_premium',    tag: 'TOTAL_PREMIUM',      read: dollars },
  { name: 'subsidy',          tag: 'SUBSIDY',            read: dollars },
  { name: 'producer_premium', tag: 'PRODUCER_PREMIUM',   read: dollars },
  { name: 'indemnity',        tag: 'INDEMNITY',          read: dollars },
];

/** One endorsement as the sheet gives it, under eDAS's tags. */
export interface SheetRow {
  line: number;
  values: Values;
  faults: Fault[];
}

async function openSheet(source: Source): Promise<Table> {
  const required = columns.filter((column) => column.required).map(({ name }) => name);
  const lacking = (headers: readonly string[]): string[] =>
    required.filter((name) => !headers.includes(normaliseHeader(name)));
  const table = await openTable(source, { isHeader: (headers) => lacking(headers).length < required.length / 2 });
  const headers = table?.headers.map(normaliseHeader) ?? [];
  if (!table || lacking(headers).length > 0)
    throw new Refusal(
      (await whyNoTable(source)) ??
        `${source.name} needs a header row with ${table ? 'these columns too' : 'the columns'}: ${lacking(headers).join(', ')}.`,
    );
  const twice = columns.find(({ name }) => headers.filter((header) => header === normaliseHeader(name)).length > 1);
  if (twice) throw new Refusal(`${source.name} has the column ${twice.name} twice. Keep one.`);
  return table;
}

function readRow({ line, cells, problem }: TableRow, places: readonly number[], context: Cells): SheetRow {
  const row: SheetRow = { line, values: {}, faults: [] };
  if (problem)
    return { line, values: { ID: cells[places[0]]?.trim() ?? '' }, faults: [{ rule: 'picture', message: problem }] };
  columns.forEach(({ name, tag, required, read }, at) => {
    const cell = cells[places[at]] ?? '';
    if (cell.trim() === '')
      return void (required && row.faults.push({ rule: 'required', tag, message: `${name} is empty.` }));
    const reading = read(cell, context);
    if (reading.problem === undefined) row.values[tag] = reading.value;
    else row.faults.push({ rule: read === date ? 'date' : 'picture', tag, message: `${name} ${reading.problem}` });
  });
  return row;
}

/** Gives the rows, and the headers that mean nothing here. */
export async function readSheet(
  source: Source,
  today: IsoDate,
): Promise<{ rows: SheetRow[]; ignoredColumns: string[] }> {
  const table = await openSheet(source);
  const headers = table.headers.map(normaliseHeader);
  const places = columns.map(({ name }) => headers.indexOf(normaliseHeader(name)));
  const [given, dates] = [new Array<TableRow>(), new DateReader({ today })];
  for await (const page of table.pages()) {
    for (const row of page) given.push(row);
    if (given.length > MAX_ROWS)
      throw new Refusal(`${source.name} has more than 100,000 rows, which is the limit. Split it.`);
  }
  if (given.length === 0) throw new Refusal(`${source.name} has a header and no rows.`);
  const dateAt = places[columns.findIndex(({ read }) => read === date)];
  for (const { cells, line } of given) dates.observe(cells[dateAt] ?? '', line);
  return {
    rows: given.map((row) => readRow(row, places, { table, dates })),
    ignoredColumns: table.headers.filter((header, at) => header && !places.includes(at)),
  };
}
