import type { BatchPage, Overview, StageState } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Card, Page } from '../parts/page';
import { Badge, Empty, Loaded, type Tone } from '../parts/states';
import { useMay, useRead } from '../server/hooks';
import { capital, count, countOf, duration } from '../wording';
import { BatchTable } from './batches';

/** Longer than the largest file should take. */
const SLOW_SECONDS = 600;

const JOBS = {
  ingest: 'Archives each file',
  validator: 'Checks format and totals',
  rules: 'Judges against the books',
  ledger: 'Posts the money',
  reports: 'Writes what goes back',
};

const URGENCY: Tone[] = ['bad', 'warn', 'info', 'plain'];

type Task = [tone: Tone, kind: string, sentence: string, link?: [href: string, words: string]];

export function Operations(): ReactNode {
  const overview = useRead<Overview>('/overview', {}, { live: true });
  const latest = useRead<BatchPage>('/batches', { limit: 6, trials: false }, { live: true });
  const upload = useMay()('submitter') && (
    <Link className="button primary" href="/upload">
      Upload files
    </Link>
  );
  return (
    <Page title="Operations" lead="How each service is doing, what came and what failed." actions={upload}>
      <Loaded query={overview}>
        {(data) => (
          <>
            <ol className="stages" aria-label="Stages">
              {data.stages.map((stage) => (
                <Stage key={stage.name} {...stage} />
              ))}
            </ol>
            <Tasks overview={data} />
          </>
        )}
      </Loaded>
      <Card title="Latest batches" actions={<Link href="/batches">All batches</Link>}>
        <Loaded query={latest}>
          {({ batches }) => (
            <BatchTable
              batches={batches}
              empty={
                <Empty title="No file has come yet.">Upload one, or set up a drop for files that come by SFTP.</Empty>
              }
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function Stage({ name, backlog, oldestSeconds, lastHour, lastDay, failures }: StageState): ReactNode {
  let [tone, state]: [Tone, string] = backlog > 0 ? ['info', 'Working'] : ['good', 'Clear'];
  if ((oldestSeconds ?? 0) > SLOW_SECONDS) [tone, state] = ['warn', 'Behind'];
  if (failures > 0) [tone, state] = ['bad', `${count(failures)} failed`];
  return (
    <li className="card">
      <div>
        <h2>{capital(name)}</h2>
        <Badge tone={tone}>{state}</Badge>
      </div>
      <small>{JOBS[name]}</small>
      <dl>
        <dt>Waiting</dt>
        <dd>{count(backlog)}</dd>
        <dt>Done, last hour</dt>
        <dd>{count(lastHour)}</dd>
        <dt>Done, last day</dt>
        <dd>{count(lastDay)}</dd>
      </dl>
    </li>
  );
}

export function tasksOf(
  { stages, heldBatches, heldRecords, rejectedLastWeek, ailingDrops, failingDeliveries }: Overview,
  may: ReturnType<typeof useMay>,
): Task[] {
  const failures = stages.reduce((sum, stage) => sum + stage.failures, 0);
  const slow = stages.find(({ oldestSeconds }) => (oldestSeconds ?? 0) > SLOW_SECONDS);
  const tasks: (Task | false)[] = [
    failures > 0 && [
      'bad',
      'Failed',
      `${countOf(failures, 'piece')} of work failed on our side. Nothing is lost, but its book waits until an operator replays it.`,
      may('operator', true) ? ['/dead-letters', 'See dead letters'] : undefined,
    ],
    failures === 0 &&
      slow !== undefined && [
        'warn',
        'Behind',
        `Work has waited ${duration(slow.oldestSeconds ?? 0)} for the ${slow.name} service. Ask IT whether it is running.`,
      ],
    ailingDrops > 0 && [
      'bad',
      'Drops',
      `${countOf(ailingDrops, 'drop is', 'drops are')} failing or not being watched, so files may be waiting there.`,
      may('operator') ? ['/drops', 'See the drops'] : undefined,
    ],
    failingDeliveries > 0 && [
      'bad',
      'Unsent',
      `${countOf(failingDeliveries, 'file')} could not be delivered yet. The tries go on.`,
      ['/deliveries?state=failing', 'See why'],
    ],
    heldBatches > 0 && [
      'info',
      'Waiting',
      `${countOf(heldBatches, 'batch is', 'batches are')} held whole, and not on the books yet.`,
      ['/held', 'See why'],
    ],
    heldRecords > 0 && [
      'info',
      'Held',
      `${countOf(heldRecords, 'record waits', 'records wait')} to be released or rejected.`,
      ['/held', 'Review held records'],
    ],
    rejectedLastWeek > 0 && [
      'warn',
      'Rejected',
      `${countOf(rejectedLastWeek, 'batch', 'batches')} had records rejected in the last seven days. Make sure that corrections come.`,
      ['/batches?status=attention', 'See the batches'],
    ],
  ];
  return tasks.filter((task) => task !== false).sort(([a], [b]) => URGENCY.indexOf(a) - URGENCY.indexOf(b));
}

function Tasks({ overview }: { overview: Overview }): ReactNode {
  const tasks = tasksOf(overview, useMay());
  return (
    <Card title="To do">
      {tasks.length === 0 ? (
        <Empty title="Nothing needs you now.">No work has failed, and nothing is held.</Empty>
      ) : (
        <ul className="tasks">
          {tasks.map(([tone, kind, sentence, link]) => (
            <li key={sentence}>
              <Badge tone={tone}>{kind}</Badge>
              <span>{sentence}</span>
              {link && <Link href={link[0]}>{link[1]}</Link>}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
