import { mayBePointed, mismatchesOf, summaryOf } from '../src/pages/held-selection';

const row = (given = {}) => ({
  id: 1,
  code: 'activity.claim.unknown',
  claim: '410',
  claimant: '00001',
  coverage: '635005',
  amount: '1200.00',
  ...given,
});
const parts: any = [
  { claimant: '00001', coverage: '635005' },
  { claimant: '00002', coverage: '635010' },
];

test('only rows with the same wrong number are pointed at a claim together', () => {
  expect(mayBePointed([row(), row()])).toBe(true);
  expect(mayBePointed([row(), row({ claim: '411' })])).toBe(false);
  expect(mayBePointed([row({ code: 'activity.cap.exceeded' })])).toBe(false);
  expect(mayBePointed([row({ claim: undefined })])).toBe(false);
});

test("a claim that lacks a row's claimant or coverage is warned of", () => {
  const fitting = [row(), row({ coverage: '' }), row({ claimant: 'ARDEN LEE', coverage: '635010' })];
  expect(mismatchesOf(fitting, { parts })).toEqual([]);
  expect(mismatchesOf([row({ claimant: '00002' }), row({ claimant: '00003' })], { parts })).toEqual([
    'This claim has no coverage 635005 Section I - Building for claimant 00002.',
    'This claim has no claimant 00003.',
  ]);
});

test('a decision names its claims and their total', () =>
  expect(summaryOf([row(), row({ claim: '411' }), row({ amount: null })])).toBe(
    '3 rows on claims 410, 411, for $2,400.00 in all.',
  ));
