import { verify, type Installation } from '@claimwire/installation';
import { eventually, runUdsTour, Site } from '../support';
import { installationOf } from '../support/installation';

let site: Site, installation: Installation;
beforeAll(async () => {
  site = await Site.embedded();
  await runUdsTour(site);
  installation = await installationOf(site);
});
afterAll(async () => {
  await installation?.close();
  await site.close();
});

test.each([
  [
    'records',
    `delete from records where kind = 'claim' and owner = 'claim:20871'`,
    /accepted records of batch \d+ of estate 21040 .* it stored/,
  ],
  ['records', `update records set data = replace(data, '20871', '20872')`, /accepted records of batch/],
  ['journal', `update journal set account = 'claim:20871' where account = 'claim:31502'`, /journal entries of batch/],
  ['journal', `update journal set date = date + 1 where id = 1`, /journal entries of batch/],
  ['issued', 'delete from issued', /records of what was reported .* and 0 are there/],
  ['answers', `update answers set answer = '{"outputs": []}'`, /The answers of batch/],
])('verify notices a change to %s: %s', async (table, change, problem) => {
  const asAdministrator = (statements: string) => site.sql(`set session_replication_role = replica; ${statements}`);
  await asAdministrator(`create table saved as table ${table}; ${change}`);
  const { problems } = await verify(installation);
  await asAdministrator(
    `delete from ${table}; insert into ${table} overriding system value table saved; drop table saved`,
  );
  expect(problems).toContainEqual(expect.stringMatching(problem));
  expect((await verify(installation)).problems).toEqual([]);
});

test('a batch that is judged and not yet posted is unfinished, and no problem', async () => {
  const [rates, policies] = (await site.json('generate', 'edas', '--records', '3', '--out', site.out)).outputs;
  await site.json('reference', 'load', rates);
  const client = await installation.database.connect();
  await client.query('begin; lock table postings in share mode');
  const submitted = site.json('submit', policies, '--today', '2018-07-02', '--out', site.out);
  const judged = `select from judgements j join batches b on b.id = j.batch_id where j.kept and b.book like 'provider:%'`;
  await eventually('the batch to be judged', async () => (await site.sql(judged)).length);
  const meanwhile = await verify(installation).finally(() => client.end());
  await submitted;
  expect(meanwhile).toMatchObject({ problems: [], unfinished: 1 });
});

test('a change by plain SQL is not followed by the control totals either', async () => {
  await site.sql(`delete from records where kind = 'note'`);
  expect((await verify(installation)).problems).toContainEqual(expect.stringContaining('changed outside Claimwire'));
});
