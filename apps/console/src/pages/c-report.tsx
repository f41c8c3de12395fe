import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { namedCoverage, namedTransaction } from '../codes';
import { moneyColumn } from '../parts/columns';
import type { Scope } from '../parts/estates';
import { Typed, useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card } from '../parts/page';
import { Empty, Loaded, Notice, type Tone } from '../parts/states';
import { Table } from '../parts/table';
import { useIdentity, useRead } from '../server/hooks';
import type { DueReport, ReportPreview } from '../server/outcomes';
import { capital, count, countOf, money } from '../wording';
import { claimAddress } from './claims';
import { TieOut } from './tie-out';

export const dueTones: Record<DueReport['status'], Tone> = { overdue: 'bad', due: 'warn', upcoming: 'plain' };

const TENSES = { overdue: 'was due by', due: 'is due by', upcoming: 'will be due by' };

export const dueSentence = ({ from, through, dueBy, status }: DueReport): string =>
  `the C report for ${from} to ${through} ${TENSES[status]} ${dueBy}.`;

const heldSentence = ({ held: { rows, payments, recoveries } }: ReportPreview): string =>
  rows > 0
    ? `Still held, and so not in this report: ${countOf(rows, 'row')}, with payments of ${money(payments)} and recoveries of ${money(recoveries)}.`
    : '';

/** The next C report: when it is due, what it would hold, and the button that issues it. */
export function NextReport({ scope, due }: { scope: Scope; due: DueReport }): ReactNode {
  const [chosen, setThrough] = useFilter('through');
  // A day that was chosen for a report now issued must not carry over to the next.
  const through = chosen >= due.from ? chosen : due.through;
  const preview = useRead<ReportPreview>('/report/preview', { ...scope, through });
  const ended = through <= useIdentity().today;
  const issue = preview.data && ended && (
    <OperationAction
      primary
      command="report c"
      label="Issue the report"
      title={`Issue the C report through ${through}`}
      about={`It has ${countOf(preview.data.records, 'record')}, with a net total of ${money(preview.data.total)}. Issuing it closes ${preview.data.from} to ${through} for good: later entries go in the next report. ${heldSentence(preview.data)}`}
      given={{ ...scope, through, previewed: preview.data.digest }}
      without={['replace']}
    />
  );
  return (
    <>
      <Notice tone={dueTones[due.status]}>
        {capital(dueSentence(due))} {ended ? 'Check the preview, then issue it.' : `It can be issued from ${through}.`}
      </Notice>
      <Card
        title="Preview of the next C report"
        actions={
          <>
            <Typed label="Through" type="date" value={through} onChange={setThrough} />
            {issue}
          </>
        }
      >
        <Loaded query={preview}>
          {(data) => (
            <>
              {data.held.rows > 0 && (
                <Notice tone="warn" action={<Link href={`/held?book=estate:${scope.estate}`}>Review held rows</Link>}>
                  {heldSentence(data)}
                </Notice>
              )}
              <TieOut key={data.through} scope={scope} preview={data} />
              <Preview estate={scope} preview={data} />
            </>
          )}
        </Loaded>
      </Card>
    </>
  );
}

function Preview({
  estate,
  preview: { records, byCode, leftOut, firstRecords },
}: {
  estate: Scope;
  preview: ReportPreview;
}): ReactNode {
  const unreported = leftOut.length > 0 && (
    <Notice tone="warn">
      {countOf(leftOut.length, 'coverage is', 'coverages are')} left out until a recode gives a specific coverage. The
      first is on claim <Link href={claimAddress(estate, leftOut[0].claim)}>{leftOut[0].claim}</Link>.
    </Notice>
  );
  if (records === 0)
    return (
      unreported || (
        <Empty title="The period has nothing to report.">The report would have only its header and trailer.</Empty>
      )
    );
  return (
    <>
      {unreported}
      <Table
        rows={byCode}
        columns={[
          ['Transaction code', ({ code }) => namedTransaction(code)],
          ['Records', (row) => count(row.records), 'number'],
          moneyColumn<ReportPreview['byCode'][number]>('Amount', (row) => row.total),
        ]}
      />
      <details>
        <summary>
          {firstRecords.length < records ? `The first ${count(firstRecords.length)} records` : 'The records'}
        </summary>
        <Table
          rows={firstRecords}
          partial={firstRecords.length < records}
          columns={[
            [
              'Claim',
              ({ claim, policy }) => <Link href={claimAddress(estate, claim || policy)}>{claim || policy}</Link>,
            ],
            ['Claimant', ({ claimant }) => claimant],
            ['Coverage', ({ coverage }) => namedCoverage(coverage)],
            ['Code', ({ code }) => namedTransaction(code)],
            ['Date', ({ date }) => date, 'tight'],
            ['Amount', ({ amount }) => money(amount), 'number'],
            ['Check', ({ check }) => check],
            ['Comment', ({ comment }) => comment],
          ]}
        />
      </details>
    </>
  );
}
