import { addDays, type IsoDate } from '@claimwire/calendar';
import { admKey, generalRows, readParameters, rowsInCounty, rowsOfContract } from '@claimwire/rma-providers';
import type { Reference, Row } from '@claimwire/standard';
import { isNewAllYearContract, type NamedCrops } from './crops';
import { isGiven, type Designation } from './layouts';

export interface CutoffDays {
  /** After the sales closing date, or the insured's signature. */
  normal: number;
  /** After a written agreement's date. */
  agreement: number;
}

const DEFAULT_DAYS = '30';
const NO_TYPE_OR_PRACTICE = '997';
const AGREEMENTS_THAT_DO_NOT_EXTEND = ['GP', 'HR', 'UA', 'SP'];
const FLAGS_WITH_NO_REFERENCE_COUNTY = ['W', 'NC', 'NT'];

export async function readCutoffDays(reference: Reference, year: number): Promise<CutoffDays> {
  const parameter = await readParameters(reference);
  return {
    normal: Number(parameter('das.cutoff-days', year) ?? DEFAULT_DAYS),
    agreement: Number(parameter('das.written-agreement-days', year) ?? DEFAULT_DAYS),
  };
}

export const hasNoReferenceCounty = (record: Designation): boolean =>
  FLAGS_WITH_NO_REFERENCE_COUNTY.includes(record.processingFlag);

export const admKeysOf = ({ cropCode, planCode, state, rateState }: Designation, year: number): string[] =>
  (state === rateState ? [state] : [state, rateState]).map((each) => admKey(year, cropCode, planCode, each));

/** A state has thousands of ADM rows for a crop, and a page of records asks about the same counties again and again. */
const countyRows = new WeakMap<readonly Row[], Map<string, Row[]>>();

function inPlace(rows: readonly Row[], state: string, county: string): Row[] {
  const known = countyRows.get(rows) ?? new Map<string, Row[]>();
  const found = known.get(state + county) ?? rowsInCounty(rows, county).filter((row) => row['State Code'] === state);
  countyRows.set(rows, known.set(state + county, found));
  return found;
}

/** The ADM rows of the location county, then those of the rate county. */
export function rowsByPlace(record: Designation, rows: readonly Row[]): Row[][] {
  const of = (state: string, county: string): Row[] =>
    rowsOfContract(inPlace(rows, state, county), record.cropYear, record.agreementNumber);
  const location = of(record.state, record.county);
  const isRatedThere = record.rateState === record.state && record.rateCounty === record.county;
  return isRatedThere ? [location] : [location, of(record.rateState, record.rateCounty)];
}

function narrowed(rows: Row[], column: string, code: string): Row[] {
  if (!isGiven(code)) return rows;
  const exact = rows.filter((row) => row[column] === code);
  return exact.length > 0 ? exact : rows.filter((row) => row[column] === NO_TYPE_OR_PRACTICE);
}

/** The earliest date for the type and practice given: '' if the ADM has them with no date, undefined if it lacks them. */
export function salesClosingDate(record: Designation, rows: readonly Row[]): IsoDate | undefined {
  for (const place of rowsByPlace(record, rows)) {
    const matching = narrowed(narrowed(place, 'Type Code', record.typeCode), 'Practice Code', record.practiceCode);
    if (matching.length === 0) continue;
    // The county's own rows come first, and outrank those for the whole state.
    const own = matching.filter((row) => row['County Code'] === matching[0]['County Code']);
    return (
      generalRows(own)
        .map((row) => row['Sales Closing Date'])
        .filter(Boolean)
        .sort()[0] ?? ''
    );
  }
  return undefined;
}

export interface Cutoff {
  /** Before any written agreement. Absent where there is no sales closing date. */
  normal?: IsoDate;
  /** The last day on which the fund may be designated. */
  final: IsoDate;
}

/** Undefined if it can't be told. `dates` is undefined while the table of sales closing dates isn't loaded. */
export function cutoffOf(
  record: Designation,
  dates: readonly Row[] | undefined,
  days: CutoffDays,
  crops: NamedCrops,
): Cutoff | undefined {
  const closing = isNewAllYearContract(record, crops) || !dates ? undefined : salesClosingDate(record, dates);
  const start = closing || record.signatureDate;
  const normal = start ? addDays(start, days.normal) : undefined;
  const extended = record.agreementDate && addDays(record.agreementDate, days.agreement);
  if (!normal) return extended && hasNoReferenceCounty(record) ? { final: extended } : undefined;
  return { normal, final: extended && extended > normal && extendsCutoff(record) ? extended : normal };
}

const extendsCutoff = ({ agreementNumber, agreementType, processingFlag }: Designation): boolean =>
  agreementNumber !== '' && processingFlag !== '' && !AGREEMENTS_THAT_DO_NOT_EXTEND.includes(agreementType);
