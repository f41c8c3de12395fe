import { sampleFile } from '@claimwire/uds-records';
import { eventually, Site } from '../support';
import { estateSettings, keyHolder, paymentRow, startGateway, type Caller } from '../support/gateway';

let site: Site, admin: Caller, clerk: Caller, viewer: Caller;

beforeAll(async () => {
  site = await Site.embedded();
  const { url } = await startGateway(site, ['--today', '2018-07-27']);
  admin = await keyHolder(site, url, 'administrator');
  clerk = await keyHolder(site, url, 'submitter');
  viewer = await keyHolder(site, url, 'viewer');
  await admin.post('/estate/add', estateSettings('21040'));
  await admin.submit(sampleFile('A'));
});
afterAll(() => site.close());

test("a payee's tax number is for those who may download it, and each showing is audited", async () => {
  await clerk.post('/activity', { rows: [paymentRow('t1', { payee_indicator: 'S', payee_id: '990000001' })] });
  const path = '/report/payees?estate=21040&year=2018';
  const showings = async () => (await admin.get('/audit?search=unmask')).json.entries;
  expect((await viewer.get(path)).json.payees).toMatchObject([{ paid: '10.00', taxNumber: '*****0001' }]);
  expect((await viewer.get(`${path}&taxNumbers=true`)).status).toBe(403);
  expect(await showings()).toEqual([]);
  expect((await clerk.get(`${path}&taxNumbers=true`)).json.payees[0].taxNumber).toBe('990000001');
  expect(await showings()).toMatchObject([{ book: 'estate:21040', detail: { command: 'report payees', year: 2018 } }]);
});

describe("a fund's own export", () => {
  const mapping = (estate: string, word = 'payment') =>
    Buffer.from(`field,column,when,value\nid,Ref\nestate,,,${estate}\naction,Type\naction,,PMT,${word}\ndebit,Out\n`);
  const exported = (id: number, amount = '25.00') =>
    Buffer.from(`Ref,Claim,Date,Type,Out,Check,Payee\n${id},13456,2/1/2018,PMT,${amount},${id},BLAKE\n`);
  function form(parts: Record<string, Buffer>) {
    const data = new FormData();
    for (const [name, bytes] of Object.entries(parts))
      data.append(name, new Blob([new Uint8Array(bytes)]), `${name}.csv`);
    return data;
  }

  test('is drafted, previewed, mended and imported, with the file as it came archived too', async () => {
    const faulty = exported(7, '2S.00');
    const draft = await clerk.post('/activity/draft-mapping?name=x.csv', faulty);
    expect(draft.json).toMatchObject({ unfilled: ['id', 'estate'], untranslated: 1 });
    const preview = (file: Buffer) => clerk.post('/activity/preview', form({ file, mapping: mapping('21040') }));
    expect((await preview(faulty)).json.rows).toMatchObject([{ rejected: true, findings: [{ value: '2S.00' }] }]);

    const parts = { file: exported(7), mapping: mapping('21040'), unmended: faulty };
    const { batches } = (await clerk.post('/activity/import', form(parts))).json;
    expect(batches).toMatchObject([{ status: 'accepted' }]);
    const detail = (await clerk.get(`/batches/${batches[0].id}`)).json;
    for (const kept of ['mapping', 'unmended'] as const)
      expect((await clerk.get(detail[kept].url.replace('/api/v1', ''))).bytes).toEqual(parts[kept]);
    expect((await preview(exported(7))).json.rows[0].duplicate).toEqual({ kind: 'row', id: '7' });

    const outsider = await keyHolder(site, clerk.url, 'operator', '--estate', '30001');
    const seen = await outsider.post('/activity/preview', form({ file: exported(7), mapping: mapping('21040') }));
    expect(seen.json.totals.duplicates).toBe(0);
    expect((await outsider.post('/activity/import', form(parts))).json.batches[0].findingCounts).toEqual({
      'file.not-allowed': 1,
    });
  });

  test('is read with a saved mapping, which it keeps when that is changed or removed', async () => {
    const save = (bytes: Buffer) => admin.send('PUT', '/mappings/ours', bytes);
    const file = { name: 'export.csv', content: exported(8) };
    expect((await save(Buffer.from('field,column\namont,Out'))).json.detail).toContain('Is it amount?');
    await save(mapping('30002'));
    expect((await clerk.get('/mappings/ours')).json.rows).toContainEqual(expect.objectContaining({ value: '30002' }));
    const [waiting] = (await clerk.submit(file, '&mapping=ours')).json.batches;
    expect(waiting).toMatchObject({ status: 'held', book: 'estate:30002' });

    await save(mapping('21040'));
    const statusOf = async () => (await clerk.submit(file, '&mapping=ours')).json.batches[0].status;
    expect([await statusOf(), await statusOf()]).toEqual(['accepted', 'duplicate']);
    await save(mapping('21040', 'ao-expense'));
    expect(await statusOf()).toBe('rejected');

    await admin.send('DELETE', '/mappings/ours');
    expect((await clerk.get('/mappings')).json.mappings).toEqual([]);
    expect((await clerk.submit(file, '&mapping=ours')).json.detail).toContain('No mapping is saved as "ours"');
    const { batches } = (await admin.post('/estate/add', estateSettings('30002'))).json;
    expect(batches).toMatchObject([{ id: waiting.id, records: { total: 1, held: 1 } }]);
    expect((await clerk.get(`/submissions/${waiting.id}/mapping`)).bytes).toEqual(mapping('30002'));
    expect((await admin.post('/verify')).json.problems).toEqual([]);
  });

  test('is taken from a drop that names a mapping, where a UDS file is read as usual', async () => {
    const drop = {
      name: 'exports',
      kind: 'folder',
      limitedTo: ['estate:21040'],
      mapping: 'dropped',
      pollSeconds: 1,
      settleSeconds: 1,
    };
    expect((await admin.post('/drops', drop)).json.detail).toContain('No mapping is saved');
    await admin.send('PUT', '/mappings/dropped', mapping('21040'));
    await admin.post('/drops', drop);
    const claims = sampleFile('A');
    site.file('data/drops/exports/incoming/export.csv', exported(9));
    site.file(`data/drops/exports/incoming/${claims.name}`, claims.content);
    const statuses = await eventually('both files to be judged', async () => {
      const found = (await admin.get('/batches?search=drop+exports')).json.batches.map(
        (each: any) => `${each.type} ${each.status}`,
      );
      return found.length === 2 && !found.join().includes('working') ? found : undefined;
    });
    expect(statuses.sort()).toEqual(['A duplicate', 'activity accepted']);
  });
});
