import { Findings, maskNumber, maskWhole, rule } from '../src';

const loose = rule({ code: 'a.loose', severity: 'error', source: 's', summary: 's', advice: 'a' });
const fixed = rule({ ...loose, code: 'a.fixed', fixed: true });

test('keeps the first thousand of a code, counts them all, and builds no message that it drops', () => {
  const findings = new Findings();
  let built = 0;
  for (let line = 1; line <= 2500; line++) findings.add(loose, () => ({ line, message: String(++built) }));
  findings.add(fixed, { message: 'other' });
  const summary = findings.summary();
  expect([built, summary.findings.length]).toEqual([1000, 1001]);
  expect(summary.findingCounts).toEqual({ 'a.loose': 2500, 'a.fixed': 1 });
});

test("a book's severity applies, except to a fixed rule", () => {
  const findings = new Findings({ 'a.loose': 'warning', 'a.fixed': 'warning' });
  expect([findings.add(loose, { message: '' }), findings.add(fixed, { message: '' })]).toEqual(['warning', 'error']);
});

test('a later stage goes on from the counts of an earlier one', () => {
  const first = new Findings();
  first.add(loose, { line: 9, message: 'first' });
  first.skip(fixed, 'no table');
  const second = new Findings({}, first.summary());
  second.add(loose, { line: 2, message: 'second' });
  expect(second.summary()).toMatchObject({
    findings: [{ line: 2 }, { line: 9 }],
    findingCounts: { 'a.loose': 2 },
    skipped: [{ code: 'a.fixed', reason: 'no table' }],
  });
});

test('masks', () => {
  expect([maskNumber('900112222'), maskNumber('9001'), maskWhole('1970 01')]).toEqual(['*****2222', '****', '**** **']);
});
