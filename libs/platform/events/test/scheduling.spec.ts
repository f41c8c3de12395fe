import { setImmediate as tick } from 'node:timers/promises';
import { Lanes } from '../src/lanes';
import { PartitionProgress } from '../src/partition-progress';

test('one key runs in order while another passes it, up to the width', async () => {
  const lanes = new Lanes(2);
  const started: string[] = [];
  const finish: Record<string, () => void> = {};
  for (const name of ['a1', 'a2', 'b1', 'c1']) {
    lanes.add(name[0], () => new Promise((resolve) => (started.push(name), (finish[name] = resolve))));
  }
  expect(started).toEqual(['a1', 'b1']);
  finish.b1();
  await tick();
  expect(started).toEqual(['a1', 'b1', 'c1']);
  finish.a1();
  await tick();
  expect(started).toEqual(['a1', 'b1', 'c1', 'a2']);
});

test('an offset is committed only when everything before it is done', () => {
  const progress = new PartitionProgress();
  for (const offset of ['7', '8', '9']) progress.begin(offset);
  expect(['9', '7', '8'].map((offset) => progress.finish(offset))).toEqual(['7', '8', '10']);
});
