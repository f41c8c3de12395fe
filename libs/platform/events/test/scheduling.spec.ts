import { Gate } from '../src/gate';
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

test('work that must be alone waits for what runs, and holds back what comes after it', async () => {
  const [gate, seen] = [new Gate(), [] as string[]];
  const work = (name: string, alone = false) =>
    gate.pass(alone, async () => {
      seen.push(`${name} begins`);
      await new Promise(setImmediate);
      seen.push(`${name} ends`);
    });
  await Promise.all([work('a'), work('b'), work('suspect', true), work('c')]);
  expect(seen).toEqual([
    'a begins',
    'b begins',
    'a ends',
    'b ends',
    'suspect begins',
    'suspect ends',
    'c begins',
    'c ends',
  ]);
});
