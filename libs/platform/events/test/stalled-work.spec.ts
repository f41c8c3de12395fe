import type { PipelineEvent } from '../src/event';
import { StalledWork } from '../src/stalled-work';

const file = (submissionId: number): PipelineEvent => ({ version: 1, type: 'file.archived', submissionId });
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

test('a step that stands still is repeated after 4 looks, and then after 8, 16 and so on up to 128', () => {
  const stalled = new StalledWork('validator');
  const repeatedAt = upTo(400).filter(() => stalled.look([file(1)]).length > 0);
  expect(repeatedAt).toEqual([4, 12, 28, 60, 124, 252, 380]);
});

test('work that moves is never repeated', () => {
  const stalled = new StalledWork('validator');
  expect(upTo(40).flatMap((look) => stalled.look([file(Math.floor(look / 4))]))).toEqual([]);
});

test('a look repeats at most a hundred steps, oldest first, and the next look takes the rest', () => {
  const [stalled, steps] = [new StalledWork('validator'), upTo(150).map(file)];
  expect(upTo(7).map(() => stalled.look(steps))).toEqual([[], [], [], [], steps.slice(0, 100), steps.slice(100), []]);
});
