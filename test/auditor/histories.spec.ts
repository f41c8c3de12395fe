import { ACTIONS } from './ledger/actions';
import type { Row } from './ledger/books';
import { audit } from './audit';
import { generate } from './history';
import { OPERATIONS } from './operations';

const SEEDS = Array.from({ length: 40 }, (_, at) => at + 1);

test('generated histories agree with the second ledger', async () => {
  for (const seed of SEEDS) {
    const { failure } = await audit(seed);
    if (failure) throw new Error(await failure.explain());
  }
});

test('the generator makes every operation, every action, and a replacement of each record type', () => {
  const steps = Array.from({ length: 300 }, (_, at) => generate(at + 1).steps).flat();
  const actions = steps.flatMap(({ rows = [] }) => (rows as Row[]).map(({ action }) => action));
  const replaced = steps.filter(({ replacement }) => replacement).map(({ type }) => type);
  expect(new Set(steps.map(({ op }) => op))).toEqual(new Set(Object.keys(OPERATIONS)));
  expect(new Set(actions)).toEqual(new Set(Object.keys(ACTIONS)));
  expect(new Set(replaced)).toEqual(new Set('ABEFGIM'));
});
