import { readAmount, sumOf } from '../src/amounts';
import { exportOf } from '../src/csv';

test('amounts add up to the cent, past what a float holds', () => {
  expect([sumOf(['90071992547409.93', '0.01']), sumOf(['0.10', '-0.15', null]), sumOf([])]).toEqual([
    '90071992547409.94',
    '-0.05',
    '0.00',
  ]);
});

test('only what is plainly an amount is read as one', () => {
  expect(['$1,250.5', ' 7 ', '-0.05'].map(readAmount)).toEqual(['1250.50', '7.00', '-0.05']);
  expect(['1,25', '1.250', '0,250', '1e3', ''].filter(readAmount)).toEqual([]);
});

test('an export keeps negative amounts, and lets no formula run', () => {
  expect(exportOf([['-12.50', '=1+1', 'A "B", C']])).toBe('\ufeff-12.50,\'=1+1,"A ""B"", C"\r\n');
});
