import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, ROOT, Site, TOUR_TOTALS, udsSample } from '../support';

const FIXTURES = join(ROOT, 'test', 'fixtures');

describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('release-')))('what %s stored', (release) => {
  let site: Site;
  const estate = ['--estate', '21040'];
  beforeAll(async () => {
    site = await Site.embedded();
    await site.json('restore', join(FIXTURES, release));
  });
  afterAll(() => site.close());

  test('opens whole', async () => {
    expect(await site.json('verify')).toMatchObject({ sound: true, unfinished: 0 });
    expect((await site.json('balances', ...estate)).totals).toEqual(TOUR_TOTALS);
    expect(await site.json('claim', 'show', ...estate, '--claim', '31502')).toMatchObject({
      notes: [{ date: '2018-04-20' }],
      history: [{ amount: '1240.00' }, {}],
    });
  });

  test('still knows its files, rows and records', async () => {
    const again = site.file('again.csv', `${readFileSync(udsSample('activity-may.csv'), 'utf8')}\n`);
    // One more line end makes new bytes, so these are judged against what is stored.
    const people = site.file('people.xml', `${readFileSync(join(ROOT, 'samples', 'edas', '1-people.xml'), 'utf8')}\n`);
    const { batches } = await site.json(
      'submit',
      udsSample('activity-june.csv'),
      again,
      people,
      '--today',
      '2018-07-27',
    );
    expect(batches.map((batch: any) => batch.status)).toEqual(['duplicate', 'accepted', 'rejected']);
    expect((await site.json('balances', ...estate)).totals).toEqual(TOUR_TOTALS);
  });

  test('goes on: what was held is released, an old check is voided, and the next report follows', async () => {
    const { records } = await site.json('held', 'list');
    await site.json('held', 'release', ...estate, '--record', String(records[0].id), '--reason', 'Agreed.');
    expect((await addEstate(site, '30001')).batches).toMatchObject([
      { book: 'estate:21040' },
      { book: 'estate:30001', findingCounts: { 'activity.claim.unknown': 1 } },
    ]);
    await site.json(
      'submit',
      site.file('void.csv', 'id,estate,claim,action,date,check\nv,21040,20871,void,2018-07-09,10002\n'),
    );
    // Paid: 300,000.01 less the void 3,850.00. Reserved: June's 75,930.00, less the 2,750.00 drawn, plus the 3,850.00 put back.
    expect(await site.json('report', 'c', ...estate, '--through', '2018-07-31', '--out', site.out)).toMatchObject({
      batchNumber: 3,
      from: '2018-07-01',
      total: '373180.01',
    });
  });
});
