import type { SortingState } from '@tanstack/react-table';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { moneyColumn, type Column } from '../parts/columns';
import { useEstates, WithEstate, type Scope, type ScopedEstate } from '../parts/estates';
import { Select, Typed, useFilter, type Choice } from '../parts/filters';
import { OperationAction } from '../parts/operation';
import { Card, Page } from '../parts/page';
import { Pager, usePaging } from '../parts/pager';
import { Badge, Empty, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { call, withQuery, type Parameters } from '../server/client';
import { useRead } from '../server/hooks';
import type { ClaimsFound, FoundClaim } from '../server/outcomes';
import { capital, labelOf } from '../wording';

const STATUSES: Choice[] = [
  ['', 'Any'],
  ['open', 'Open'],
  ['closed', 'Closed'],
  ['atCap', 'At the cap'],
];
const TYPES: Choice[] = [
  ['', 'Any'],
  ['loss', 'Loss claims'],
  ['premium', 'Unearned premium'],
];
const FIGURES = ['lossReserve', 'lossPaid', 'expensePaid', 'recovered', 'returnPremiumPaid'] as const;

export const claimAddress = (scope: Partial<Scope>, claim?: string): string =>
  withQuery('/claims/show', { ...scope, claim });

export function Claims(): ReactNode {
  return (
    <Page title="Claims" lead="The estate's loss claims and unearned premium.">
      <WithEstate>{(estate) => <EstateClaims estate={estate} />}</WithEstate>
    </Page>
  );
}

function EstateClaims({ estate: { scope, role } }: { estate: ScopedEstate }): ReactNode {
  const [[text, setText], [status, setStatus], [type, setType]] = [
    useFilter('text'),
    useFilter('status'),
    useFilter('type'),
  ];
  return (
    <>
      <div className="filters">
        <Typed label="Number or name" value={text} onChange={setText} />
        <Select label="Status" value={status} onChange={setStatus} choices={STATUSES} />
        <Select label="Kind" value={type} onChange={setType} choices={TYPES} />
        {role === 'fund' && (
          <div className="actions">
            <OperationAction command="claim setup" label="Set up a claim" given={scope} />
            <OperationAction command="claim merge" label="Merge a set-up" given={scope} />
          </div>
        )}
      </div>
      <Card>
        <ClaimTable
          filter={{ ...scope, text, type, ...(status === 'atCap' ? { atCap: true } : { status }) }}
          empty={
            text || status || type ? (
              <Empty title="No claim matches.">Try part of a number or a last name, or another estate.</Empty>
            ) : (
              <Empty title="This estate has no claims yet.">They come with the receiver's A and B records.</Empty>
            )
          }
        />
      </Card>
    </>
  );
}

async function everyClaim(asked: Parameters): Promise<FoundClaim[]> {
  const claims: FoundClaim[] = [];
  for (let after: string | null = ''; after !== null;) {
    const page: ClaimsFound = await call('GET', withQuery('/claim/search', { ...asked, after, limit: 1000 }));
    claims.push(...page.claims);
    after = page.next;
  }
  return claims;
}

/** With no estate in its filter, it looks through them all. */
export function ClaimTable({ filter, empty }: { filter: Parameters; empty: ReactNode }): ReactNode {
  const [sorted, setSorted] = useFilter('sort');
  const [sort, order] = sorted.split(' ');
  const [asked, estates] = [{ ...filter, sort, order }, useEstates()];
  const paging = usePaging<string>(asked, { inHistory: true });
  const sorting = sort ? [{ id: sort, desc: order === 'descending' }] : [];
  const onSort = ([by]: SortingState): void => setSorted(by ? `${by.id} ${by.desc ? 'descending' : 'ascending'}` : '');
  const scopeOf = ({ estate, fund }: FoundClaim): Partial<Scope> =>
    estates.find(({ naic, us }) => naic === estate && us === fund)?.scope ?? { estate };
  const columns: (Column<FoundClaim> | false)[] = [
    [
      'Claim',
      (row) => (
        <Link href={claimAddress(scopeOf(row), row.claim ?? row.reference ?? row.policy)}>
          {row.claim ?? 'Unearned premium'}
        </Link>
      ),
      'tight',
      { sort: 'claim' },
    ],
    !filter.estate && [
      'Estate',
      ({ estate }) => <span title={estates.find(({ naic }) => naic === estate)?.name}>{estate}</span>,
      'tight',
    ],
    ['Policy', ({ policy }) => policy, 'tight', { sort: 'policy' }],
    [
      'Insured and claimants',
      ({ insured, claimants }) => (
        <>
          {insured}
          <small>{claimants.join('; ')}</small>
        </>
      ),
      undefined,
      { sort: 'insured', value: ({ insured, claimants }) => [insured, ...claimants].join('; ') },
    ],
    ['Date of loss', ({ dateOfLoss }) => dateOfLoss, 'tight', { sort: 'dateOfLoss' }],
    [
      'Status',
      ({ status, atCap }) => (
        <Badge tone={atCap ? 'warn' : status === 'open' ? 'info' : 'plain'}>
          {atCap ? 'At the cap' : capital(status)}
        </Badge>
      ),
      'tight',
      { sort: 'status' },
    ],
  ];
  return (
    <Loaded query={useRead<ClaimsFound>('/claim/search', { ...asked, totals: true, after: paging.after })}>
      {({ claims, next, matching, totals }) => (
        <>
          <Table
            rows={claims}
            empty={empty}
            served={{ sorting, onSort, matching, totals, all: () => everyClaim(asked) }}
            columns={[
              ...columns,
              ...FIGURES.filter((name) => name.startsWith('loss') || totals[name] !== '0.00').map((name) =>
                moneyColumn<FoundClaim>(labelOf(name), (row) => row[name], { sort: name }),
              ),
            ]}
          />
          <Pager paging={paging} next={next} />
        </>
      )}
    </Loaded>
  );
}
