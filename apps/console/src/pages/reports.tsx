import type { DeliveryPage, IssuedPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Action } from '../parts/action';
import { keyOfEstate, useChosenEstate, WithEstate, type Scope, type ScopedEstate } from '../parts/estates';
import { FileLink } from '../parts/files';
import { OperationAction } from '../parts/operation';
import { Card, Figures, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { announce } from '../parts/toast';
import { call } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import type { Balance, DueReport, IssuedFile } from '../server/outcomes';
import { count, dollars, labelOf, money } from '../wording';
import { NextReport } from './c-report';
import { deliveryStateOf } from './deliveries';
import { noteDownload } from './downloaded-reports';
import { Arrivals } from './home/arrivals';

export function Reports(): ReactNode {
  const chosen = useChosenEstate();
  const lead = chosen?.role === 'receiver' ? 'what its funds have reported' : 'what goes to its receiver';
  return (
    <Page
      title="Reports"
      lead={`Where an estate stands, and ${lead}.`}
      actions={chosen && <Downloads estate={chosen} />}
    >
      <WithEstate>{(estate) => <EstateReports key={keyOfEstate(estate)} estate={estate} />}</WithEstate>
    </Page>
  );
}

function Downloads({ estate: { scope: given, role, reportedThrough } }: { estate: ScopedEstate }): ReactNode {
  return (
    <>
      <OperationAction command="report loss-run" label="Loss run" given={given} />
      <OperationAction
        command="report reconciliation"
        label="Reconciliation"
        given={given}
        initial={{ through: reportedThrough }}
      />
      {role === 'receiver' && <OperationAction command="report exceptions" label="Exceptions" given={given} />}
    </>
  );
}

function EstateReports({ estate }: { estate: ScopedEstate }): ReactNode {
  const { scope: given, role, reportedThrough } = estate;
  const due = useRead<{ due: DueReport[] }>('/report/due', given, { enabled: role === 'fund' });
  return (
    <>
      <Loaded query={useRead<{ totals: Balance }>('/balances', { ...given, totalsOnly: true })}>
        {({ totals }) => (
          <Figures
            figures={Object.entries(totals)
              .filter(([name, amount]) => name !== 'returnPremiumPaid' || amount !== '0.00')
              .map(([name, amount]) => [labelOf(name), dollars(amount)])}
          />
        )}
      </Loaded>
      {role === 'receiver' && <Arrivals estate={estate} />}
      {role === 'fund' && (
        <>
          <Loaded query={due}>{(data) => <NextReport scope={given} due={data.due[0]} />}</Loaded>
          <Issued scope={given} mayReplace={reportedThrough !== undefined} />
        </>
      )}
    </>
  );
}

function Issued({ scope: given, mayReplace }: { scope: Scope; mayReplace: boolean }): ReactNode {
  const naic = given.estate;
  const issues = useRead<IssuedPage>('/reports', { book: `estate:${naic}`, limit: 1000 }, { live: true }).data?.reports;
  const deliveries = useRead<DeliveryPage>('/deliveries', { book: `estate:${naic}`, limit: 1000 }, { live: true });
  const mayDeliver = useMay()('operator');
  const deliveryOf = ({ batchId, name }: IssuedFile): ReactNode => {
    const { submissionId, deliverable } = issues?.find(({ id }) => id === batchId) ?? {};
    if (!submissionId || !deliveries.data) return null;
    const latest = deliveries.data.deliveries.find((each) => each.submissionId === submissionId && each.name === name);
    if (latest && latest.state !== 'cancelled') return deliveryStateOf(latest);
    if (!deliverable)
      return <span className="muted">No drop serves the receiver. Download it and send it yourself.</span>;
    if (!mayDeliver) return <span className="muted">Not sent to a drop</span>;
    return (
      <Action
        label="Deliver"
        title={`Deliver ${name}`}
        about="It goes to the drop that serves this estate's receiver."
        submit={() => call<DeliveryPage>('POST', `/submissions/${submissionId}/deliver`)}
        onDone={(queued) => announce(queued.deliveries[0].status)}
      />
    );
  };
  const files = (report: IssuedFile): ReactNode =>
    issues
      ?.find(({ id }) => id === report.batchId)
      ?.outputs.map((file) => (
        <div key={file.name}>
          <FileLink file={file} onDownload={() => file.name === report.name && noteDownload(report)} />
        </div>
      )) ?? report.name;
  const actions = (
    <>
      <OperationAction command="report f" label="Issue notes (F)" given={given} />
      <OperationAction command="report i" label="Issue documents (I)" given={given} />
      <OperationAction command="report m" label="Issue Medicare (M)" given={given} />
      {mayReplace && (
        <OperationAction
          command="report c"
          label="Replace the last C"
          about="The last C report is issued again with the same records, marked as a replacement."
          given={{ ...given, replace: true }}
          without={['through', 'previewed']}
        />
      )}
    </>
  );
  return (
    <Card title="Issued" actions={actions}>
      <Loaded query={useRead<{ reports: IssuedFile[] }>('/report/list', given, { live: true })}>
        {({ reports }) => (
          <Table
            rows={reports.toReversed()}
            keyOf={({ batchId, name }) => `${batchId} ${name}`}
            empty={
              <Empty title="No report has been issued.">
                Each one will stay here, to be downloaded again byte for byte.
              </Empty>
            }
            columns={[
              [
                'File',
                (file) => (
                  <>
                    {files(file)}
                    <small>
                      {file.from} to {file.through} · issued {file.prepared}
                      {file.replacement && ' as a replacement'}
                    </small>
                  </>
                ),
                undefined,
                { value: ({ name }) => name },
              ],
              ['Records', ({ records }) => count(records), 'number'],
              ['Total', ({ total }) => money(total), 'number'],
              ['Delivery', deliveryOf],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
