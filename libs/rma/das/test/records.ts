import { admDatesTable, admOffersTable } from '@claimwire/rma-providers';
import type { Row, TableDefinition } from '@claimwire/standard';
import { Rehearsal } from '@claimwire/standard/testing';
import { das } from '../src';

/** These builders take their positions from the exhibits, not from the layouts under test. */
type Entries = Record<number, string>;

export function put(line: string, entries: Entries): string {
  return Object.entries(entries).reduce(
    (text, [position, value]) => text.slice(0, +position - 1) + value + text.slice(+position - 1 + value.length),
    line,
  );
}
const record =
  (base: Entries) =>
  (changes: Entries = {}) =>
    put(put(' '.repeat(550), base), changes);
const zeros = (count: number) => '0'.repeat(count);

/** Corn in Story County, Iowa, to the Commercial Fund. */
// prettier-ignore
export const fund = record({
  1: '09AB19', 10: '00001232010004144169', 35: '000000', 76: '001C', 86: zeros(8), 105: zeros(8), 117: '19169',
  122: zeros(16), 146: zeros(23),
});
/** 100.00 paid by the insured on 1 February 2010. */
export const pay = record({
  1: '12AB1900100001232010',
  76: '00100',
  81: '00000001000{',
  93: '002012010',
  102: zeros(8),
});
/** 120.50 acres, with a liability of 9,000, a premium of 400 and no indemnity. */
export const supplement = record({
  1: '50AB19001000012320100041',
  25: '00169HL1Y',
  76: '0010850000012050',
  92: '000000900000000004000000000000',
});
/** Nothing paid, on corn with a premium of 5,000. */
export const summary = record({ 1: '70AB1900100001232010', 21: '000000000{', 31: '004144N0005000' });
export const other = record({ 1: '10AB1900100001232010', 80: '900112222DOE' });

/** A type 12 record. The amount is in whole dollars. */
export const paid = (number: number, type: string, dollars: number, changes: Entries = {}) =>
  pay({
    76: `00${number}${type}`,
    81: `${String(Math.abs(dollars)).padStart(10, '0')}0${dollars < 0 ? '}' : '{'}`,
    ...changes,
  });

export const inCounty = (state: string, county: string): Entries => ({ 5: state, 27: county, 117: state + county });
export const file = (...lines: string[]) => lines.map((line) => `${line}\n`).join('');

export const TODAY = '2010-03-01';
export const BOOK = 'provider:AB:2010';
export const POLICY = { Provider: 'AB', 'State Code': '19', 'Policy Number': '123', 'Crop Year': '2010' };

export type Load = readonly [TableDefinition, Row[]];

export function table(name: string, ...rows: Row[]): Load {
  return [das.tables.find((each) => each.name === name) as TableDefinition, rows];
}

const offer = (crop: string, type: string, practice: string, state = '19'): Row => ({
  'Reinsurance Year': '2010',
  'Commodity Code': crop,
  'Insurance Plan Code': '44',
  'State Code': state,
  'County Code': '998',
  'Type Code': type,
  'Practice Code': practice,
});
const closing = (row: Row, date: string): Row => ({ ...row, 'Sales Closing Date': date });

export const OFFERS: Load = [admOffersTable, [offer('41', '16', '3')]];

/** The cutoff is 14 April 2010 for corn and spring wheat (012), and 30 October 2009 for winter wheat (011). */
export const DATES: Load = [
  admDatesTable,
  [
    closing(offer('41', '16', '3'), '2010-03-15'),
    closing(offer('41', '16', '3', '31'), '2010-03-15'),
    closing({ ...offer('41', '16', '3'), 'County Code': '153' }, '2010-02-28'),
    closing(offer('81', '997', '3'), '2010-03-15'),
    closing(offer('81', '997', '2'), '2010-03-31'),
    closing(offer('11', '11', '3'), '2009-09-30'),
    closing(offer('11', '12', '3'), '2010-03-15'),
    closing(offer('116', '997', '997'), ''),
  ],
];

export async function rehearse(...loads: Load[]): Promise<Rehearsal> {
  const rehearsal = new Rehearsal([das], TODAY);
  for (const [definition, rows] of loads) await rehearsal.reference.load(definition, rows);
  return rehearsal;
}

export async function send(rehearsal: Rehearsal, ...lines: string[]) {
  const { batches, outputs } = await rehearsal.submit('b.txt', file(...lines));
  const read = (extension: string) =>
    (outputs.get(`b.txt.${extension}`) ?? '').toString('latin1').split('\n').slice(0, -1);
  return {
    ...batches[0],
    batches,
    acp: read('acp'),
    rej: read('rej'),
    fun: read('fun'),
    report: read('report.txt').join('\n'),
  };
}
