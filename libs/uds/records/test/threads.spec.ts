import { bufferSource, memorySinks, type Source } from '@claimwire/bytes';
import { BuiltInReference, checkFile, recognise, type Threads } from '@claimwire/standard';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { drawsOf, generateUds, layoutOf, type RecordType, type SampleFile } from '../src';
import { edited, put, rehearse } from './support';

const MB = 1 << 20;

/** Like a file on a disk, it reads one chunk ahead, into the memory that it is given. */
function onDisk({ name, content }: SampleFile): Source {
  return {
    ...bufferSource(name, content),
    async *chunks(start = 0, end = content.length, allocate = Buffer.allocUnsafe) {
      const fetch = (at: number) => {
        if (at >= end) return undefined;
        const chunk = allocate(Math.min(MB, end - at));
        content.copy(chunk, 0, at);
        return chunk;
      };
      for (let at = start, next = fetch(at); next;) {
        const chunk: Buffer = next;
        next = fetch((at += chunk.length));
        await nextTurn();
        yield chunk;
      }
    },
  };
}

/** Some tasks are done at once, and some only after their page has had its turn. */
function unevenThreads() {
  const draw = drawsOf(5, 1);
  const threads = {
    count: 1,
    leastFileBytes: 0,
    cleared: 0,
    async run(task, input) {
      const sent = structuredClone(input);
      for (let turns = draw(4) === 0 ? 40 : draw(3); turns > 0; turns--) await nextTurn();
      const result = task.run(sent);
      threads.cleared += (result as Uint8Array).reduce((sum, each) => sum + each, 0);
      return result;
    },
  } satisfies Threads & { cleared: number };
  return threads;
}

async function checked(file: SampleFile, threads?: Threads) {
  const source = onDisk(file);
  const context = {
    source,
    threads,
    today: '2018-07-01',
    time: '12:00:00',
    options: {},
    reference: new BuiltInReference(),
  };
  const slices: Buffer[] = [];
  const batches = await checkFile(await recognise(rehearse().standards, source), context, {
    severities: async () => ({ 'uds.address.zip': 'hold' }),
    keep: async (_, __, slice) => void slices.push(slice),
  });
  return { json: JSON.stringify(batches), slices: Buffer.concat(slices).toString('hex'), batch: batches[0] };
}

/** A file of about so many megabytes, in which one line in fifty is spoilt or repeats an earlier one. */
async function spoilt(type: RecordType, megabytes: number) {
  const [files, draw, { length }] = [new Map<string, Buffer>(), drawsOf(9, 1), layoutOf(type)];
  const { name } = await generateUds(
    { type, records: Math.floor((megabytes * MB) / length), seed: 3 },
    memorySinks(files),
  );
  return edited({ name, content: files.get(name)! }, (text) => {
    const lines = text.split('\r\n');
    for (let at = 2 + draw(100); at < lines.length - 2; at += 1 + draw(100))
      lines[at] = draw(4) === 0 ? lines[1 + draw(at - 1)] : put(lines[at], 1 + draw(length), 'X0 ,z9\t'[draw(7)]);
    return lines.join('\r\n');
  });
}

async function expectTheSame(file: SampleFile) {
  const threads = unevenThreads();
  const [alone, helped] = [await checked(file), await checked(file, threads)];
  expect(helped).toEqual(alone);
  expect(threads.cleared).toBeGreaterThan(500);
  return alone.batch;
}

// An index has lower case in its paths, and no record with lower case is cleared.
test.each([...'ABCEFGM'] as RecordType[])('other threads change nothing about a spoilt %s file', async (type) => {
  const { rejected, total } = await expectTheSame(await spoilt(type, 4));
  expect(rejected).toBeGreaterThan(0);
  expect(rejected).toBeLessThan(total / 10);
});

test('nor about a file whose memory is used many times over, with a stretch of blank lines and a line too long to read', async () => {
  const file = edited(await spoilt('A', 30), (text) => {
    const lineAt = (megabytes: number) => text.indexOf('\r\n', megabytes * MB) + 2;
    const blanks = `${' '.repeat(60_000)}\r\n`.repeat(500);
    const [gap, fault] = [lineAt(3), lineAt(29)];
    return text.slice(0, gap) + blanks + text.slice(gap, fault) + 'X'.repeat(70_000) + text.slice(fault);
  });
  const { refused, total, findingCounts } = await expectTheSame(file);
  expect([refused, findingCounts['file.unreadable']]).toEqual([true, 1]);
  expect(total).toBeGreaterThan((28 * MB) / 653);
});

test('a thread that fails is our fault, and gives no verdict', async () => {
  const threads = { count: 1, leastFileBytes: 0, run: () => Promise.reject(new Error('The thread died.')) };
  await expect(checked(await spoilt('A', 4), threads)).rejects.toThrow('The thread died.');
});
