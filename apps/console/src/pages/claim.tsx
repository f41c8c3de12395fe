import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { namedCoverage, namedTransaction } from '../codes';
import { Button } from '../parts/action';
import { BalanceChart } from '../parts/balance-chart';
import { moneyColumn, type Column } from '../parts/columns';
import { useChosenEstate } from '../parts/estates';
import { useFilter } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Figures, Page } from '../parts/page';
import { Empty, Loaded } from '../parts/states';

import { Table } from '../parts/table';
import { fetchFile, withQuery } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import type { Balance, Claim } from '../server/outcomes';
import { capital, checkNumber, dollars, labelOf, money } from '../wording';
import { ClaimActions, EntryActions, entryName, type NamedClaim } from './claim-actions';

type Payment = Claim['history'][number];

const LOSS_FIGURES = ['lossReserve', 'expenseReserve', 'lossPaid', 'expensePaid', 'recovered'] as const;
const PREMIUM_FIGURES = ['returnPremiumPaid', 'expensePaid'] as const;

const figuresOf = ({ claim }: Claim): readonly (keyof Balance)[] => (claim === null ? PREMIUM_FIGURES : LOSS_FIGURES);

const PAYMENT_COLUMNS: Column<Payment>[] = [
  [
    'Coverage',
    ({ claimant, coverage }) =>
      coverage && (
        <>
          {namedCoverage(coverage)}
          <small>Claimant {claimant}</small>
        </>
      ),
  ],
  ['Amount', ({ amount }) => money(amount), 'number'],
  ['Check', ({ check }) => checkNumber(check), 'tight'],
];

export function ClaimPage(): ReactNode {
  const [estate, naic] = [useChosenEstate(), useFilter('estate')[0]];
  const named = { estate: naic, fund: estate?.scope.fund, claim: useFilter('claim')[0] };
  const query = useRead<Claim>('/claim/show', named, { live: true });
  const [claim, may, isFund] = [query.data, useMay(), estate?.role === 'fund'];
  const premium = claim?.claim === null;
  const lead = claim && [
    capital(claim.status),
    claim.insured,
    `policy ${claim.policy}`,
    !premium && `loss on ${claim.dateOfLoss}`,
  ];
  const actions = claim && isFund && (
    <>
      <OperationAction command="claim sheet" label="Coding sheet" given={named} />
      {may('submitter') && (
        <Link
          className="button"
          href={withQuery('/activity', { ...estate?.scope, [premium ? 'policy' : 'claim']: named.claim })}
        >
          Other activity
        </Link>
      )}
      <ClaimActions named={named} claim={claim} />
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
            <Money claim={loaded} named={named} isFund={isFund} />
            <Papers claim={loaded} named={named} isFund={isFund} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Money({ claim, named, isFund }: { claim: Claim; named: NamedClaim; isFund: boolean }): ReactNode {
  return (
    <>
      <Figures figures={figuresOf(claim).map((name) => [labelOf(name), dollars(claim.totals[name])])} />
      {claim.series.length > 1 && (
        <Card title="Reserves and payments">
          <BalanceChart series={claim.series} steps />
        </Card>
      )}
      <Card title="Claimants and coverages">
        <Table
          rows={claim.parts}
          columns={[
            ['Claimant', ({ claimant, name }) => `${claimant} ${name}`],
            ['Coverage', ({ coverage }) => namedCoverage(coverage)],
            ['Fund', ({ fund }) => fund],
            claim.claim !== null && ["Receiver's reserve", ({ receiverReserve }) => money(receiverReserve), 'number'],
            ...figuresOf(claim).map((name) => moneyColumn<Balance>(labelOf(name), (part) => part[name])),
          ]}
        />
      </Card>
      <Card title="Ledger">
        <Table
          rows={claim.ledger}
          empty={
            <Empty title="Nothing has been posted.">
              Reserves, payments and recoveries will appear here as they are recorded.
            </Empty>
          }
          columns={[
            ['Date', ({ date }) => date, 'tight'],
            [
              'Entry',
              (entry) => (
                <>
                  {entryName(entry)}
                  {entry.code && <small>{namedTransaction(entry.code)}</small>}
                </>
              ),
            ],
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
            ],
            isFund && ['Correct', (entry) => <EntryActions named={named} claim={claim} entry={entry} />, 'buttons'],
          ]}
        />
      </Card>
      {claim.history.length > 0 && (
        <Card title="Paid before the liquidation">
          <Table
            rows={claim.history}
            columns={[
              ['Date', ({ date }) => date, 'tight'],
              ['Code', ({ code }) => namedTransaction(code)],
              ...PAYMENT_COLUMNS,
              ['Payee', ({ payee }) => payee],
            ]}
          />
        </Card>
      )}
    </>
  );
}

function Papers({ claim, named, isFund }: { claim: Claim; named: NamedClaim; isFund: boolean }): ReactNode {
  const download = async (number?: number): Promise<string> =>
    `Downloaded ${await fetchFile(withQuery('/claim/documents', { ...named, number, download: true }))}.`;
  const mayDownload = useMay()('submitter');
  return (
    <>
      <Card title="Notes" actions={isFund && <OperationAction command="note add" label="Add a note" given={named} />}>
        <Table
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
        <Table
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
