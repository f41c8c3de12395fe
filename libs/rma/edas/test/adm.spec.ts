import type { Row, TableDefinition } from '@claimwire/standard';
import { edas } from '../src';
import { RATE } from './builders';
import { lgmRows } from './lgm-layouts';
import { Season } from './season';

const tableNamed = (name: string) => edas.tables.find((table) => table.name === name) as TableDefinition;
const without = (rows: Row[], column: string) => rows.map((row) => ({ ...row, [column]: '' }));

async function surveyed(season: Season, table: string, rows: Row[], fileName = 'file.txt') {
  const survey = tableNamed(table).survey!(fileName);
  rows.forEach((row) => survey.read(row));
  return survey.conclude(season.reference);
}

test('a load says what it can now price, and what is still needed', async () => {
  const season = new Season('2024-07-25');
  const { margins, draws } = lgmRows(season, 'cattle', false);
  const reach = '(1 state, 2024-07-25)';
  expect(await surveyed(season, 'adm-lgm-margins', margins)).toEqual([
    `LGM for cattle of 2025 has its margins ${reach}, and needs its draws (A00610).`,
  ]);
  expect(await surveyed(season, 'adm-lgm-draws', draws)).toEqual([
    `LGM for cattle of 2025 has its draws ${reach}, and needs its margins (A00600).`,
  ]);
  await season.load('adm-lgm-margins', ...margins);
  await season.load('adm-lgm-draws', ...draws);
  const priced = `LGM for cattle of 2025 can now be priced ${reach}.`;
  expect(await surveyed(season, 'adm-lgm-draws', draws)).toEqual([priced]);
  expect(await surveyed(season, 'adm-lgm-margins', margins.slice(1, 2))).toEqual([priced]);
  expect(await surveyed(season, 'adm-lgm-margins', lgmRows(season, 'cattle', true).margins)).toEqual([
    priced,
    `LGM indemnities for cattle of 2025 can now be worked out ${reach}.`,
  ]);
  expect(
    await surveyed(season, 'adm-lrp-rates', [
      RATE,
      { ...RATE, 'State Code': '19', 'Sales Effective Date': '20130702' },
    ]),
  ).toEqual(['LRP for feeder cattle of 2014 can now be priced (2 states, 2 dates from 2013-07-01 to 2013-07-02).']);
});

describe('a file that can price nothing is refused', () => {
  const [old, recent] = [new Season('2013-07-26'), new Season('2024-07-25')];
  const [dairy, cattle] = [lgmRows(old, 'dairy', false), lgmRows(recent, 'cattle', false)];
  test.each<[string, string, Row[], RegExp]>([
    ['no liability price', 'adm-lgm-margins', without(dairy.margins, 'Liability Milk Price'), /one liability price/],
    ['a month missing', 'adm-lgm-margins', dairy.margins.slice(0, -1), /every insured month/],
    ['no ration', 'adm-lgm-margins', without(cattle.margins, 'Corn Equivalent Default Value'), /with the ration/],
    [
      'a market missing',
      'adm-lgm-draws',
      dairy.draws.filter((row) => row['Market Symbol Code'] !== 'SM'),
      /lack a month or a market/,
    ],
    [
      'a column missing',
      'adm-lgm-draws',
      without(cattle.draws, 'Corn Month7 Margin Draw Amount'),
      /lack a month or a market/,
    ],
    [
      'only crops',
      'adm-subsidies',
      [{ 'Reinsurance Year': '2025', 'Insurance Plan Code': '02', 'Subsidy Percent': '0.55' }],
      /no row of plan 81 or 82/,
    ],
    ['no values', 'adm-lrp-ending-values', [{ ...RATE, 'End Date': '20131125' }], /no Actual Ending Value Amount/],
  ])('%s', (_, table, rows, why) => expect(surveyed(recent, table, rows)).rejects.toThrow(why));

  test('but not one that only withdraws', async () => {
    expect(await surveyed(old, 'adm-lrp-rates', [{ ...RATE, 'Deleted Date': '20130702' }])).toEqual([
      'Rows that RMA has withdrawn: 1.',
    ]);
  });
});

test("a missing reinsurance year is the file name's, or livestock's commodity year, and is never guessed for a crop", () => {
  const read = (fileName: string, plan: string) =>
    tableNamed('adm-dates').survey!(fileName).read({
      ...RATE,
      'Reinsurance Year': '',
      'Commodity Year': '2012',
      'Insurance Plan Code': plan,
    })?.['Reinsurance Year'];
  expect([read('2011_A00200_Date_YTD.txt', '44'), read('dates.txt', '81')]).toEqual(['2011', '2012']);
  expect(() => read('dates.txt', '44')).toThrow('Reinsurance Year is missing');
});

test('a renamed file is known by its fields, and a row of another record type is refused', () => {
  const claimants = (header: string) =>
    edas.tables.filter((table) => table.recognises?.('rates.txt', [header])).map(({ name }) => name);
  expect(
    ['Expected Gross Margin Amount', 'Month2 Expected Gross Margin Amount', 'Subsidy Percent'].map(claimants),
  ).toEqual([['adm-lgm-margins'], ['adm-lgm-margins'], ['adm-subsidies']]);
  expect(() => tableNamed('adm-offers').tidy!({ ...RATE, 'Record Type Code': 'A00810' })).toThrow(
    'this table is A00030',
  );
});

test('dates with no sales closing date, as livestock has them, load and say so', async () => {
  const season = new Season('2010-07-30');
  const row = { ...season.offer('0815', '82', '804', '808'), 'Sales Closing Date': '' };
  expect(await surveyed(season, 'adm-dates', [row])).toEqual([expect.stringMatching(/^No row of 2011 has a sales/)]);
});
