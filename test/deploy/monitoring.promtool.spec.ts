import { addDrop, addTarget } from '@claimwire/drops';
import { metricsText, type Installation } from '@claimwire/installation';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addEstate, eventually, ROOT, Site, udsSample } from '../support';
import { installationOf } from '../support/installation';

const monitoring = (name: string) => join(ROOT, 'deploy', 'monitoring', name);
const rules = readFileSync(monitoring('alerts.yml'), 'utf8');
const manual = readFileSync(join(ROOT, 'docs', 'running', 'operations.md'), 'utf8');
const dashboard = JSON.parse(readFileSync(monitoring('grafana/dashboards/claimwire.json'), 'utf8'));

const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const alerts = found(rules, /alert: (\w+)/g);
const panelQueries: string[] = dashboard.panels
  .flatMap((panel: any) => panel.targets ?? [])
  .map(({ expr }: any) => expr);
const queries = [...found(rules, /expr: (.*)/g), ...panelQueries];

function promtool(args: string[], input?: string) {
  const { status, stdout, stderr, error } = spawnSync('promtool', args, { input, encoding: 'utf8' });
  if (status !== 0) throw new Error(`promtool ${args.join(' ')}: ${error ?? stdout + stderr}`);
  return stdout;
}

let site: Site, installation: Installation, metrics: string;
const valueOf = (series: string) =>
  Number(
    metrics
      .split('\n')
      .find((line) => line.startsWith(`claimwire_${series} `))
      ?.split(' ')
      .at(-1),
  );

/** Plays one scrape to Prometheus's own engine for over a day, and fails unless just these alerts then fire. */
function expectFiring(scrape: string, firing: string[], up = 1) {
  const samples = [...scrape.matchAll(/^(claimwire_.*) (\S+)$/gm), ['', 'up{job="claimwire"}', up]];
  const query = {
    expr: 'group by (alertname) (ALERTS{alertstate="firing"})',
    eval_time: '26h',
    exp_samples: firing.map((name) => ({ labels: `{alertname="${name}"}`, value: 1 })),
  };
  const input = samples.map(([, series, value]) => ({
    series,
    values: `${value}${String(value).includes('+') ? '' : '+0'}x330`,
  }));
  const plan = {
    rule_files: [monitoring('alerts.yml')],
    evaluation_interval: '5m',
    tests: [{ interval: '5m', input_series: input, promql_expr_test: [query] }],
  };
  expect(promtool(['test', 'rules', site.file('plan.yml', JSON.stringify(plan))])).toContain('SUCCESS');
}

beforeAll(async () => {
  site = await Site.embedded();
  site.env.CLAIMWIRE_TODAY = '2018-06-04';
  await addEstate(site, '21040', 'fund', '2018-05-01');
  installation = await installationOf(site);
  const by = { actor: 'user admin' };
  await addDrop(installation, by, { name: 'ca', kind: 'folder', limitedTo: ['estate:21040'], settleSeconds: 1 });
  const hook = { url: 'http://127.0.0.1/unused', secret: 'a-synthetic-secret', paused: true };
  await addTarget(installation, by, { name: 'hook', kind: 'webhook', ...hook });
  site.file('data/drops/ca/incoming/a.txt', readFileSync(udsSample('21040ACA01NY1000520180604.txt')));
  const server = site.start(['serve', '--port', '0']);
  const port = await server.ready();
  await eventually(
    'the answers',
    async () => (await site.sql('select from deliveries where delivered_at is not null')).length === 3,
  );
  metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  await server.stop();
});
afterAll(async () => {
  await installation?.close();
  await site.close();
});

test("promtool accepts the configuration, the rules, the dashboard's queries and the metrics", () => {
  expect(promtool(['check', 'config', monitoring('prometheus.yml')])).toContain(`${alerts.length} rules found`);
  const groups = [{ name: 'panels', rules: panelQueries.map((expr, at) => ({ record: `panel:${at}`, expr })) }];
  expect(promtool(['check', 'rules', site.file('panels.yml', JSON.stringify({ groups }))])).toContain('SUCCESS');
  promtool(['check', 'metrics'], metrics);
});

test('every metric that a rule or a panel uses is exported, with the labels that it is used by', () => {
  expect(queries).toHaveLength(alerts.length + panelQueries.length);
  for (const query of queries) {
    const names = found(query.replace(/\{.*?\}|by \(.*?\)|\[\w+\]/g, ''), /\b([a-z]\w*)\b(?! *\()/g);
    const labels = [
      ...found(query, /by \((.*?)\)/g).flatMap((list) => list.split(', ')),
      ...found(query, /\{(\w+="\w+")/g),
    ];
    // Prometheus itself adds `up` and `job`.
    for (const name of names.filter((word) => !['up', 'or', 'bool'].includes(word))) {
      const series = metrics.split('\n').filter((line) => line.split(/[{ ]/)[0] === name);
      const missing = labels.filter((label) => !label.startsWith('job') && !series.join().includes(label));
      expect({ name, exported: series.length > 0, missing }).toEqual({ name, exported: true, missing: [] });
    }
  }
});

test('the manual has a section for each alert, and a row for each metric', () => {
  expect(found(manual, /^### (Claimwire\w+)$/gm)).toEqual(alerts);
  expect(found(rules, /operations\.md#(\w+)/g)).toEqual(alerts.map((name) => name.toLowerCase()));
  expect(found(metrics, /^# TYPE claimwire_(\w+)/gm).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test('the figures are those of one instruction, and one file with a good record and a bad one', () => {
  const sender = 'sender="drop ca",standard="uds"';
  const expected = {
    'files_total{sender="drop ca"}': 1,
    [`batches_total{${sender},status="partial"}`]: 1,
    [`batches_total{${sender},status="rejected"}`]: 0,
    [`records_total{${sender},outcome="accepted"}`]: 1,
    [`records_total{${sender},outcome="rejected"}`]: 1,
    'deliveries_total{drop="ca"}': 3,
    'reports_due{estate="21040",status="due"}': 1,
    'reports_due{estate="21040",status="overdue"}': 0,
  };
  for (const stage of ['ingest', 'validator', 'rules', 'ledger', 'reports'])
    Object.assign(expected, { [`stage_done_total{stage="${stage}"}`]: 2, [`stage_backlog{stage="${stage}"}`]: 0 });
  expect(Object.fromEntries(Object.keys(expected).map((series) => [series, valueOf(series)]))).toEqual(expected);
});

/** The test's machine may have a full disk. */
const withFreeDisk = (scrape: string, share: number) =>
  scrape.replace(/^(claimwire_archive_free_bytes) .*/m, `$1 ${Math.round(share * valueOf('archive_disk_bytes'))}`);

test('no alert fires while all is well, and each fires on its trouble', async () => {
  expectFiring(withFreeDisk(metrics, 0.5), []);
  await site.sql(`
    insert into submissions (name, sha256, size, type, origin, options, today, time, received_at)
      values ('stalled', '', 0, '', 'user someone', '{}', now(), '', now() - interval '1 hour');
    insert into outbox (service, owner, event, created_at) values ('validator', 0, '{}', now() - interval '1 hour');
    insert into dead_letters (service, event, error) values ('ledger', '{}', 'It failed.');
    insert into backups (begun_at, path, error) values (now() - interval '3 days', '', null), (now(), '', 'It failed.');
    update judgements set status = 'rejected', waiting = true;
    update drop_sweeps set failing_since = now(), waiting = 1, watched_at = now() - interval '1 hour';
    update deliveries set delivered_at = null, next_try_at = now(), queued_at = now() - interval '1 hour';
    update notification_targets set settings = settings::jsonb || '{"paused": false}';
    insert into notifications (target_id, subject_key, notice, error) select id, '', '{}', 'It failed.' from notification_targets`);
  installation.settings.today = '2018-06-16';
  const troubled = (await metricsText(installation)).replace(/^(claimwire_handler_failures_total.*) 0$/m, '$1 0+10');
  expect(troubled).toContain('claimwire_files_total{sender="console"} 1');
  expectFiring(
    withFreeDisk(troubled, 0.05),
    alerts.filter((name) => !name.endsWith('Down')),
  );

  await site.sql('alter table submissions rename to unreadable');
  expectFiring(withFreeDisk(await metricsText(installation), 0.5), ['ClaimwireDatabaseDown', 'ClaimwireDown'], 0);
});
