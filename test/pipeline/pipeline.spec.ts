import { memorySinks } from '@claimwire/bytes';
import { sampleFile } from '@claimwire/uds-records';
import { writeZip } from '@claimwire/zip';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addEstate,
  doubleEveryEvent,
  eventually,
  repeatEveryEvent,
  runUdsTour,
  Site,
  TOUR_TOTALS,
  udsSample,
} from '../support';

let site: Site;
beforeAll(async () => (site = await Site.embedded()));
afterAll(() => site.close());

const save = ({ name, content }: { name: string; content: Buffer }) => site.file(name, content);
const claims = (naic: string, records: object[] = [{}], batchNumber = 1) =>
  save(sampleFile('A', records, { naic, batchNumber }));
const payment = (naic: string, id = 'p') =>
  site.file(
    `${naic}-${id}.csv`,
    `id,estate,claim,action,date,amount,check,payee\n${id},${naic},13456,payment,2018-02-01,10.00,${id}1,ARDEN\n`,
  );
const paid = async (naic: string) => (await site.json('balances', '--estate', naic)).totals.lossPaid;
const statuses = ({ batches }: any) => batches.map((batch: any) => batch.status);

test('check gives the fixed JSON, and the status 1 for a rejected record', async () => {
  const file = claims('21040', [{}, { claimNumber: '2', coverageCode: '555120' }, { claimNumber: '3' }]);
  const { status, stdout } = await site.run('check', file, '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    batches: [
      {
        file: '21040ACA01NY1000120180101.txt',
        standard: 'uds',
        type: 'A',
        status: 'partial',
        records: { total: 3, accepted: 2, rejected: 1, held: 0 },
        findings: [
          {
            code: 'uds.coverage.unknown',
            severity: 'error',
            line: 3,
            field: 'COVERAGE CODE',
            value: '555120',
            source: 'UDS manual 6.6, Q.6',
          },
        ],
        findingCounts: { 'uds.coverage.unknown': 1 },
        skipped: [],
        outputs: [],
      },
    ],
  });
});

test.each([
  ['empty.txt', '', 'is empty'],
  ['photo.jpg', Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0, 0x10, 0, 1, 2, 3]), 'is an image'],
  ['blob.bin', Buffer.from([7, 0, 0, 0, 0, 0x10, 0, 1, 2, 3]), 'is binary'],
  ['letter.txt', 'Dear sir,\n', 'is not UDS'],
  ['cut.zip', Buffer.from('PK\x03\x04 and no more'), 'cut short'],
])('%s gets one sentence, from check and from submit', async (name, content, words) => {
  for (const command of ['check', 'submit']) {
    const { status, stdout, stderr } = await site.run(command, site.file(name, content));
    expect([status, stdout.split('\n')[0], stderr]).toEqual([1, expect.stringContaining(words), '']);
  }
});

test.each([
  [['check', 'absent.txt'], 'There is no file absent.txt.'],
  [['balances', '--estate', '99999'], 'Estate 99999 is not set up'],
  [['balances', '--provider', 'AB'], '--year is needed'],
  [['report', 'c', '--estate', '99999', '--through', '5/31/2018'], '--through must be a real date'],
  [['explain', 'uds.coverage.unkown'], 'The nearest is uds.coverage.unknown.'],
])('%j can not run, and says why', async (args, words) => {
  const { status, stderr } = await site.run(...args);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});

test('held batches are judged in their first order when their estate is set up, and the bytes were archived', async () => {
  const file = claims('30001');
  expect(statuses(await site.json('submit', file, payment('30001')))).toEqual(['held', 'held']);
  const sha256 = createHash('sha256').update(readFileSync(file)).digest('hex');
  expect(readFileSync(join(site.data, 'archive', sha256.slice(0, 2), sha256))).toEqual(readFileSync(file));
  const { batches } = await site.json('held', 'list', '--estate', '30001');
  expect(batches[0].message).toContain('claimwire estate add 30001');
  expect((await addEstate(site, '30001')).batches).toMatchObject([
    { status: 'accepted' },
    { status: 'accepted', findings: [] },
  ]);
  expect(await paid('30001')).toBe('10.00');
});

test('a held batch can be rejected with a reason, and is judged again if it is sent again', async () => {
  const [{ id }] = (await site.json('submit', claims('30002'))).batches;
  const { batches } = await site.json(
    'held',
    'reject',
    '--estate',
    '30002',
    '--batch',
    String(id),
    '--reason',
    'Not ours.',
  );
  expect(batches).toMatchObject([
    { status: 'rejected', findings: [{ message: expect.stringContaining('Not ours.') }] },
  ]);
  expect((await addEstate(site, '30002')).batches).toBeUndefined();
  expect(statuses(await site.json('submit', claims('30002')))).toEqual(['accepted']);
});

test('a dry run keeps nothing, and a second real run is a duplicate', async () => {
  await addEstate(site, '30003');
  await site.json('submit', claims('30003'));
  expect([statuses(await site.json('submit', payment('30003'), '--dry-run')), await paid('30003')]).toEqual([
    ['accepted'],
    '0.00',
  ]);
  const { status, stdout } = await site.run('submit', payment('30003'), payment('30003'), '--json');
  expect([status, statuses(JSON.parse(stdout)), await paid('30003')]).toEqual([0, ['accepted', 'duplicate'], '10.00']);
});

test("a ZIP's files are judged one by one, and a held record counts as accepted once it is released", async () => {
  await addEstate(site, '30004');
  const files = new Map<string, Buffer>();
  const { name, content } = sampleFile('A', [{}], { naic: '30004' });
  await writeZip(await memorySinks(files)('z'), [
    { name: `out/${name}`, chunks: () => [content] },
    { name: '1.csv', chunks: () => [readFileSync(payment('30004'))] },
  ]);
  const zip = site.file('upload.zip', files.get('z')!);
  expect((await site.json('check', zip)).batches.map((batch: any) => batch.file)).toEqual(['1.csv', name]);
  const { batches } = await site.json('submit', zip);
  expect(batches).toMatchObject([
    { status: 'accepted', findingCounts: { 'activity.claim.unknown': 1 } },
    { status: 'accepted' },
  ]);
  expect((await site.json('held', 'list', '--settled', '--estate', '30004')).records).toMatchObject([
    { outcome: 'released', line: 2 },
  ]);
});

test('a loaded code table takes effect at once, and a bad one not at all', async () => {
  await addEstate(site, '30005');
  const file = claims('30005', [{ coverageCode: '635099' }]);
  const bad = await site.run(
    'reference',
    'load',
    site.file('uds-coverage-bad.csv', 'Code,Name\n635099,New\n1.23E+11,Lost\n'),
  );
  expect([bad.status, bad.stderr]).toEqual([2, expect.stringMatching(/Nothing was loaded.*\n.*line 3.*Excel/)]);
  expect(statuses(await site.json('submit', file))).toEqual(['rejected']);
  await site.json('reference', 'load', site.file('uds-coverage.csv', 'Code,Name\n635099,New\n'));
  expect(statuses(await site.json('submit', file))).toEqual(['accepted']);
});

describe('a fault of ours', () => {
  const breakTable = (table: string) =>
    site.sql(`create trigger broken before insert on ${table} for each statement execute function refuse_change()`);
  const mendTable = (table: string) => site.sql(`drop trigger broken on ${table}`);

  test('rejects nothing: the batch waits as a dead letter, holds its book, and is posted once on replay', async () => {
    await addEstate(site, '30006');
    await site.json('submit', claims('30006'));
    await breakTable('journal');
    const [first, second] = [
      await site.run('submit', payment('30006')),
      await site.run('submit', payment('30006', 'q')),
    ];
    await mendTable('journal');
    const [letter] = (await site.json('dead-letters', 'list')).deadLetters;
    for (const { status, stderr } of [first, second])
      expect([status, stderr]).toEqual([2, expect.stringContaining(`dead-letters replay ${letter.id}`)]);
    expect([letter.service, await paid('30006')]).toEqual(['ledger', '0.00']);
    expect(statuses(await site.json('dead-letters', 'replay', String(letter.id)))).toEqual(['accepted']);
    expect(statuses(await site.json('submit', payment('30006', 'q')))).toEqual(['duplicate']);
    expect(await paid('30006')).toBe('20.00');
  });

  test('leaves nothing half stored, and the file can be withdrawn', async () => {
    await addEstate(site, '30007');
    await breakTable('holds');
    await site.json('submit', claims('30007'));
    const file = site.file('two.csv', `${readFileSync(payment('30007'))}z,30007,999,payment,2018-02-01,1.00,2,ARDEN\n`);
    expect((await site.run('submit', file)).status).toBe(2);
    await mendTable('holds');
    const [letter] = (await site.json('dead-letters', 'list')).deadLetters;
    expect(
      statuses(await site.json('dead-letters', 'withdraw', String(letter.id), '--reason', 'It blocks the book.')),
    ).toEqual(['rejected']);
    expect(await paid('30007')).toBe('0.00');
    expect(await site.sql(`select book from audit where action = 'dead-letters withdraw'`)).toEqual([
      { book: 'estate:30007' },
    ]);
    expect([statuses(await site.json('submit', payment('30007'))), await paid('30007')]).toEqual([
      ['accepted'],
      '10.00',
    ]);
  });
});

test('sending every file twice, and delivering every event three times, changes no balance', async () => {
  await doubleEveryEvent(site);
  const reports = await runUdsTour(site);
  const [{ count: entries }] = await site.sql('select count(*) from journal');
  await repeatEveryEvent(site);
  const inputs = readdirSync(udsSample('')).filter((name) => name !== 'demo.json');
  expect(statuses(await site.json('submit', ...inputs.map(udsSample)))).toEqual(inputs.map(() => 'duplicate'));
  const server = site.start(['serve', '--port', '0']);
  await eventually('the outbox to empty', async () => (await site.sql('select from outbox')).length === 0);
  await server.stop();

  expect((await site.json('balances', '--estate', '21040')).totals).toEqual(TOUR_TOTALS);
  expect(await site.sql('select count(*) from journal')).toEqual([{ count: entries }]);
  expect([
    Object.keys(reports).length,
    (await site.json('report', 'list', '--estate', '21040')).reports.length,
  ]).toEqual([2, 2]);
  expect(
    await site.sql(
      'select from dead_letters where replayed_at is null union all select from check_slices union all select from judge_slices',
    ),
  ).toEqual([]);
});
