import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runUdsTour, Site, TOUR_TOTALS } from '../support';

let site: Site, backup: string;
const others: Site[] = [];

const JULY =
  'id,estate,claim,claimant,coverage,action,date,amount,check\nk1,21040,20871,2,785050,void,2018-07-03,3850.00,10002\n';

async function julyReport(on: Site) {
  const { outputs } = await on.json(
    'report',
    'c',
    '--estate',
    '21040',
    '--through',
    '2018-07-31',
    '--today',
    '2018-08-01',
    '--out',
    on.out,
  );
  return readFileSync(outputs[0], 'latin1');
}

/** An empty installation that reaches its database as a cluster's services do, by DATABASE_URL. */
async function emptySite() {
  const other = await Site.embedded();
  others.push(other);
  other.env = { DATABASE_URL: other.postgres.url, CLAIMWIRE_ARCHIVE: join(other.directory, 'volume') };
  return other;
}

beforeAll(async () => {
  site = await Site.embedded();
  await runUdsTour(site);
  // With the ledger broken, July's file is still on its way when the backup is made, and its event is lost.
  await site.sql('create trigger broken before insert on journal for each statement execute function refuse_change()');
  expect((await site.run('submit', site.file('july.csv', JULY))).status).toBe(2);
  await site.sql('drop trigger broken on journal; delete from dead_letters; delete from outbox');
  backup = join(site.directory, 'backup');
  await site.json('backup', backup);
});
afterAll(() => Promise.all([site, ...others].map((each) => each.close())));

test('a backup restored on an empty installation is sound, finishes its work, and gives the same next C file', async () => {
  const other = await emptySite();
  await other.json('restore', backup);
  expect(await other.json('verify')).toMatchObject({ sound: true, books: 1, entries: 20, unfinished: 1 });
  expect((await other.json('balances', '--estate', '21040')).totals).toEqual(TOUR_TOTALS);
  expect((await site.json('resume')).batches).toMatchObject([{ file: 'july.csv', status: 'accepted' }]);
  const report = await julyReport(other);
  expect([report, report.includes('00000385000-')]).toEqual([await julyReport(site), true]);
  expect(await other.json('verify')).toMatchObject({ sound: true, entries: 21, unfinished: 0 });
  expect((await other.run('restore', backup)).stderr).toContain('only into an empty one');
  await expect(other.sql('delete from journal')).rejects.toThrow('append-only');
});

test('a damaged or partial backup restores nothing', async () => {
  const [other, copy] = [await emptySite(), join(site.directory, 'damaged')];
  cpSync(backup, copy, { recursive: true });
  appendFileSync(join(copy, 'tables', 'journal.copy.gz'), 'x');
  expect(await other.run('restore', copy)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('journal.copy.gz is damaged'),
  });
  rmSync(join(copy, 'claimwire-backup.json'));
  expect(await other.run('restore', copy)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a whole backup'),
  });
  expect(await other.sql(`select from pg_tables where schemaname = 'public'`)).toEqual([]);
});

test('verify finds a changed entry, in its batch, its report and its claim, and a changed or missing file', async () => {
  await site.sql(
    `alter table journal disable trigger all; update journal set cents = cents + 1 where detail like '%"m9"%'`,
  );
  const [changed, missing] = (
    await site.sql(`select sha256 from submissions where name like 'activity-%' order by id`)
  ).map(({ sha256 }) => join(site.data, 'archive', sha256.slice(0, 2), sha256));
  appendFileSync(changed, 'x');
  rmSync(missing);
  const { status, stdout } = await site.run('verify', '--json');
  expect(status).toBe(1);
  for (const words of [
    /posted 12 entries for 98,880.00, and the journal has 12 for 98,880.01/,
    /trailer of 21040CNY10CA01002/,
    /Claim 20871 does not stand/,
    /activity-may.csv is damaged/,
    /activity-june.csv is missing/,
  ]) {
    expect(stdout).toMatch(words);
  }
});
