import { parseArguments, settleJudgement, type Parameter } from '../src';

const parameters: Parameter[] = [
  { name: 'naic', description: 'the estate', type: 'text', required: true, positional: true, upperCase: true },
  { name: 'asOf', description: 'a day', type: 'date' },
  { name: 'cap', description: 'the cap', type: 'money' },
  { name: 'all', description: 'everything', type: 'flag' },
];

test('arguments arrive typed', () => {
  expect(parseArguments(parameters, { naic: ' sif01', asOf: '2018-06-30', cap: '$300,000', all: 'false' })).toEqual({
    naic: 'SIF01',
    asOf: '2018-06-30',
    cap: 30_000_000,
  });
});

test.each([
  [{}, 'NAIC is needed'],
  [{ naic: 'A', asOf: '2018-02-30' }, '--as-of must be a real date'],
  [{ naic: 'A', cap: '-1' }, '--cap must be an amount'],
  [{ naic: 'A', year: 2018 }, '--year does not apply'],
  [{ naic: ['A', 'B'] }, 'takes one value'],
])('%j is refused', (given, message) => {
  expect(() => parseArguments(parameters, given)).toThrow(message);
});

test('counts that do not add up are our fault', () => {
  expect(() => settleJudgement(3, { accepted: 1, rejected: 1, held: 0, kept: true })).toThrow('do not add up');
});
