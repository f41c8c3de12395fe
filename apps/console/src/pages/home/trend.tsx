import { balanceNames } from '@claimwire/uds-ledger/terms';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { BalanceChart } from '../../parts/balance-chart';
import { moneyColumn } from '../../parts/columns';
import { titleOfEstate, type ScopedEstate } from '../../parts/estates';
import { Card, Figures } from '../../parts/page';
import { Empty, Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { withQuery } from '../../server/client';
import { useRead } from '../../server/hooks';
import type { Balances, Group } from '../../server/outcomes';
import { count, countOf, dollars, labelOf, monthName } from '../../wording';

export function Trend({ estate }: { estate: ScopedEstate }): ReactNode {
  const query = useRead<Balances>('/balances', { ...estate.scope, by: 'month', totalsOnly: true });
  const claims = query.data && (
    <Link href={withQuery('/claims', estate.scope)}>
      {countOf(query.data.open, 'open claim')}, {count(query.data.closed)} closed
    </Link>
  );
  return (
    <Card title={titleOfEstate(estate)} actions={claims}>
      <Loaded query={query}>
        {({ totals, groups }) => {
          if (groups.length === 0)
            return (
              <Empty title="Nothing has been posted.">
                Reserves, payments and recoveries will show here, month by month.
              </Empty>
            );
          const names = balanceNames.filter((name) => name !== 'returnPremiumPaid' || totals[name] !== '0.00');
          return (
            <>
              <Figures figures={names.map((name) => [labelOf(name), dollars(totals[name])])} />
              {groups.length > 1 && (
                <BalanceChart series={groups.map(({ key, closing }) => ({ date: monthName(key), ...closing }))} />
              )}
              <details>
                <summary>What each month changed</summary>
                <Table
                  rows={groups}
                  columns={[
                    ['Month', ({ key }) => key, 'tight'],
                    ...names.map((name) => moneyColumn<Group>(labelOf(name), (group) => group[name])),
                  ]}
                />
              </details>
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
