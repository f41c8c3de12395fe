import { collect, memorySinks } from '@claimwire/bytes';
import { writeXlsx } from '@claimwire/tables';
import { sampleFile } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import { addEstate, Site } from '../support';

let site: Site;
beforeAll(async () => (site = await Site.embedded()));
afterAll(() => site.close());

const sink = () => memorySinks(new Map())('a');
async function zipped(name: string, files: Record<string, string | Buffer>) {
  const entries = Object.entries(files).map(([entry, content]) => ({ name: entry, chunks: () => [content] }));
  return site.file(name, await collect((await writeZip(await sink(), entries)).chunks()));
}
const verdicts = async (...args: string[]) => (await site.json(...args)).batches;

test.each([
  ['21040', ''],
  ['21041', 'batch 2/'],
])('an index inside its own ZIP reaches its claim with its image (%s, in "%s")', async (naic, folder) => {
  await addEstate(site, naic);
  const claims = sampleFile('A', [{}], { naic });
  const index = sampleFile('I', [{}], { naic, batchNumber: 2 });
  const zip = await zipped(index.name.replace('txt', 'zip'), {
    [folder + index.name]: index.content,
    [`${folder}Images/13456/report.pdf`]: '%PDF-1.4',
  });
  const both = ['ZIP', 'I'].map((type) => ({ type, status: 'accepted', records: { total: 1 }, findings: [] }));
  expect(await verdicts('check', zip)).toMatchObject(both);
  expect((await verdicts('submit', site.file(claims.name, claims.content), zip)).slice(1)).toMatchObject(both);
});

test.each(['check', 'submit'])('%s gives one verdict, with its cause, for what it does not read', async (command) => {
  const workbook = await writeXlsx(await sink(), [{ name: 'June', headers: ['Claim Ref', 'Paid'], rows: [['1', 5]] }]);
  const page = '<table><tr><td>id</td></tr></table>';
  const files = [
    site.file('june.xlsx', await collect(workbook.chunks())),
    site.file('june.xls', page),
    await zipped('june.zip', { 'june.xls': page }),
  ];
  const refused = (file: string, cause: RegExp) => ({
    file,
    status: 'rejected',
    findings: [{ code: 'file.unknown', message: expect.stringMatching(cause) }],
  });
  expect(await verdicts(command, ...files)).toMatchObject([
    refused('june.xlsx', /No visible sheet/),
    refused('june.xls', /web page with a table/),
    refused('june.zip', /june.xls is a web page/),
  ]);
});

test('a reference table is bound and screened like any other', async () => {
  const load = (text: string) => site.run('reference', 'load', site.file('uds-coverage.csv', text));
  expect((await load('Code,Name,Code\n100200,Solar panels,635095')).stderr).toMatch(/both give code/);
  expect((await load('Code,Name\n100200,#N/A')).stderr).toMatch(/line 2: .* Excel error/);
  expect((await load('Code,Name,Lookup\n100200.0,Solar panels,#N/A')).status).toBe(0);
  expect(await site.sql(`select key from reference_rows where data like '%Solar panels%'`)).toEqual([
    { key: '100200' },
  ]);
});

describe("a reference table's dates and numbers", () => {
  const HEADER = 'Provider;State Code;Policy Number;Crop Year;Receivable Amount;Debt Delinquency Date';
  const load = (...rows: string[]) => {
    const lines = rows.map((row, at) => (row.startsWith('Total') ? row : `PF;1;${at + 1};2010;${row}`));
    return site.run('reference', 'load', site.file('das-receivables.csv', [HEADER, ...lines].join('\n')));
  };

  test('are read by what their column shows, and a total is passed over', async () => {
    const { stdout } = await load('1.234,50;04/03/10', '300,5;25/04/10', '12;13/06/10', 'Total;;;;1.547,00;');
    expect(stdout).toContain('with the day first');
    const rows = await site.sql(`select data from reference_rows where name = 'das-receivables' order by position`);
    expect(rows.map(({ data }) => JSON.parse(data))).toMatchObject([
      { 'Receivable Amount': '1234.50', 'Debt Delinquency Date': '2010-03-04' },
      { 'Receivable Amount': '300.50', 'Debt Delinquency Date': '2010-04-25' },
      { 'Receivable Amount': '12.00', 'Debt Delinquency Date': '2010-06-13' },
    ]);
  });

  test.each([
    [['1,230;2010-03-04'], /line 2: Receivable Amount could have three decimals/],
    [['5;3/4/2010', '5;4/25/2010', '5;25/4/2010'], /line 2: Debt Delinquency Date could be in either order/],
    [['5;20100304', '6;20100304', 'Total;;;;12;'], /is 12.00, and the rows above it add up to 11.00/],
  ])('are refused in %j', async (rows, cause) => expect((await load(...rows)).stderr).toMatch(cause));

  test('have three decimals only where the file leaves no doubt of its mark', async () => {
    const factors = (...values: string[]) => {
      const rows = values.map((value, at) => `${at + 1};2010;${value}`);
      const file = site.file('das-state-subsidies.csv', ['State Code;First Year;Factor', ...rows].join('\n'));
      return site.run('reference', 'load', file);
    };
    expect((await factors('1,000')).stderr).toMatch(/line 2, Factor could have three decimals/);
    expect((await factors('0,5', '1.000')).stderr).toMatch(/line 3, Factor could have three decimals/);
    const piped = site.file('das-state-subsidies.csv', 'State Code|First Year|Factor\n1|2010|1,000');
    expect((await site.run('reference', 'load', piped)).stderr).toMatch(/line 2: Factor .* not "1,000"/);
    expect((await factors('0,5', '1,000')).status).toBe(0);
    expect((await factors('0.5', '1.000')).status).toBe(0);
  });
});
