import type { EventType } from '@claimwire/events';
import { firstInLine } from '../src/next-steps';
import type { Unfinished } from '../src/resume';

const step = (submissionId: number, type: EventType, book: string | null, more = {}): Unfinished => ({
  ...{ type, submissionId, book, batchId: null, judgementId: null, books: book, isReport: false },
  ...more,
});
const first = (...steps: Unfinished[]) => firstInLine(steps).map(({ submissionId }) => submissionId);

test('a book has one next step, however long its backlog', () => {
  const backlog = Array.from({ length: 1000 }, (_, at) => step(at + 2, 'batch.checked', 'estate:1'));
  expect(first(...backlog, step(2000, 'batch.checked', 'estate:2'))).toEqual([2, 2000]);
  expect(first(step(1, 'batch.judged', 'estate:1'), ...backlog)).toEqual([1]);
});

test('a reopened batch waits until the instruction that reopened it is posted', () => {
  expect(first(step(1, 'batch.checked', 'estate:1'), step(2, 'batch.judged', 'estate:1'))).toEqual([2]);
});

test("a report holds its book until it is written, and a file's answer does not", () => {
  const behind = step(2, 'batch.checked', 'estate:1');
  expect(first(step(1, 'batch.posted', 'estate:1', { isReport: true }), behind)).toEqual([1]);
  expect(first(step(1, 'batch.posted', 'estate:1'), behind)).toEqual([1, 2]);
});

test('a file that is with the validator holds up the later batches of the books that it may be for', () => {
  expect(
    first(
      step(1, 'batch.checked', 'estate:1'),
      step(2, 'file.archived', null, { books: 'estate:' }),
      step(3, 'batch.checked', 'estate:2'),
      step(4, 'batch.checked', 'provider:PF:2010'),
    ),
  ).toEqual([1, 2, 4]);
});

test('a file of two books is answered once, when both are posted', () => {
  const [posted, judged] = [step(1, 'batch.posted', 'estate:1'), step(1, 'batch.judged', 'estate:2')];
  expect(firstInLine([posted, judged])).toEqual([judged]);
  expect(firstInLine([posted, step(1, 'batch.posted', 'estate:2')])).toEqual([posted]);
});
