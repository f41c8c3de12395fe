import type { BatchPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { moneyColumn } from '../../parts/columns';
import { Card, Figures } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { Table } from '../../parts/table';
import { withQuery } from '../../server/client';
import { useRead } from '../../server/hooks';
import { bookName, count, dollars, labelOf } from '../../wording';
import { BatchTable } from '../batches';

const PLAN_FIGURES = ['premium', 'subsidy', 'indemnity'] as const;

type Plan = Record<'plan' | (typeof PLAN_FIGURES)[number], string> & { endorsements: number };

export function Provider({ book }: { book: string }): ReactNode {
  const [, provider, year] = book.split(':');
  const faulty = useRead<BatchPage>('/batches', { book, status: 'attention', limit: 5 }).data?.batches ?? [];
  return (
    <Card title={bookName(book)} actions={<Link href={withQuery('/policies', { book })}>Policies and statement</Link>}>
      <Loaded
        query={useRead<{ totals: Record<string, string>; byPlan: Plan[] }>('/balances', {
          provider,
          year,
          totalsOnly: true,
        })}
      >
        {({ totals, byPlan }) => (
          <>
            <Figures
              figures={Object.entries(totals)
                .filter(([, amount]) => amount !== '0.00')
                .map(([name, amount]) => [labelOf(name), dollars(amount)])}
            />
            <Table
              rows={byPlan}
              columns={[
                ['Plan', ({ plan }) => plan],
                ['Endorsements', ({ endorsements }) => count(endorsements), 'number'],
                ...PLAN_FIGURES.map((name) => moneyColumn<Plan>(labelOf(name), (plan) => plan[name])),
              ]}
            />
          </>
        )}
      </Loaded>
      {faulty.length > 0 && (
        <details open>
          <summary>The latest files that need attention</summary>
          <BatchTable batches={faulty} empty={null} />
        </details>
      )}
    </Card>
  );
}
