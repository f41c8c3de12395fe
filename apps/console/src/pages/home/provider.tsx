import type { BatchPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Card, Figures } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { withQuery } from '../../server/client';
import { useRead } from '../../server/hooks';
import { bookName, dollars, labelOf } from '../../wording';
import { BatchTable } from '../batches';

export function Provider({ book }: { book: string }): ReactNode {
  const [, provider, year] = book.split(':');
  const faulty = useRead<BatchPage>('/batches', { book, status: 'attention', limit: 5 }).data?.batches ?? [];
  return (
    <Card title={bookName(book)} actions={<Link href={withQuery('/policies', { book })}>Policies and statement</Link>}>
      <Loaded query={useRead<{ totals: Record<string, string> }>('/balances', { provider, year, totalsOnly: true })}>
        {({ totals }) => (
          <Figures
            figures={Object.entries(totals)
              .filter(([, amount]) => amount !== '0.00')
              .map(([name, amount]) => [labelOf(name), dollars(amount)])}
          />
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
