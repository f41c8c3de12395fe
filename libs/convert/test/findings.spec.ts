import type { Verdict } from '@claimwire/standard';
import { findingsCsv, findingsHtml } from '../src';

const error = { code: 'x.bad', severity: 'error', source: 'Book 1' } as const;
const verdict: Verdict = {
  file: '<b>.txt',
  standard: 'uds',
  type: 'A',
  book: 'estate:21040',
  status: 'partial',
  figures: [],
  outputs: [],
  records: { total: 1300, accepted: 100, rejected: 1200, held: 0 },
  findings: [
    { ...error, line: 2, field: 'NAME', position: 7, value: '=SUM(A1)', message: 'Bad, very.' },
    { ...error, line: 3, value: '<script>', message: 'Bad.' },
  ],
  findingCounts: { 'x.bad': 1200 },
  skipped: [{ code: 'x.zip', reason: 'No ZIP.' }],
};

it('writes findings as CSV in which no value is a formula', () => {
  expect(findingsCsv([verdict]).split('\r\n')).toEqual([
    'file,book,line,field,position,value,severity,code,message,source',
    `<b>.txt,estate:21040,2,NAME,7,'=SUM(A1),error,x.bad,"Bad, very.",Book 1`,
    '<b>.txt,estate:21040,3,,,<script>,error,x.bad,Bad.,Book 1',
    '<b>.txt,estate:21040,,,,,error,x.bad,"And 1,198 more like these.",Book 1',
    '<b>.txt,estate:21040,,,,,skipped,x.zip,No ZIP.,',
    '',
  ]);
});

it('does not say that nothing needs to be sent again of a file that may have been cut short', () => {
  const pageWith = (findingCounts: Verdict['findingCounts']) =>
    findingsHtml([{ ...verdict, status: 'accepted', findings: [], findingCounts }], []);
  expect(pageWith({})).toContain('Nothing needs to be sent again');
  expect(pageWith({ 'file.ends-within-line': 1 })).toContain('Accepted, but the file may have been cut short');
});

it('writes a page that needs nothing else, and in which text stays text', () => {
  const page = findingsHtml([verdict], [{ ...error, summary: 'It is good.', advice: 'Mend it.' }]);
  expect(page).not.toMatch(/<script|<b>|src=|href=|url\(/);
  for (const text of ['&#60;script&#62;', '1,200 errors: It is good.', 'What to do: Mend it.', 'And 1,198 more'])
    expect(page).toContain(text);
});
