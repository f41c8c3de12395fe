import type { BookList, DeliveryPage, IssuedPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { titleOfEstate, type ScopedEstate } from '../../parts/estates';
import { Badge, Loaded } from '../../parts/states';
import { withQuery } from '../../server/client';
import { useIdentity, useMay, useRead } from '../../server/hooks';
import type { Balances, DueReport, IssuedFile, ReportPreview } from '../../server/outcomes';
import { capital, countOf } from '../../wording';
import { dueSentence, dueTones } from '../c-report';
import { wasDownloaded } from '../downloaded-reports';
import { tiedDigest } from '../tie-out';

interface Step {
  name: string;
  done: boolean;
  state: string;
  action?: [href: string, words: string];
}

interface Month {
  /** The report that the steps are for, if that is not the one which is due next. */
  reported?: IssuedFile;
  steps: Step[];
}

export function MonthEnd({ estate }: { estate: ScopedEstate }): ReactNode {
  return (
    <Loaded query={useRead<{ due: DueReport[] }>('/report/due', estate.scope)}>
      {({ due }) => <Steps estate={estate} due={due[0]} />}
    </Loaded>
  );
}

function useMonth({ naic, scope }: ScopedEstate, { from, through }: DueReport): Month | undefined {
  const [book, reports, tied] = [`estate:${naic}`, withQuery('/reports', scope), tiedDigest(scope, through)];
  const [ended, may] = [through <= useIdentity().today, useMay()];
  const months = useRead<Balances>('/balances', { ...scope, by: 'month', totalsOnly: true }).data?.groups;
  const counts = useRead<BookList>('/books', {}, { live: true }).data?.books;
  const preview = useRead<ReportPreview>('/report/preview', { ...scope, through }, { enabled: tied !== null }).data;
  const issued = useRead<{ reports: IssuedFile[] }>('/report/list', scope).data?.reports;
  const deliveries = useRead<DeliveryPage>('/deliveries', { book }, { live: true }).data?.deliveries;
  const issues = useRead<IssuedPage>('/reports', { book, limit: 1000 }).data?.reports;
  if (!months || !counts || !issued || !issues || !deliveries) return undefined;

  const active = months.some(({ key }) => key >= from.slice(0, 7) && key <= through.slice(0, 7));
  const { heldRecords = 0, waitingBatches = 0 } = counts.find((each) => each.book === book) ?? {};
  const held = [
    heldRecords && countOf(heldRecords, 'row'),
    waitingBatches && countOf(waitingBatches, 'batch', 'batches'),
  ]
    .filter(Boolean)
    .join(' and ');
  const isTied = tied !== null && preview?.digest === tied;
  const last = issued.findLast(({ type }) => type === 'C');
  const deliveryOf = (report: IssuedFile): Step => {
    const [name, sent] = ['Delivered', deliveries.find((each) => each.name === report.name)?.state];
    if (sent && sent !== 'cancelled')
      return { name, done: sent === 'delivered', state: capital(sent), action: [reports, 'See the delivery'] };
    const issue = issues.find(({ id }) => id === report.batchId);
    // What the old system reported has no file here.
    if (!issue) return { name, done: true, state: 'Before moving in' };
    if (issue.deliverable)
      return { name, done: false, state: capital(sent ?? 'not yet'), action: [reports, 'Deliver the report'] };
    const done = wasDownloaded(report);
    return {
      name,
      done,
      state: done ? 'Downloaded, for you to send' : 'Not downloaded yet',
      action: [reports, 'Download the report'],
    };
  };
  const clearing: Step = {
    name: 'Held rows cleared',
    done: !held,
    state: held ? `${held} held` : 'None is held',
    action: [withQuery('/held', { ...scope, book }), 'Review held rows'],
  };
  // Until the next month has ended, the one that was just reported is the one to finish.
  if (last && !ended)
    return {
      reported: last,
      steps: [
        { name: 'Activity in', done: true, state: `Through ${last.through}` },
        clearing,
        {
          name: 'Totals tied',
          done: true,
          state: tiedDigest(scope, last.through) ? 'They agreed' : 'The period is closed',
        },
        { name: 'Report issued', done: true, state: `On ${last.prepared}` },
        deliveryOf(last),
      ],
    };
  const steps: Step[] = [
    {
      name: 'Activity in',
      done: active || isTied,
      state: active ? 'Posted' : 'None yet',
      action: may('submitter') ? [withQuery('/import', scope), 'Import activity'] : undefined,
    },
    clearing,
    {
      name: 'Totals tied',
      done: isTied,
      state: isTied ? 'They agree' : tied ? 'Changed since' : 'Not yet',
      action: [reports, 'Tie the totals'],
    },
    {
      name: 'Report issued',
      done: false,
      state: ended ? 'Not yet' : `From ${through}`,
      action: ended ? [reports, 'Preview the report'] : undefined,
    },
    { name: 'Delivered', done: false, state: 'Not yet' },
  ];
  return { steps };
}

function Steps({ estate, due }: { estate: ScopedEstate; due: DueReport }): ReactNode {
  const { steps, reported } = useMonth(estate, due) ?? {};
  const { from, through } = reported ?? due;
  const next = steps?.find(({ done }) => !done);
  return (
    <div className="month-end">
      <div>
        <div>
          <h3>
            {titleOfEstate(estate)}{' '}
            {reported ? (
              <Badge tone="good">Issued</Badge>
            ) : (
              <Badge tone={dueTones[due.status]}>{capital(due.status)}</Badge>
            )}
          </h3>
          {steps && (
            <p>
              Steps for {from} to {through}
            </p>
          )}
          <small>{reported ? `Next, ${dueSentence(due)}` : capital(dueSentence(due))}</small>
        </div>
        {next?.action && (
          <Link className="button primary" href={next.action[0]}>
            {next.action[1]}
          </Link>
        )}
      </div>
      <ol>
        {steps?.map((step) => (
          <li
            key={step.name}
            className={step.done ? 'good' : step === next ? 'info' : 'plain'}
            aria-current={step === next ? 'step' : undefined}
          >
            <strong>{step.name}</strong>
            <small>{step.state}</small>
          </li>
        ))}
      </ol>
    </div>
  );
}
