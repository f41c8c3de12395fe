import { memorySinks } from '@claimwire/bytes';
import { sampleFile } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { addEstate, eventually, Site } from '../support';

let site: Site;
beforeAll(async () => {
  site = await Site.embedded();
  await addEstate(site);
});
afterAll(() => site.close());

test('a gap in batch numbers is judged after the whole ZIP, whose files go by name: A, A, G', async () => {
  const files = [
    sampleFile('A'),
    sampleFile('G', [{}], { batchNumber: 2 }),
    sampleFile('A', [{ claimNumber: '2' }], { batchNumber: 3 }),
  ];
  const written = new Map<string, Buffer>();
  await writeZip(
    await memorySinks(written)('zip'),
    files.map(({ name, content }) => ({ name, chunks: () => [content] })),
  );
  const { batches } = await site.json('submit', site.file('delivery.zip', written.get('zip')!));
  expect(batches.map((batch: any) => [batch.type, batch.findings])).toEqual([
    ['A', []],
    ['A', []],
    ['G', []],
  ]);
});

test('Ctrl-C says what was taken in and how to follow it', async () => {
  // While the journal is locked, the file can be taken in but not posted.
  const blocker = new pg.Client({ connectionString: site.postgres.url });
  await blocker.connect();
  await blocker.query('begin; lock table journal');
  const file = site.file(
    'wrong.csv',
    'id,estate,claim,action,date,amount,check,payee\nt1,21040,13456,payment,2018-05-02,400.00,7,ARDEN\n',
  );
  const running = site.start(['submit', file]);
  await eventually(
    'the file to be taken in',
    async () => (await site.sql(`select from submissions where name = 'wrong.csv'`)).length > 0,
  );
  const status = await running.stop('SIGINT');
  await blocker.end();
  expect([status, running.stderr]).toEqual([
    130,
    expect.stringMatching(/Taken in already.*wrong\.csv.*claimwire resume/),
  ]);
  expect((await site.json('resume')).batches).toMatchObject([{ file: 'wrong.csv', status: 'accepted' }]);
});

test.each([['verify'], ['backup', 'copy']])(
  '%s on a mistyped data folder fails, and makes nothing',
  async (...args) => {
    const folder = join(site.directory, 'dtaa');
    const { status, stderr } = await site.run(...args, '--data', folder);
    expect([status, stderr, existsSync(folder)]).toEqual([2, expect.stringContaining(folder), false]);
  },
);
