import { FAULTS } from '../../tools/faults/faults';
import { runTrial } from '../../tools/faults/trial';

test('two of each service lose and double nothing through every kind of fault', async () => {
  const result = await runTrial({ mode: 'cluster', faults: 11, seed: 1 });
  expect(result.problems).toEqual([]);
  expect(Object.keys(result.faults).sort()).toEqual(Object.keys(FAULTS.cluster).sort());
  // Two rounds of nine steps, each with two C reports and 1,200 rows of activity of which few are faulty, and four steps more.
  expect(result).toMatchObject({ submissions: 22, cFiles: 4, byDrop: 4, byGateway: 3 });
  expect(result.accepted).toBeGreaterThan(2 * 1200);
  expect(result.keptRows).toBeGreaterThan(2 * 150);
}, 900_000);
