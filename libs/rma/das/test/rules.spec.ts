import { das } from '../src';
import { BOOK, rehearse, send, TODAY } from './records';
import { cases, type Scenario } from './rule-cases';

async function play({ lines, today = TODAY, tables = [], earlier, lastBatchNumber }: Scenario) {
  const rehearsal = await rehearse(...tables);
  if (lastBatchNumber) {
    const counter = {
      kind: 'das-batch-number',
      owner: 'last',
      key: '',
      line: 0,
      batchId: 0,
      data: String(lastBatchNumber),
    };
    rehearsal.contents(BOOK).records.current.set('das-batch-number\0last\0', counter);
  }
  if (earlier) {
    rehearsal.today = earlier.on ?? TODAY;
    expect((await send(rehearsal, ...earlier.lines)).status).toBe('accepted');
  }
  rehearsal.today = today;
  const { batches } = await send(rehearsal, ...lines);
  return {
    codes: [...new Set(batches.flatMap(({ findings }) => findings.map(({ code }) => code)))].sort(),
    skipped: batches.flatMap(({ skipped }) => skipped.map(({ code }) => code)),
    statuses: [...new Set(batches.map(({ status }) => status))],
  };
}

it('has a case that passes and a case that fails for every rule', () => {
  expect([...new Set(cases.map(({ code }) => code))].sort()).toEqual(das.rules.map(({ code }) => code).sort());
});

describe.each(cases)('$code (case $#)', ({ code, passes, fails, also }) => {
  it('passes', async () => {
    const { codes, skipped, statuses } = await play(passes);
    expect({ codes, statuses }).toEqual({ codes: [], statuses: ['accepted'] });
    expect(skipped).not.toContain(code);
  });

  it('fails', async () => {
    const { codes, statuses } = await play(fails);
    expect(codes).toEqual([code, ...also].sort());
    const isWarning = das.rules.find((rule) => rule.code === code)?.severity === 'warning';
    expect(statuses.every((status) => status === 'accepted')).toBe(isWarning);
  });
});
