import type { Receipt } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Scope } from '../../parts/estates';
import { Notice, StatusBadge } from '../../parts/states';
import { withQuery } from '../../server/client';
import { count, countOf } from '../../wording';

export function Posted({ receipt: { batches }, scope }: { receipt: Receipt; scope: Scope }): ReactNode {
  if (batches.length === 0)
    return <Notice tone="info">It was taken in, and waits behind earlier work. Do not send it again.</Notice>;
  return (
    <>
      {batches.map(({ id, status, records }) => (
        <Notice
          key={id}
          tone={status === 'accepted' ? 'good' : 'warn'}
          action={<Link href={`/batches/${id}`}>See the batch</Link>}
        >
          <StatusBadge status={status} /> {countOf(records.accepted, 'row')} accepted, {count(records.held)} held and{' '}
          {count(records.rejected)} rejected.
        </Notice>
      ))}
      <div className="actions">
        <Link className="button primary" href={withQuery('/', scope)}>
          Go on with the month
        </Link>
      </div>
    </>
  );
}
