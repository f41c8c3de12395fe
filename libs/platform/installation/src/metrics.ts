import { handlerTallies } from '@claimwire/events';
import { describeError, stages } from '@claimwire/settings';
import { statfs } from 'node:fs/promises';
import type { Registry } from 'prom-client';
import type { Installation } from './installation';
import { metricQueries } from './metric-queries';
import { reportsDue } from './reports-due';

/** The content type of `metricsText`. */
export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

type Sample = [labels: Record<string, string>, value: number];
type Add = (name: string, help: string, labelNames: readonly string[], samples: readonly Sample[]) => void;

/** Gauges that prom-client names as counters, which promtool faults. */
const MISNAMED = ['nodejs_active_handles_total', 'nodejs_active_requests_total', 'nodejs_active_resources_total'];

const scrapes = new WeakMap<Installation, Promise<string>>();
let nodeMetrics: Registry | undefined;

/**
 * The body of `/metrics`, in Prometheus's text format. Most figures are read from Postgres, so they are the same in
 * every process and survive a restart. If Postgres is down, the rest are still given, with `claimwire_database_up 0`.
 */
export function metricsText(installation: Installation): Promise<string> {
  // Scrapes that overlap share one reading, so that a flood of them can't fill the pool.
  const scrape = scrapes.get(installation) ?? measure(installation).finally(() => scrapes.delete(installation));
  scrapes.set(installation, scrape);
  return scrape;
}

async function measure(installation: Installation): Promise<string> {
  const { collectDefaultMetrics, Counter, Gauge, Registry } = await import('prom-client');
  if (!nodeMetrics) {
    collectDefaultMetrics({ register: (nodeMetrics = new Registry()) });
    for (const name of MISNAMED) nodeMetrics.removeSingleMetric(name);
  }
  const registry = new Registry();
  const add: Add = (name, help, labelNames, samples) => {
    const options = { name: `claimwire_${name}`, help, labelNames, registers: [registry] };
    const metric = name.endsWith('_total') ? new Counter(options) : new Gauge(options);
    for (const [labels, value] of samples) metric.inc(labels, value);
  };
  const up = await addStored(installation, add).then(
    () => 1,
    (error: unknown) => {
      installation.log.warn({ error: describeError(error) }, 'The metrics could not be read from the database.');
      return 0;
    },
  );
  add('database_up', '1 if this process could read the metrics from Postgres.', [], [[{}, up]]);
  await addOwn(installation, add);
  return Registry.merge([registry, nodeMetrics]).metrics();
}

async function addStored(installation: Installation, add: Add): Promise<void> {
  for (const { sql, labels, metrics } of metricQueries) {
    const rows = await installation.database.query<Record<string, string | number | null>>(sql);
    for (const [name, help] of Object.entries(metrics)) {
      const samples = rows.map((row): Sample => [
        Object.fromEntries(labels.map((label) => [label, String(row[label])])),
        Number(row[name] ?? 0),
      ]);
      add(name, help, labels, samples);
    }
  }
  const due = (await reportsDue(installation)).flatMap(({ estate, status }) =>
    ['due', 'overdue'].map((each): Sample => [{ estate, status: each }, Number(status === each)]),
  );
  add('reports_due', "1 if an estate's next C report has this status.", ['estate', 'status'], due);
}

async function addOwn({ settings }: Installation, add: Add): Promise<void> {
  const byStage = (figure: 'failures' | 'seconds'): Sample[] =>
    stages.map((stage) => [{ stage }, handlerTallies[stage][figure]]);
  add('handler_failures_total', 'Tries that failed in this process.', ['stage'], byStage('failures'));
  add('handler_seconds_total', 'The time that this process spent handling events.', ['stage'], byStage('seconds'));
  const disk = await statfs(settings.archiveDirectory)
    .catch(() => statfs(settings.dataDirectory))
    .catch(() => undefined);
  if (!disk) return;
  add('archive_free_bytes', "Free space on the archive's disk.", [], [[{}, disk.bavail * disk.bsize]]);
  add('archive_disk_bytes', "The size of the archive's disk.", [], [[{}, disk.blocks * disk.bsize]]);
}
