import { sampleFile } from '@claimwire/uds-records';
import { Site } from '../support';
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
