import type { LrpRating } from '@claimwire/api';
import { useState, type ReactNode } from 'react';
import { FindingList } from '../parts/findings';
import { Form, type Values } from '../parts/form';
import { Card, Page } from '../parts/page';
import { Badge, Notice } from '../parts/states';
import type { Column } from '../parts/columns';
import { Table } from '../parts/table';
import { save, upload, withQuery } from '../server/client';
import { countOf, money } from '../wording';

type Endorsement = LrpRating['endorsements'][number];

const FINDINGS_SHOWN = 200;
const COLUMNS = 'id, effective_date, state, commodity, type, weeks, coverage_price, head, target_weight, share';
const AMOUNTS = [
  ['Insured value', 'insuredValue'],
  ['Total premium', 'totalPremium'],
  ['Subsidy', 'subsidy'],
  ['Producer premium', 'producerPremium'],
  ['Indemnity', 'indemnity'],
] as const;

async function rate({ download }: Values, form: FormData): Promise<LrpRating> {
  const file = form.get('file') as File;
  if (download) await save(await upload(withQuery('/rate/lrp', { name: file.name, download: true }), file));
  return (await upload(withQuery('/rate/lrp', { name: file.name }), file)).json() as Promise<LrpRating>;
}

export function RateLrp(): ReactNode {
  const [rating, setRating] = useState<LrpRating>();
  return (
    <Page
      title="Price LRP"
      lead="Price and check endorsements on the loaded rates. Nothing is kept, and no book changes."
    >
      <div className="card padded">
        <Form
          fields={[
            {
              name: 'file',
              label: 'File',
              type: 'file',
              required: true,
              wide: true,
              hint: `CSV or Excel, with the columns ${COLUMNS}.`,
            },
            { name: 'download', label: 'Also download the results, as CSV and Excel', type: 'flag' },
          ]}
          verb="Price"
          submit={rate}
          onEdit={() => setRating(undefined)}
          onDone={setRating}
        />
      </div>
      {rating && <Rated {...rating} />}
    </Page>
  );
}

function Working({ id, endDate, onSale, arithmetic }: Endorsement): ReactNode {
  if (arithmetic.length === 0) return id;
  return (
    <details>
      <summary>{id}</summary>
      <small>
        Ends {endDate}.{!onSale && ' Not on sale today.'}
      </small>
      {arithmetic.map((step) => (
        <small key={step}>{step}</small>
      ))}
    </details>
  );
}

function Rated({ file, endorsements, totals, skipped, ignoredColumns }: LrpRating): ReactNode {
  const rejected = endorsements.filter(({ status }) => status === 'rejected').length;
  const findings = endorsements.flatMap((each) => each.findings);
  const amounts = AMOUNTS.map(([heading, name]): Column<Endorsement> => [
    heading,
    (row) => row[name] && money(row[name]),
    'number',
  ]);
  return (
    <>
      <Notice tone={rejected > 0 ? 'warn' : 'good'}>
        <strong>{file}</strong>: {countOf(endorsements.length, 'endorsement')}, {rejected} rejected. The others come to
        a premium of {money(totals.totalPremium)}, of which producers pay {money(totals.producerPremium)}.
        {ignoredColumns.length > 0 && <small>These columns were not read: {ignoredColumns.join(', ')}.</small>}
        {skipped.map(({ code, reason }) => (
          <small key={code}>
            Not checked ({code}): {reason}
          </small>
        ))}
      </Notice>
      <Card title="Endorsements">
        <Table
          rows={endorsements}
          keyOf={({ line }) => line}
          columns={[
            ['Id and arithmetic', (row) => <Working {...row} />],
            [
              'Status',
              ({ status }) =>
                status === 'accepted' ? <Badge tone="good">Accepted</Badge> : <Badge tone="bad">Rejected</Badge>,
              'tight',
            ],
            ...amounts,
          ]}
        />
      </Card>
      {findings.length > 0 && (
        <Card title={findings.length > FINDINGS_SHOWN ? `The first ${FINDINGS_SHOWN} findings` : 'Findings'}>
          <FindingList findings={findings.slice(0, FINDINGS_SHOWN)} />
        </Card>
      )}
    </>
  );
}
