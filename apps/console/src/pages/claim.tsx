import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Button } from '../parts/action';
import { BalanceChart } from '../parts/balance-chart';
import { useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Figures, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';
import { LongTable, Table, type Column } from '../parts/table';
import { fetchFile, withQuery } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import type { Balance, Claim, Estate } from '../server/outcomes';
import { capital, labelOf, money } from '../wording';

type Named = Record<'estate' | 'claim', string>;
type Payment = Claim['history'][number];

const LOSS_FIGURES = ['lossReserve', 'expenseReserve', 'lossPaid', 'expensePaid', 'recovered'] as const;
const PREMIUM_FIGURES = ['returnPremiumPaid', 'expensePaid'] as const;

const figuresOf = ({ claim }: Claim): readonly (keyof Balance)[] => (claim === null ? PREMIUM_FIGURES : LOSS_FIGURES);

const PAYMENT_COLUMNS: Column<Payment>[] = [
  ['Code', ({ code }) => code, 'tight'],
  ['Claimant', ({ claimant }) => claimant, 'tight'],
  ['Coverage', ({ coverage }) => coverage, 'tight'],
  ['Amount', ({ amount }) => money(amount), 'number'],
  ['Check', ({ check }) => check.replace(/^0+(?=\d)/, ''), 'tight'],
];

export function ClaimPage(): ReactNode {
  const named = { estate: useFilter('estate')[0], claim: useFilter('claim')[0] };
  const query = useRead<Claim>('/claim/show', named, { live: true });
  const estate = useRead<{ estates: Estate[] }>('/estate/list').data?.estates.find(({ naic }) => naic === named.estate);
  const [claim, may, isFund] = [query.data, useMay(), estate?.role === 'fund'];
  const premium = claim?.claim === null;
  const lead = claim && [
    capital(claim.status),
    claim.insured,
    `policy ${claim.policy}`,
    !premium && `loss on ${claim.dateOfLoss}`,
    estate?.name,
  ];
  const actions = claim && isFund && (
    <>
      <OperationAction command="claim sheet" label="Coding sheet" given={named} />
      {may('submitter') && (
        <Link
          className="button primary"
          href={withQuery('/activity', { estate: named.estate, [premium ? 'policy' : 'claim']: named.claim })}
        >
          Record activity
        </Link>
      )}
    </>
  );
  return (
    <Page
      title={premium ? `Unearned premium on ${named.claim}` : `Claim ${named.claim}`}
      lead={lead?.filter(Boolean).join(' · ')}
      actions={actions}
    >
      <Loaded query={query}>
        {(loaded) => (
          <>
            <Money claim={loaded} />
            <Papers claim={loaded} named={named} isFund={isFund} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Money({ claim }: { claim: Claim }): ReactNode {
  return (
    <>
      <Figures figures={figuresOf(claim).map((name) => [labelOf(name), money(claim.totals[name])])} />
      {claim.series.length > 0 && (
        <Card title="Reserves and payments">
          <BalanceChart series={claim.series} />
        </Card>
      )}
      <Card title="Claimants and coverages">
        <Table
          rows={claim.parts}
          columns={[
            ['Claimant', ({ claimant, name }) => `${claimant} ${name}`],
            ['Coverage', ({ coverage }) => coverage],
            ['Fund', ({ fund }) => fund],
            claim.claim !== null && ["Receiver's reserve", ({ receiverReserve }) => money(receiverReserve), 'number'],
            ...figuresOf(claim).map((name): Column<Balance> => [labelOf(name), (part) => money(part[name]), 'number']),
          ]}
        />
      </Card>
      <Card title="Ledger">
        <LongTable
          rows={claim.ledger}
          empty={
            <Empty title="Nothing has been posted.">
              Reserves, payments and recoveries will appear here as they are recorded.
            </Empty>
          }
          columns={[
            ['Date', ({ date }) => date, 'tight'],
            ['Entry', ({ kind }) => labelOf(kind), 'tight'],
            ...PAYMENT_COLUMNS,
            ['Payee and comment', ({ payee, comment }) => [payee, comment].filter(Boolean).join(' · ')],
            [
              'Source',
              ({ batchId, line }) =>
                line > 0 ? (
                  <Link href={`/batches/${batchId}`}>
                    Batch {batchId}, line {line}
                  </Link>
                ) : (
                  'A decision'
                ),
              'tight',
            ],
          ]}
        />
      </Card>
      {claim.history.length > 0 && (
        <Card title="Paid before the liquidation">
          <LongTable
            rows={claim.history}
            columns={[['Date', ({ date }) => date, 'tight'], ...PAYMENT_COLUMNS, ['Payee', ({ payee }) => payee]]}
          />
        </Card>
      )}
    </>
  );
}

function Papers({ claim, named, isFund }: { claim: Claim; named: Named; isFund: boolean }): ReactNode {
  const download = async (number?: number): Promise<string> =>
    `Downloaded ${await fetchFile(withQuery('/claim/documents', { ...named, number, download: true }))}.`;
  const mayDownload = useMay()('submitter');
  return (
    <>
      <Card title="Notes" actions={isFund && <OperationAction command="note add" label="Add a note" given={named} />}>
        <LongTable
          rows={claim.notes}
          empty={<Empty title="There are no notes." />}
          columns={[
            ['Date', ({ date }) => date, 'tight'],
            ['From', ({ from }) => from, 'tight'],
            ['Note', ({ text }) => <span className="lines">{text}</span>],
          ]}
        />
      </Card>
      <Card
        title="Documents"
        actions={mayDownload && claim.documents.length > 1 && <Button label="Download all" run={() => download()} />}
      >
        <LongTable
          rows={claim.documents}
          empty={<Empty title="There are no documents.">They come as I records with a ZIP of images.</Empty>}
          columns={[
            ['File', ({ file }) => file],
            ['Type', ({ type }) => type],
            ['Captured', ({ captured }) => captured, 'tight'],
            ['Description', ({ description }) => description],
            mayDownload && [
              'Download',
              ({ number }) => <Button label="Download" run={() => download(number)} />,
              'buttons',
            ],
          ]}
        />
      </Card>
    </>
  );
}
