import { BuiltInReference } from '@claimwire/standard';
import * as rma from '../src';

test('a reinsurance year turns on 1 July and a fiscal year on 1 October', () => {
  expect(['2013-06-30', '2013-07-01'].map(rma.reinsuranceYearOf)).toEqual([2013, 2014]);
  expect(['2013-09-30', '2013-10-01'].map(rma.fiscalYearOf)).toEqual([2013, 2014]);
});

test.each([
  ['2013-07-01', '2013-07-03', 'a plain week'],
  ['2013-07-03', '2013-07-08', 'Independence Day and a weekend'],
  ['2020-07-01', '2020-07-06', 'a Saturday holiday observed on Friday'],
  ['2021-12-29', '2022-01-03', "New Year's Day observed in the year before"],
  ['2022-06-16', '2022-06-21', 'a Sunday Juneteenth observed on Monday'],
  ['2019-06-18', '2019-06-20', 'no Juneteenth before 2021'],
])('two workdays after %s is %s: %s', async (from, expected) => {
  expect((await rma.federalCalendar()).addWorkdays(from, 2)).toBe(expected);
});

test('places are built in, with the counties renumbered since 2010', async () => {
  const reference = new BuiltInReference();
  const places = await rma.readPlaces(reference);
  expect([places.hasCounty('46', '102'), places.hasCounty('02', '158'), places.hasCounty('31', '002')]).toEqual([
    true,
    true,
    false,
  ]);
  expect([places.hasState('31'), places.hasState('03'), places.stateCodeOf('NE')]).toEqual([true, false, '31']);
  const zips = await reference.lookup(rma.zipCodesTable, ['01001', '57770', '00000']);
  expect([...zips.values()].flat().map((row) => row['State Code'] + row['County Code'])).toEqual([
    '25013',
    '46113',
    '46102',
  ]);
});

test('a parameter holds from its first year until a later row, an empty value or its last year', async () => {
  const reference = new BuiltInReference();
  const Name = 'Capacity.Budget';
  await reference.load(rma.parametersTable, [
    { Name, 'First Year': '2010', Value: '1' },
    { Name, 'First Year': '2012', Value: '' },
    { Name, 'First Year': '2013', Value: '2' },
    { Name, 'First Year': '2014', From: '1/20/2014', 'Last Year': '2015', Value: '3' },
  ]);
  const parameter = await rma.readParameters(reference);
  const years = [2009, 2010, 2011, 2012, 2013, 2014, 2015, 2016];
  expect(years.map((year) => parameter('capacity.budget', year) ?? '-').join('')).toBe('-11-233-');
  expect(['2014-01-19', '2014-01-20'].map((day) => parameter('capacity.budget', 2014, day))).toEqual(['2', '3']);
});

test('no built-in parameter hides another', async () => {
  const rows = await rma.parametersTable.builtIn!();
  expect(new Set(rows.map((row) => `${row.Name} ${row['First Year']}`)).size).toBe(rows.length);
});

test('a misspelt parameter or a bad value is refused, and every built-in row would load', async () => {
  const tidy = (Name: string, Value: string) => () => rma.parametersTable.tidy!({ Name, 'First Year': '2020', Value });
  expect(tidy('capacity.budgit', '5')).toThrow('There is no parameter');
  expect(tidy('capacity.budget', 'lots')).toThrow('must be dollars');
  expect(tidy('lgm.deductible.0803', '0 150')).toThrow('the step');
  for (const row of await rma.parametersTable.builtIn!()) expect(rma.parametersTable.tidy!(row)).toEqual(row);
});

test('cells get their stored form, and are never rounded', () => {
  expect(['.5', '157.08', '100', '0.5000'].map((text) => rma.decimalCell(4, 3)(text, 'Price'))).toEqual([
    '0.500',
    '157.080',
    '100.000',
    '0.500',
  ]);
  for (const text of ['', '.', '1.0001', '-1', '1e3', '10000'])
    expect(() => rma.decimalCell(4, 3)(text, 'Price')).toThrow('Price must be');
  expect(['20130701', '2013-07-01', '7/1/2013'].map((text) => rma.dateCell(text, 'Date'))).toEqual(
    Array(3).fill('2013-07-01'),
  );
  expect(() => rma.dateCell('20130231', 'Date')).toThrow('Date must be');
});

test("a county's rows are its own, then those for every county, less the withdrawn", () => {
  const rows = [
    ['998', ''],
    ['001', ''],
    ['003', ''],
    ['001', '2013-07-02'],
  ].map(([county, deleted]) => ({ 'County Code': county, 'Deleted Date': deleted }));
  expect(rma.rowsInCounty(rows, '001')).toEqual([rows[1], rows[0]]);
});
