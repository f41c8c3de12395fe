import { standards } from '@claimwire/cli/standards';
import { roles, type Operation } from '@claimwire/standard';
import { sampleFile } from '@claimwire/uds-records';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Site } from '../support';
import { Caller, estateSettings, keyHolder, paymentRow, startGateway } from '../support/gateway';

/**
 * What a caller from another estate meets. `refused`: a 403. `filtered`: a list without a trace of ours.
 * `rejected`: a verdict that keeps nothing. `open`: the route touches no book.
 */
type Elsewhere = 'refused' | 'filtered' | 'rejected' | 'open';

// prettier-ignore
const OWN_ROUTES: Record<string, [role: string, Elsewhere]> = {
  'POST /batches':                        ['submitter', 'rejected'],
  'POST /edas':                           ['submitter', 'rejected'],
  'POST /activity':                       ['submitter', 'rejected'],
  'POST /activity/import':                ['submitter', 'rejected'],
  'POST /activity/draft-mapping':         ['submitter', 'open'],
  'POST /activity/preview':               ['submitter', 'open'],
  'GET /mappings':                        ['submitter', 'open'],
  'GET /mappings/{name}':                 ['submitter', 'open'],
  'PUT /mappings/{name}':                 ['operator', 'refused'],
  'DELETE /mappings/{name}':              ['operator', 'refused'],
  'GET /submissions/{id}/mapping':        ['submitter', 'refused'],
  'GET /submissions/{id}/unmended':       ['submitter', 'refused'],
  'GET /submissions/{id}':                ['viewer', 'refused'],
  'GET /submissions/{id}/original':       ['submitter', 'refused'],
  'GET /submissions/{id}/outputs/{name}': ['submitter', 'refused'],
  'GET /batches':                         ['viewer', 'filtered'],
  'GET /batches/{id}':                    ['viewer', 'refused'],
  'GET /batches/{id}/findings':           ['viewer', 'refused'],
  'GET /held':                            ['viewer', 'filtered'],
  'GET /reports':                         ['viewer', 'filtered'],
  'GET /books':                           ['viewer', 'filtered'],
  'GET /rejections':                      ['viewer', 'refused'],
  'GET /overview':                        ['viewer', 'filtered'],
  'GET /audit':                           ['administrator', 'filtered'],
  'GET /operations':                      ['viewer', 'open'],
  'POST /check':                          ['submitter', 'open'],
  'POST /show':                           ['submitter', 'open'],
  'POST /convert':                        ['submitter', 'open'],
  'POST /split':                          ['submitter', 'open'],
  'POST /rate/lrp':                       ['submitter', 'open'],
  'GET /rules':                           ['viewer', 'open'],
  'GET /rules/{code}':                    ['viewer', 'open'],
  'GET /reference':                       ['viewer', 'open'],
  'POST /reference':                      ['administrator', 'refused'],
  'GET /drops':                           ['operator', 'filtered'],
  'POST /drops':                          ['administrator', 'refused'],
  'PATCH /drops/{name}':                  ['administrator', 'refused'],
  'DELETE /drops/{name}':                 ['administrator', 'refused'],
  'POST /drops/{name}/test':              ['administrator', 'refused'],
  'POST /host-keys':                      ['administrator', 'refused'],
  'GET /deliveries':                      ['viewer', 'filtered'],
  'POST /submissions/{id}/deliver':       ['operator', 'refused'],
  'POST /deliveries/{id}/retry':          ['operator', 'refused'],
  'POST /deliveries/{id}/cancel':         ['operator', 'refused'],
  'GET /targets':                         ['administrator', 'refused'],
  'POST /targets':                        ['administrator', 'refused'],
  'PATCH /targets/{name}':                ['administrator', 'refused'],
  'DELETE /targets/{name}':               ['administrator', 'refused'],
  'POST /targets/{name}/test':            ['administrator', 'refused'],
  'GET /dead-letters':                    ['operator', 'refused'],
  'POST /dead-letters/{id}/replay':       ['operator', 'refused'],
  'POST /dead-letters/{id}/withdraw':     ['operator', 'refused'],
  'POST /verify':                         ['operator', 'refused'],
  'POST /resume':                         ['operator', 'refused'],
  'GET /session':                         ['viewer', 'open'],
  'DELETE /session':                      ['viewer', 'open'],
  'POST /session/password':               ['viewer', 'open'],
  'GET /users':                           ['administrator', 'refused'],
  'POST /users':                          ['administrator', 'refused'],
  'PATCH /users/{name}':                  ['administrator', 'refused'],
  'POST /users/{name}/link':              ['administrator', 'refused'],
  'GET /keys':                            ['administrator', 'refused'],
  'POST /keys':                           ['administrator', 'refused'],
  'DELETE /keys/{id}':                    ['administrator', 'refused'],
};
const PUBLIC_ROUTES = [
  'POST /session',
  'GET /session/ways',
  'POST /session/provider',
  'POST /session/provider/answer',
  'POST /invitation',
  'POST /invitation/accept',
  'GET /openapi.json',
];

const KNOWN: Record<string, string> = {
  estate: '21040',
  naic: '21040',
  provider: 'AB',
  year: '2019',
  us: 'NY10',
  coverage: '635005',
};
const OWN_ARGS: Record<string, Probe['args']> = { 'GET /rejections': { book: 'provider:AB:2019' } };
const BY_TYPE = { text: '1', date: '2018-01-31', money: '1.00', integer: '1', flag: 'true' };

interface Probe {
  route: string;
  role: string;
  elsewhere: Elsewhere;
  args?: Record<string, string>;
}

function probeOf({ kind, command, role, parameters, book }: Operation): Probe {
  const needed = parameters.filter(({ required }) => required);
  const args = Object.fromEntries(
    needed.map(({ name, type, choices }) => [name, KNOWN[name] ?? choices?.[0] ?? BY_TYPE[type]]),
  );
  const route = `${kind === 'query' ? 'GET' : 'POST'} /${command.replaceAll(' ', '/')}`;
  return { route, role, args, elsewhere: book(args).endsWith(':') ? 'filtered' : 'refused' };
}

const probes: Probe[] = [
  ...Object.entries(OWN_ROUTES).map(([route, [role, elsewhere]]) => ({
    route,
    role,
    elsewhere,
    args: OWN_ARGS[route],
  })),
  ...standards.flatMap(({ operations }) => operations.map(probeOf)),
];
const claims = sampleFile('A', [{}, { claimNumber: '2', coverageCode: '555120' }]);
const agents = readFileSync(join(ROOT, 'samples', 'edas', '1-people.xml'));

let site: Site, stranger: Caller, outsider: Caller;
const holders: Record<string, Caller> = {};
let batchId: number, submissionId: number, deliveryId: number;

beforeAll(async () => {
  site = await Site.embedded();
  ({ stranger } = await startGateway(site, ['--today', '2018-07-27']));
  const admin = await keyHolder(site, stranger.url, 'administrator');
  const holder = async (role: string, limitedTo: string[] | null) =>
    stranger.with({
      authorization: `Bearer ${(await admin.post('/keys', { name: role, role, limitedTo })).json.secret}`,
    });
  for (const role of roles) holders[role] = await holder(role, null);
  outsider = await holder('administrator', ['estate:30001', 'provider:ZZ']);
  for (const naic of ['21040', '30001']) await admin.post('/estate/add', estateSettings(naic));
  const { submissions, batches } = (await admin.submit(claims)).json;
  [submissionId, batchId] = [submissions[0].id, batches[0].id];
  await admin.post('/activity', { rows: [paymentRow('held', { claim: '999' })] });
  await admin.post('/report/c', { estate: '21040', through: '2018-01-31' });
  await admin.post('/drops', { name: 'receiver', kind: 'folder', limitedTo: ['estate:21040'], recipients: ['CA01'] });
  const [report] = (await admin.get('/reports')).json.reports;
  deliveryId = (await admin.post(`/submissions/${report.submissionId}/deliver`)).json.deliveries[0].id;
});
afterAll(() => site.close());

function send(caller: Caller, { route, args }: Probe) {
  const [method, pattern] = route.split(' ');
  const path = pattern
    .replace(
      '{id}',
      String({ batches: batchId, submissions: submissionId, deliveries: deliveryId }[pattern.split('/')[1]] ?? 999),
    )
    .replace(/\{\w+\}/, `${claims.name}.findings.csv`);
  // Where the body is files, the parameters go in the address.
  if (route === 'POST /estate/move-in') return caller.post(`${path}?${new URLSearchParams(args)}`, new FormData());
  return method === 'GET' ? caller.get(`${path}?${new URLSearchParams(args)}`) : caller.send(method, path, args);
}

/** The routes at which the caller did not get this status as a problem. */
async function exceptions(tried: Probe[], callerFor: (probe: Probe) => Caller, expected: number) {
  expect(tried.length).toBeGreaterThan(10);
  const odd: string[] = [];
  for (const probe of tried) {
    const { status, headers, json } = await send(callerFor(probe), probe);
    const isProblem = headers.get('content-type')?.startsWith('application/problem+json') && json.status === status;
    if (status !== expected || !isProblem) odd.push(`${probe.route}: ${status} ${json?.detail}`);
  }
  return odd;
}

test('these tests know every route that the OpenAPI document lists', async () => {
  const { paths } = (await stranger.get('/openapi.json')).json;
  const listed = Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace('/api/v1', '')}`),
  );
  expect(listed.sort()).toEqual([...new Set([...PUBLIC_ROUTES, ...probes.map(({ route }) => route)])].sort());
});

test('every route refuses a caller with no credentials, or with false ones', async () => {
  for (const caller of [
    stranger,
    stranger.with({ authorization: 'Bearer cwk_guess' }),
    stranger.with({ cookie: 'claimwire_session=guess' }),
  ])
    expect(await exceptions(probes, () => caller, 401)).toEqual([]);
});

test('every route refuses the role just below its own', async () => {
  const below = ({ role }: Probe) => holders[roles[roles.indexOf(role as never) - 1]];
  expect(
    await exceptions(
      probes.filter(({ role }) => role !== 'viewer'),
      below,
      403,
    ),
  ).toEqual([]);
});

test('a viewer can download no file of any operation', async () => {
  const downloads = standards.flatMap(({ operations }) =>
    operations.filter(({ writesFiles }) => writesFiles).map(probeOf),
  );
  const asked = downloads.map((probe) => ({ ...probe, args: { ...probe.args, download: 'true' } }));
  expect(await exceptions(asked, () => holders.viewer, 403)).toEqual([]);
});

describe('an administrator of another estate', () => {
  const meets = (what: Elsewhere) => probes.filter(({ elsewhere }) => elsewhere === what);

  test('is refused wherever a route names our book, or concerns the whole installation', async () => {
    expect(await exceptions(meets('refused'), () => outsider, 403)).toEqual([]);
    for (const path of ['/batches', '/held', '/reports', '/deliveries'])
      expect((await outsider.get(`${path}?book=estate:21040`)).status).toBe(403);
  });

  test('finds no trace of our book in any list', async () => {
    const traces = async (caller: Caller) => {
      const found: string[] = [];
      for (const probe of meets('filtered')) {
        const { status, bytes } = await send(
          caller,
          probe.route === 'GET /audit' ? { ...probe, args: { limit: '1000' } } : probe,
        );
        expect(status).toBe(200);
        if (/estate:21040|"21040"|"heldRecords":1/.test(bytes.toString())) found.push(probe.route);
      }
      return found;
    };
    expect(await traces(holders.administrator)).toEqual(meets('filtered').map(({ route }) => route));
    expect(await traces(outsider)).toEqual([]);
  });

  test('has every file for our books rejected, and can read why', async () => {
    const stored = () =>
      site.sql('select (select count(*) from records) as records, (select count(*) from journal) as entries');
    const before = await stored();
    const replies = [
      await outsider.submit(sampleFile('A', [{ claimNumber: '77' }], { batchNumber: 2 })),
      await outsider.post('/activity', { rows: [paymentRow('foreign')] }),
      await outsider.post('/edas', agents),
    ];
    for (const { headers } of replies) {
      const { batches } = (await outsider.get(String(headers.get('location')).replace('/api/v1', ''))).json;
      expect(batches).toMatchObject([{ status: 'rejected', findingCounts: { 'file.not-allowed': 1 } }]);
    }
    expect(await stored()).toEqual(before);
  });

  test('sees their own batch of a file that mixes estates, but not the file', async () => {
    const rows = [paymentRow('ours', { date: '2018-02-02' }), paymentRow('theirs', { estate: '30001', amount: 'x' })];
    const { submissions, batches } = (await holders.submitter.post('/activity', { rows })).json;
    const theirs = batches.find(({ book }: any) => book === 'estate:30001');
    expect((await outsider.get(`/batches/${theirs.id}`)).json).toMatchObject({
      status: 'rejected',
      original: null,
      outputs: [],
    });
    for (const path of ['', '/original', '/outputs/activity.csv.findings.csv'])
      expect((await outsider.get(`/submissions/${submissions[0].id}${path}`)).status).toBe(403);
  });
});

test("an instruction's outcome is only for those who could have given it", async () => {
  const { headers } = await holders.administrator.post('/estate/set', { naic: '21040', name: 'Renamed' });
  const path = String(headers.get('location')).replace('/api/v1', '');
  expect((await holders.operator.get(path)).status).toBe(403);
  expect((await holders.administrator.get(path)).json.outcome.estate.name).toBe('Renamed');
});

test('every route lets in its own role, and none fails on what little it is given', async () => {
  const odd: string[] = [];
  for (const probe of probes) {
    const { status } = await send(holders[probe.role], probe);
    if (![200, 400, 404, 415, 422].includes(status)) odd.push(`${probe.route}: ${status}`);
  }
  expect(odd).toEqual([]);
});
