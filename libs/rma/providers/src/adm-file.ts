import { Refusal } from '@claimwire/findings';
import type { Reference, Row, Survey, TableDefinition } from '@claimwire/standard';
import { dateCell, optional, tidyCells, yearCell, type Cell } from './cells';

export const YEAR = 'Reinsurance Year';
export const DELETED = 'Deleted Date';
const RECORD_TYPE = 'Record Type Code';
/** A livestock plan's commodity year is its reinsurance year. A crop's need not be. */
export const LIVESTOCK_PLANS: readonly string[] = ['81', '82'];

/** What a load says of one file. It sees the rows that are not withdrawn. */
export interface AdmSummary {
  see(row: Row): void;
  /** Gives nothing, or a `lack`, if the rows are of no use. */
  conclude(reference: Reference): Promise<{ notes: string[]; lack?: string }>;
}

/** One record type of RMA's Actuarial Data Master (ADM), in all the layouts that it has had. */
export interface AdmFile {
  name: string;
  description: string;
  /** Such as `A00630`, which RMA puts in the file's name. */
  recordType: string;
  cells: Readonly<Record<string, Cell>>;
  /** Columns that some year's layout lacks. They are stored only where they have a value. */
  optionalCells?: Readonly<Record<string, Cell>>;
  key: readonly string[];
  identity: readonly string[];
  /** Headers that only this record type has. Any of them claims a renamed file. */
  telltales?: readonly string[];
  /** Whether Claimwire has a use for a row, which is as it came. */
  uses?(row: Row): boolean;
  /** Puts a tidied row of any layout in the one stored form. */
  reshape?(row: Record<string, string>): void;
  summarise(): AdmSummary;
}

const bare = (header: string): string => header.toLowerCase().replace(/[^a-z0-9]/g, '');

/** RMA keeps a withdrawn row beside the one that it released in its place. Between two live rows nothing decides. */
function prevailing(rows: readonly Row[]): Row | undefined {
  const live = rows.filter((row) => !row[DELETED]);
  if (live.length === 0) return rows.at(-1);
  return new Set(live.map((row) => JSON.stringify(row))).size === 1 ? live[0] : undefined;
}

/** The files of 2011 have no Reinsurance Year. */
function yearOf(row: Row, fileYear: string | undefined): string {
  const isLivestock = LIVESTOCK_PLANS.includes(row['Insurance Plan Code']);
  const year = row[YEAR] || fileYear || (isLivestock && row['Commodity Year']);
  if (year) return year;
  throw new Refusal(`${YEAR} is missing. Add the column, or start the file's name with the year, as RMA does.`);
}

function tidier({ recordType, cells, optionalCells, reshape }: AdmFile): (row: Row, fileYear?: string) => Row {
  const required = tidyCells({ [YEAR]: yearCell, ...cells });
  const [stored, others] = [[YEAR, ...Object.keys(cells)], Object.entries(optionalCells ?? {})];
  return (given, fileYear) => {
    if (given[RECORD_TYPE] && given[RECORD_TYPE].toUpperCase() !== recordType)
      throw new Refusal(`${RECORD_TYPE} is ${given[RECORD_TYPE].slice(0, 10)}, and this table is ${recordType}.`);
    const row: Record<string, string> = { [RECORD_TYPE]: recordType };
    for (const column of stored) row[column] = column === YEAR ? yearOf(given, fileYear) : given[column];
    Object.assign(row, required(row));
    for (const [column, cell] of others) if (given[column]) row[column] = cell(given[column], column);
    row[DELETED] = optional(dateCell)(given[DELETED] ?? '', DELETED);
    reshape?.(row);
    return row;
  };
}

/** A table of the ADM, read by column name as RMA publishes it. Dates are stored as `YYYY-MM-DD`. */
export function admFileTable(file: AdmFile): TableDefinition {
  const { name, description, recordType, cells, optionalCells = {}, key, identity, telltales = [], uses } = file;
  const tidy = tidier(file);
  const survey = (fileName: string): Survey => {
    const [summary, fileYear] = [file.summarise(), /(?<!\d)(\d{4})_A\d{5}/i.exec(fileName)?.[1]];
    let withdrawn = 0;
    return {
      read(given) {
        if (uses?.(given) === false) return undefined;
        const row = tidy(given, fileYear);
        if (row[DELETED]) withdrawn++;
        else summary.see(row);
        return row;
      },
      async conclude(reference) {
        const { notes, lack } = await summary.conclude(reference);
        if (notes.length === 0 && (lack || withdrawn === 0))
          throw new Refusal(
            `Nothing was loaded: ${fileName} can price nothing. ${lack ?? 'It has no row of plan 81 or 82.'}`,
          );
        return [
          ...notes,
          ...(lack ? [lack] : []),
          ...(withdrawn > 0 ? [`Rows that RMA has withdrawn: ${withdrawn}.`] : []),
        ];
      },
    };
  };
  return {
    name,
    description: `${description} (ADM ${recordType}).`,
    columns: Object.keys(cells),
    optionalColumns: [RECORD_TYPE, YEAR, ...Object.keys(optionalCells), DELETED],
    key,
    identity,
    recognises(fileName, headers) {
      const named = /(?<![A-Z0-9])A\d{5}(?!\d)/.exec(fileName.toUpperCase())?.[0];
      return named ? named === recordType : telltales.some((each) => headers.map(bare).includes(bare(each)));
    },
    tidy: (row) => tidy(row),
    survey,
    prevailing,
  };
}
