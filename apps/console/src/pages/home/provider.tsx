import type { BatchPage, RejectionList } from '@claimwire/api';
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

const PLAN_NAMES: Record<string, string> = {
  LGM: 'Livestock Gross Margin (LGM)',
  LRP: 'Livestock Risk Protection (LRP)',
  Crop: 'Crop policies (DAS)',
};

interface Plan extends Partial<Record<(typeof PLAN_FIGURES)[number], string>> {
  plan: string | null;
  endorsements?: number;
  rejected?: number;
}

/** A plan may have rejections and nothing on the books. */
function withRejections(plans: readonly Plan[], { rejections }: RejectionList): Plan[] {
  const rows = new Map(plans.map((row) => [row.plan, row]));
  for (const { plan, records } of rejections) rows.set(plan, { ...rows.get(plan), plan, rejected: records });
  return [...rows.values()];
}

export function Provider({ book }: { book: string }): ReactNode {
  const [, provider, year] = book.split(':');
  const faulty =
    useRead<BatchPage>('/batches', { book, status: 'attention', trials: false, limit: 5 }).data?.batches ?? [];
  const rejections = useRead<RejectionList>('/rejections', { book });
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
            <Loaded query={rejections}>
              {(rejected) => (
                <Table
                  rows={withRejections(byPlan, rejected)}
                  columns={[
                    [
                      'Plan',
                      ({ plan }) => (plan ? PLAN_NAMES[plan] : 'No plan: people, policies, payments and unread files'),
                    ],
                    byPlan.length > 0 && [
                      'Endorsements',
                      ({ endorsements }) => endorsements && count(endorsements),
                      'number',
                    ],
                    ...(byPlan.length > 0 ? PLAN_FIGURES : []).map((name) =>
                      moneyColumn<Plan>(labelOf(name), (plan) => plan[name]),
                    ),
                    ['Records rejected', ({ rejected: records = 0 }) => count(records), 'number'],
                  ]}
                />
              )}
            </Loaded>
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
