import { bufferSource, memorySinks } from '@claimwire/bytes';
import { sampleFile } from '@claimwire/uds-records';
import { openZip, writeZip } from '@claimwire/zip';
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { eventually, ROOT, Site, type Running } from '../support';
import { Caller, estateSettings, keyHolder, paymentRow, startGateway } from '../support/gateway';

const SSN = '900123456';
const claims = sampleFile('A', [
  {},
  { claimNumber: '2' },
  { claimNumber: '3', coverageCode: '555120', claimantIdIndicator: 'S', claimantId: SSN },
]);

let site: Site, running: Running, api: Caller, scratch: string;

beforeAll(async () => {
  site = await Site.embedded();
  mkdirSync((scratch = join(site.directory, 'scratch')));
  const gateway = await startGateway(site, ['--today', '2018-07-27'], {
    CLAIMWIRE_UPLOAD_LIMIT_MB: '2',
    DATABASE_URL: site.postgres.url,
    TMPDIR: scratch,
  });
  [running, api] = [gateway.running, await keyHolder(site, gateway.url, 'administrator')];
});
afterAll(() => site.close());

const relative = (url: string) => url.replace('/api/v1', '');
const namesIn = async (zip: Buffer) => (await openZip(bufferSource('a.zip', zip))).entries.map(({ name }) => name);

function form(...files: [part: string, name: string, content: Buffer | string][]) {
  const parts = new FormData();
  for (const [part, name, content] of files) parts.append(part, new Blob([content]), name);
  return parts;
}

describe("a fund's month", () => {
  let batchId: number;

  test('a file for an unknown estate is held whole, and judged when the estate is set up', async () => {
    const { json } = await api.submit(claims);
    batchId = json.batches[0].id;
    expect((await api.get('/held')).json.batches).toMatchObject([{ id: batchId, records: 3 }]);
    expect((await api.post('/estate/add', estateSettings('21040'))).json.batches).toMatchObject([
      { id: batchId, status: 'partial', records: { total: 3, accepted: 2, rejected: 1, held: 0 } },
    ]);
  });

  test('a finding comes with its record, masked, and the original comes back whole', async () => {
    const { bytes, json } = await api.get(`/batches/${batchId}/findings?severity=error`);
    expect(json.findings).toMatchObject([{ line: 4, field: 'COVERAGE CODE', position: 11, length: 6 }]);
    expect(json.findings[0].record.slice(10, 16)).toBe('555120');
    expect(bytes.toString()).not.toContain(SSN);
    const original = await api.get(relative((await api.get(`/batches/${batchId}`)).json.original.url));
    expect(original.bytes).toEqual(claims.content);
    expect(original.headers.get('content-disposition')).toContain(`attachment; filename="${claims.name}"`);
  });

  test('a row of activity is posted once, however often it is sent, and a trial posts nothing', async () => {
    const rows = [paymentRow('a', { payee: '-ARDEN, "LEE"' })];
    for (const body of [{ rows }, { rows }, { rows: [paymentRow('b')], dryRun: true }])
      expect((await api.post('/activity', body)).status).toBe(200);
    const { totals, ledger } = (await api.get('/claim/show?estate=21040&claim=13456')).json;
    expect([totals.lossPaid, ledger[0].payee]).toEqual(['10.00', '-ARDEN, "LEE"']);
  });

  test("a batch's status follows the decisions on its held records", async () => {
    const over = (id: string) => paymentRow(id, { claim: '2', amount: '300001.00', check: id });
    const { id } = (await api.post('/activity', { rows: [over('71'), over('72')] })).json.batches[0];
    const { records } = (await api.get(`/held?batch=${id}`)).json;
    const standing = async (status: string) =>
      (await api.get(`/batches?status=${status}`)).json.batches.find((batch: any) => batch.id === id)?.records;
    expect(await standing('held')).toEqual({ total: 2, accepted: 0, rejected: 0, held: 2 });
    await api.post('/held/reject', { estate: '21040', record: records[0].id, reason: `Wrong person, ${SSN}` });
    expect(await standing('held')).toEqual({ total: 2, accepted: 0, rejected: 1, held: 1 });
    await api.post('/held/release', { estate: '21040', record: records[1].id, reason: 'Court order' });
    expect(await standing('partial')).toEqual({ total: 2, accepted: 1, rejected: 1, held: 0 });
  });

  test('a report is issued once, and is the same by its link and in the answer', async () => {
    const period = { estate: '21040', through: '2018-01-31' };
    const { outputs } = (await api.post('/report/c', period)).json;
    const { bytes } = await api.get(relative(outputs[0].url));
    expect(bytes.toString().slice(0, 34)).toBe('HEADER02            21040CNY10CA01');
    expect((await api.post('/report/c', { ...period, download: true })).bytes).toEqual(bytes);
    expect(await namesIn((await api.get('/report/loss-run?estate=21040&download=true')).bytes)).toEqual(
      expect.arrayContaining([expect.stringMatching(/\.csv$/), expect.stringMatching(/\.xlsx$/)]),
    );
  });

  test('the audit log has who decided, changed and downloaded what, from the command line too', async () => {
    await site.json('estate', 'set', '21040', '--name', 'Renamed');
    await api.post('/held/reject', { estate: '21040', record: 999, reason: 'None' });
    const { entries } = (await api.get('/audit?search=estate:21040')).json;
    const actor = 'key 1 (administrator)';
    const entry = (action: string, detail: object, more = {}) =>
      expect.objectContaining({ actor, action, detail: expect.objectContaining(detail), ...more });
    expect(entries).toEqual(
      expect.arrayContaining([
        entry('estate add', { cap: '300000.00' }),
        entry('submit', { file: claims.name }),
        entry('download', { file: claims.name }, { address: '127.0.0.1' }),
        entry('download', { command: 'report loss-run' }),
        entry('held release', { reason: 'Court order' }),
        entry('held reject', { reason: 'Wrong person, *****3456' }),
        entry('held reject', { refused: expect.stringContaining('999 is not held') }),
        entry('estate set', { name: 'Renamed' }, { actor: 'command line' }),
      ]),
    );
  });

  test.each([
    ['/batches', 'batches'],
    ['/audit', 'entries'],
  ])('pages of %s give every row once', async (path, list) => {
    const all = (await api.get(`${path}?limit=1000`)).json[list];
    const paged = [];
    for (let after = ''; after !== '&after=null';) {
      const { json } = await api.get(`${path}?limit=2${after}`);
      paged.push(...json[list]);
      after = `&after=${json.next}`;
    }
    expect(all.length).toBeGreaterThan(4);
    expect(paged).toEqual(all);
  });

  test('answers are what the OpenAPI document says', async () => {
    const { paths } = (await api.get('/openapi.json')).json;
    const ajv = addFormats(new Ajv({ allowUnionTypes: true }));
    const reads = Object.entries<any>(paths).filter(
      ([, { get }]) =>
        get?.responses[200].content['application/json'] &&
        !get.parameters.some((each: any) => each.required && each.name !== 'id'),
    );
    expect(reads.length).toBeGreaterThan(15);
    for (const [path, { get }] of reads) {
      const { json } = await api.get(relative(path).replace('{id}', String(batchId)));
      // One path serves several forms of a command, so the document can't call any one parameter needed.
      if (json.status === 400 && get.tags[0] === 'Operations') continue;
      ajv.validate(get.responses[200].content['application/json'].schema, json);
      expect([path, ajv.errors]).toEqual([path, null]);
    }
  });
});

test('eDAS is posted and answered in one call', async () => {
  const { status, headers, bytes } = await api.post(
    '/edas',
    readFileSync(join(ROOT, 'samples', 'edas', '1-people.xml')),
  );
  expect([status, headers.get('content-type'), headers.get('claimwire-status')]).toEqual([
    200,
    'application/xml',
    'accepted',
  ]);
  expect(bytes.toString()).toMatch(/<AGENT[ >].*<TRANSACTION_FLAG>Y</s);
  expect((await api.post('/edas', Buffer.from('hello'))).json.detail).toMatch(/not one eDAS file/);
});

test('a submission that is not waited for can be followed', async () => {
  const { headers } = await api.post('/batches?name=later.txt', Buffer.from('hello'));
  const { status, json } = await api.get(`${relative(String(headers.get('location')))}?wait=60`);
  expect([status, json.batches[0].file, json.batches[0].status]).toEqual([200, 'later.txt', 'rejected']);
});

test('a dead letter shows in the overview, and is replayed or withdrawn', async () => {
  const eventOf = (submissionId: number) => ({ version: 1, type: 'file.answered', submissionId });
  for (const id of [1, 2])
    await site.sql(
      `insert into dead_letters (service, submission_id, event, error) values ('validator', $1, $2, 'Disk full')`,
      [id, eventOf(id)],
    );
  expect((await api.get('/overview')).json.stages[1]).toMatchObject({ name: 'validator', failures: 2, backlog: 0 });
  const [first, second] = (await api.get('/dead-letters')).json.deadLetters;
  await api.post(`/dead-letters/${first.id}/replay`);
  await api.post(`/dead-letters/${second.id}/withdraw`, { reason: 'Not wanted' });
  expect(
    await site.sql('select withdrawn_because as why from dead_letters where replayed_at is not null order by id'),
  ).toEqual([{ why: null }, { why: 'Not wanted' }]);
});

test('verify finds the books sound, until a held record goes missing', async () => {
  expect((await api.post('/verify')).json).toMatchObject({ sound: true, problems: [] });
  await site.sql(`delete from holds where outcome = 'rejected'`);
  expect((await api.post('/verify')).json).toMatchObject({
    sound: false,
    problems: [expect.stringMatching(/held 2 records/), expect.stringMatching(/changed outside Claimwire/)],
  });
});

test('a webhook is added, tested and removed, and its secret never comes back', async () => {
  const signatures: unknown[] = [];
  const hook = createServer(({ headers }, response) =>
    response.end(String(signatures.push(headers['webhook-signature']))),
  );
  await once(hook.listen(0, '127.0.0.1'), 'listening');
  const [url, secret] = [
    `http://127.0.0.1:${(hook.address() as AddressInfo).port}/`,
    'a signing secret that is long enough',
  ];
  const replies = [
    await api.post('/targets', { name: 'hook', kind: 'webhook', url, secret, events: ['drop.failed'] }),
    await api.post('/targets/hook/test'),
    await api.send('PATCH', '/targets/hook', { paused: true }),
    await api.get('/targets'),
    await api.send('DELETE', '/targets/hook'),
    await api.get('/audit'),
  ];
  hook.close();
  expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(200));
  expect([signatures, replies[3].json.targets[0].state]).toEqual([[expect.stringMatching(/^v1,/)], 'paused']);
  expect(replies.map(({ bytes }) => bytes).join()).not.toContain(secret);
});

test("the API can't point a drop at the server's own files or variables", async () => {
  const drop = { name: 'mine', kind: 'folder', limitedTo: ['estate:21040'] };
  for (const more of [{ path: scratch }, { kind: 'sftp', password: { env: 'TMPDIR' } }])
    expect((await api.post('/drops', { ...drop, ...more })).json.detail).toMatch(/^Only the command line/);
});

test('the probes and the metrics need no key', async () => {
  for (const path of ['healthz', 'readyz']) expect((await fetch(`${api.url}/${path}`)).status).toBe(200);
  expect(await (await fetch(`${api.url}/metrics`)).text()).toContain('claimwire_database_up 1');
});

test('a reference table is loaded, and a rule explained', async () => {
  const { loaded } = (
    await api.post('/reference?name=providers.csv', readFileSync(join(ROOT, 'samples', 'das', 'providers.csv')))
  ).json;
  expect(
    (await api.get('/reference')).json.tables.find(({ table }: any) => table === loaded[0].table).versions,
  ).toHaveLength(1);
  expect((await api.get('/rules/uds.coverage.unknown')).json).toMatchObject({
    severity: 'error',
    source: expect.stringContaining('UDS'),
  });
});

describe("work on the caller's own file", () => {
  const good = sampleFile('A', [{}, { claimNumber: '2' }]);

  test('check judges a file or a ZIP, and show masks', async () => {
    const files = new Map<string, Buffer>();
    await writeZip(await memorySinks(files)('a.zip'), [bufferSource(claims.name, claims.content)]);
    for (const [name, content] of [
      [claims.name, claims.content],
      ['a.zip', files.get('a.zip')],
    ] as const)
      expect((await api.post(`/check?name=${name}`, content)).json.batches).toMatchObject([
        { file: claims.name, status: 'partial' },
      ]);
    const { json, bytes } = await api.post(`/show?name=${claims.name}&lines=4`, claims.content);
    expect(json.records[0].fields.filter(({ problem }: any) => problem)).toMatchObject([{ name: 'COVERAGE CODE' }]);
    expect(bytes.toString()).not.toContain(SSN);
  });

  test('convert goes to CSV and back, by a mapping too, and split gives a ZIP', async () => {
    const csv = (await api.post('/convert?to=csv', form(['file', good.name, good.content]))).bytes.toString();
    const toUds = '/convert?to=uds&type=A&estate=21040&sender=CA01&recipient=NY10&batch=1&prepared=2018-01-01';
    expect((await api.post(toUds, form(['file', 'a.csv', csv]))).bytes).toEqual(good.content);
    const mapped = await api.post(
      toUds,
      form(['file', 'a.csv', csv], ['mapping', 'm.csv', 'field,when,value\npolicyNumber,HO-1001,HO-2002\n']),
    );
    expect(mapped.bytes.toString()).toBe(good.content.toString().replaceAll('HO-1001', 'HO-2002'));
    expect(await namesIn((await api.post('/split?parts=2', form(['file', good.name, good.content]))).bytes)).toEqual([
      '21040ACA01NY1000220180101.txt',
      '21040ACA01NY1000320180101.txt',
    ]);
  });
});

describe('bad requests', () => {
  const big = Buffer.alloc(2 * 2 ** 20 + 1, 'a');
  const asJson = (text: string) =>
    api.with({ 'content-type': 'application/json' }).post('/activity', Buffer.from(text));

  test.each<[string, () => Promise<any>, number, RegExp]>([
    ['a misspelt option', () => api.post('/batches?name=a&dryrun=true', claims.content), 400, /dryrun/],
    ['a missing name', () => api.post('/batches', claims.content), 400, /^name: It is needed/],
    [
      'an option in the wrong place',
      () => api.post('/activity?dryRun=true', { rows: [paymentRow('c')] }),
      400,
      /JSON body/,
    ],
    ['an amount as a float', () => api.post('/activity', { rows: [{ amount: 1.1 }] }), 400, /rows\.0\.amount/],
    ['a false date', () => api.get('/balances?estate=21040&asOf=2018-02-30'), 400, /^asOf must be a real date/],
    ['the year zero', () => api.get('/batches?from=0000-01-01'), 400, /^from/],
    ['an id out of range', () => api.get('/batches/99999999999'), 400, /^id/],
    ['a batch that is not there', () => api.get('/batches/9999'), 404, /9999/],
    ['a route that is not there', () => api.get('/nothing'), 404, /openapi/],
    ['a broken address', () => api.get('/rules/%zz'), 400, /malformed/],
    ['a NUL', () => api.get('/batches?search=%00'), 400, /NUL/],
    ['half a character', () => api.post('/estate/set', { naic: '21040', name: '\ud800' }), 400, /broken character/],
    ['broken JSON', () => asJson('{"rows":'), 400, /not valid JSON/],
    ['deep JSON', () => asJson(`{"rows":${'['.repeat(100_000)}${']'.repeat(100_000)}}`), 400, /16 deep/],
    ['long JSON', () => asJson(' '.repeat(2 ** 20 + 1)), 413, /1 MB/],
    ['a large file', () => api.post('/batches?name=a', big), 413, /2 MB/],
    ['a large form', () => api.post('/convert?to=csv', form(['file', 'a', big])), 413, /2 MB/],
    ['a form in place of a file', () => api.post('/batches?name=a', form(['file', 'a', 'a'])), 415, /--data-binary/],
    ['a file in place of a form', () => api.post('/split?parts=2', claims.content), 415, /-F file/],
    [
      'a broken form',
      () =>
        api
          .with({ 'content-type': 'multipart/form-data; boundary=x' })
          .post(
            '/split?parts=2',
            Buffer.from('--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nab'),
          ),
      400,
      /malformed/,
    ],
    ['what the books refuse', () => api.get('/claim/show?estate=21040&claim=404'), 422, /404/],
  ])('%s is named', async (_, send, status, detail) => {
    expect((await send()).json).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });

  test('an upload that grows too large, or is cut off, is not taken in', async () => {
    const begin = () =>
      request(`${api.url}/api/v1/batches?name=unfinished`, { method: 'POST', headers: api.headers }).on(
        'error',
        () => undefined,
      );
    const partials = () => readdirSync(join(site.data, 'archive', 'incoming')).length;
    const [large, cut] = [begin(), begin()];
    large.write(big);
    expect((await once(large, 'response'))[0].statusCode).toBe(413);
    large.destroy();
    cut.write(claims.content);
    await eventually('the upload to begin', () => partials() === 1);
    cut.destroy();
    await eventually('the partial file to go', () => partials() === 0, 10_000);
    expect(await site.sql(`select from submissions where name = 'unfinished'`)).toEqual([]);
  });

  test('leave no scratch file behind, and none counts as our fault', async () => {
    await eventually('the scratch folder to empty', () => readdirSync(scratch).length === 0, 10_000);
    expect(running.stderr).not.toContain('"level":"error"');
  });
});
