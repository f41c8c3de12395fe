import { setImmediate as tick } from 'node:timers/promises';
import { ConsumerOffsets } from '../src/consumer-offsets';

function consumer(answer: () => Promise<unknown> = async () => undefined) {
  const commits: string[] = [];
  const offsets = new ConsumerOffsets((sent) => {
    commits.push(sent.map(({ partition, offset }) => `${partition}@${offset}`).join(' '));
    return answer();
  });
  return { offsets, commits };
}

test('after the group is joined anew, earlier work commits nothing and earlier offsets are forgotten', async () => {
  const { offsets, commits } = consumer();
  const [early, neverEnds] = [offsets.begin(0, '40'), offsets.begin(1, '50')];
  offsets.reset();
  early();
  expect([commits, offsets.backlog(1)]).toEqual([[], 0]);
  offsets.begin(0, '0')();
  offsets.begin(1, '60')();
  neverEnds();
  await offsets.settled();
  expect(commits).toEqual(['0@1', '1@61']);
});

test('a partition that starts again from zero is committed from zero', async () => {
  const { offsets, commits } = consumer();
  const [early, other] = [offsets.begin(0, '40'), offsets.begin(1, '7')];
  offsets.begin(0, '0')();
  early();
  other();
  await offsets.settled();
  expect(commits).toEqual(['0@1', '1@8']);
});

test('work ends while a commit hangs, and one commit then makes up for all of it, even if that one failed', async () => {
  const fail: ((error: Error) => void)[] = [];
  const { offsets, commits } = consumer(() => new Promise((_, reject) => fail.push(reject)));
  for (const offset of ['1', '2', '3']) offsets.begin(0, offset)();
  expect([commits, offsets.backlog(0)]).toEqual([['0@2'], 0]);
  fail[0](new Error('timed out'));
  await tick();
  expect(commits).toEqual(['0@2', '0@4']);

  offsets.begin(0, '4')();
  offsets.reset();
  fail[1](new Error('rebalancing'));
  await offsets.settled();
  expect(commits).toHaveLength(2);
});
