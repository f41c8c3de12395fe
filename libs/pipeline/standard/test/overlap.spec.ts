import { setImmediate as nextTurn } from 'node:timers/promises';
import { inRuns, readingAhead } from '../src';

test('runs hold every item in order, and the event loop turns between them', async () => {
  const seen: unknown[] = [];
  setImmediate(() => seen.push('turn'));
  for await (const run of inRuns([1, 2, 3, 4, 5], 2)) seen.push(run);
  expect(seen).toEqual([[1, 2], 'turn', [3, 4], [5]]);
});

describe('reading ahead', () => {
  function watched(failAt?: number) {
    const state = { begun: [] as number[], running: 0, most: 0, closed: false };
    async function* items() {
      try {
        yield* [1, 2, 3, 4, 5, 6];
      } finally {
        state.closed = true;
      }
    }
    const loaded = readingAhead(items(), async (item) => {
      state.begun.push(item);
      state.most = Math.max(state.most, ++state.running);
      await nextTurn();
      state.running--;
      if (item === failAt) throw new Error(`${item} failed.`);
      return item * 10;
    });
    return { state, loaded };
  }
  const turns = async () => {
    for (let turn = 0; turn < 10; turn++) await nextTurn();
  };

  test('loads one at a time, and keeps two ahead of a slow caller', async () => {
    const { state, loaded } = watched();
    const seen = [];
    for await (const value of loaded) seen.push([value, await turns().then(() => state.begun.length)]);
    expect(seen.join(' ')).toBe('10,3 20,4 30,5 40,6 50,6 60,6');
    expect(state.most).toBe(1);
  });

  test('leaves nothing running when the caller stops', async () => {
    const { state, loaded } = watched();
    for await (const value of loaded) if (value === 10) break;
    const begun = state.begun.length;
    expect(state).toMatchObject({ running: 0, closed: true });
    await turns();
    expect(state.begun).toHaveLength(begun);
  });

  test('gives all that came before a failure, and loads nothing after it', async () => {
    const { state, loaded } = watched(3);
    const seen: number[] = [];
    const reading = (async () => {
      for await (const value of loaded) await turns().then(() => seen.push(value));
    })();
    await expect(reading).rejects.toThrow('3 failed.');
    expect([seen, state.begun, state.closed]).toEqual([[10, 20], [1, 2, 3], true]);
  });
});
