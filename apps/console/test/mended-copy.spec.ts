import { bufferSource } from '@claimwire/bytes';
import { BuiltInReference } from '@claimwire/standard';
import { previewActivity } from '@claimwire/uds-activity';
import { choicesFor } from '../src/pages/import/meanings';
import { changed, textOf, type Change, type MendedCopy } from '../src/pages/import/mended-copy';

const EXPORT = `Financial transactions

id,estate,claim,action,date,amount,check,payee
a,21040,1,payment,2018-01-10,"1,2O0.00",1,"ARDEN
LEE"

b,21040,1,dcc-expense,2018-01-11,300.00,2,EXAMPLE LAW
Total,,,,,"1,500.00",,
`;

const preview = (text: string) =>
  previewActivity(
    {
      source: bufferSource('x.csv', text),
      options: {},
      today: '2018-06-01',
      time: '',
      reference: new BuiltInReference(),
    },
    async () => undefined,
  );

/** How the file is read after these changes. */
async function after(text: string, ...changes: [line: number, change: Change][]) {
  let [shown, copy]: [Awaited<ReturnType<typeof preview>>, MendedCopy?] = [await preview(text)];
  for (const [line, change] of changes) {
    copy = changed(copy, shown, line, change);
    shown = await preview(textOf(copy));
  }
  const differences = shown.findings.filter(({ code }) => code === 'activity.totals.differ');
  return {
    ...shown,
    lines: shown.rows.map(({ line }) => line),
    differences: differences.map(({ message }) => message),
  };
}

const amount = (typed: string): [number, Change] => [
  4,
  { cells: ['a', '21040', '1', 'payment', '2018-01-10', typed, '1', 'ARDEN LEE'], added: [] },
];
const expenseCode: [number, Change] = [
  7,
  { cells: 'b,21040,1,dcc-expense,2018-01-11,300.00,2,EXAMPLE LAW'.split(','), added: [['expense_code', '04']] },
];

test("a mended amount is checked against the file's total", async () => {
  expect((await after(EXPORT, amount('12,000.00'))).differences).toEqual([expect.stringContaining('12,300.00')]);
  expect((await after(EXPORT, amount('12,000.00'), amount('1,200.00'))).differences).toEqual([]);
});

test('a total that differs still does after a column is added', async () => {
  const { differences, totals } = await after(EXPORT.replace('1,2O0', '700'), expenseCode);
  expect([differences.length, totals.rejected]).toEqual([1, 0]);
});

test.each(['Total', ''])(
  'a row that is left out is missed by a total labelled "%s", until it is put back',
  async (label) => {
    const text = EXPORT.replace('2O0', '200').replace('Total', label);
    expect(await after(text, [4, 'leave out'])).toMatchObject({
      lines: [7],
      differences: [expect.stringContaining('add up to 300.00')],
    });
    expect(await after(text, [4, 'leave out'], expenseCode, [4, 'put back'])).toMatchObject({
      lines: [4, 7],
      differences: [],
      totals: { rejected: 0 },
    });
  },
);

test('rows keep their lines, past titles, empty lines and a cell of two lines', async () =>
  expect(await after(EXPORT, expenseCode)).toMatchObject({ headerLine: 3, lines: [4, 7], totalRows: [{ line: 8 }] }));

test("a row with a cell too many keeps its fault through another's mend", async () => {
  const { rows } = await after(
    EXPORT.replace('dcc-expense', 'payment').replace('EXAMPLE LAW', 'LAW, EXAMPLE'),
    amount('1,200.00'),
  );
  expect(rows.map(({ rejected }) => rejected)).toEqual([false, true]);
});

test('a code is not offered where the mapping would read it as another', () => {
  const mapping = [{ field: 'expense_code', column: '', when: '1', value: '04', cut: '', note: '' }];
  expect(choicesFor('expense_code', mapping, 'X')?.slice(0, 3)).toEqual([
    ['X', 'X'],
    ['1', '1: 04 Legal'],
    ['02', '02 Investigation'],
  ]);
});
