import type { HeldPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { moneyColumn, type Column } from '../../parts/columns';
import type { ScopedEstate } from '../../parts/estates';
import { Card } from '../../parts/page';
import { Badge, Empty, Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { useRead } from '../../server/hooks';
import type { Balances, FundArrivals, Group } from '../../server/outcomes';
import { capital, labelOf, monthName } from '../../wording';

const TONES = { came: 'good', held: 'warn', missing: 'bad', awaited: 'plain' } as const;
const FIGURES = ['lossReserve', 'expenseReserve', 'lossPaid', 'expensePaid', 'recovered'] as const;

function cellOf({ state, batchId }: FundArrivals['months'][number]): ReactNode {
  const badge = <Badge tone={TONES[state]}>{capital(state)}</Badge>;
  return batchId ? (
    <Link href={state === 'held' ? `/held?batch=${batchId}` : `/batches/${batchId}`}>{badge}</Link>
  ) : (
    badge
  );
}

export function Arrivals({ estate: { scope } }: { estate: ScopedEstate }): ReactNode {
  const byFund = useRead<Balances>('/balances', { ...scope, by: 'fund', totalsOnly: true }).data?.groups ?? [];
  const waiting = useRead<HeldPage>('/held', { book: `estate:${scope.estate}`, limit: 1 }).data?.batches ?? [];
  // A batch that is held whole is not in the book, and only its name tells its sender and period.
  const heldWhole = (fund: string, month: string): FundArrivals['months'][number] | undefined => {
    const found = waiting.find(({ file }) => {
      const [, sender, from, through] = /^\w{5}C(\w{4})\w{15}(\d{6})\d\d(\d{6})/.exec(file) ?? [];
      return sender === fund && from <= month.replace('-', '') && through >= month.replace('-', '');
    });
    return found && { state: 'held', batchId: found.id };
  };
  return (
    <>
      <Card title="The funds' reports">
        <Loaded query={useRead<{ months: string[]; funds: FundArrivals[] }>('/report/arrivals', scope)}>
          {({ months, funds }) => (
            <div className="arrivals">
              <Table
                rows={funds}
                empty={
                  <Empty title="No fund has claims yet.">
                    Upload the A records that you sent, and then the funds' C reports.
                  </Empty>
                }
                columns={[
                  ['Fund', ({ fund }) => fund, 'tight'],
                  ...months.map((month, at): Column<FundArrivals> => [
                    monthName(month),
                    (row) => cellOf(heldWhole(row.fund, month) ?? row.months[at]),
                  ]),
                ]}
              />
            </div>
          )}
        </Loaded>
      </Card>
      {byFund.length > 0 && (
        <Card title="Totals by fund">
          <Table
            rows={byFund}
            columns={[
              ['Fund', ({ key }) => key, 'tight'],
              ...FIGURES.map((name) => moneyColumn<Group>(labelOf(name), (group) => group[name])),
            ]}
          />
        </Card>
      )}
    </>
  );
}
