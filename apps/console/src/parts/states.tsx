import type { BatchStatus } from '@claimwire/api';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { capital, withoutCommands } from '../wording';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode => (
  <span className={`badge ${tone}`}>{children}</span>
);

export const statuses: Record<BatchStatus, [words: string, tone: Tone]> = {
  working: ['In progress', 'plain'],
  accepted: ['Accepted', 'good'],
  partial: ['Partly accepted', 'warn'],
  rejected: ['Rejected', 'bad'],
  held: ['Held', 'info'],
  duplicate: ['Duplicate', 'plain'],
};

export const StatusBadge = ({ status }: { status: BatchStatus }): ReactNode => (
  <Badge tone={statuses[status][1]}>{statuses[status][0]}</Badge>
);

const SEVERITY_TONES = { error: 'bad', hold: 'info', warning: 'warn' } as const;

export const SeverityBadge = ({ severity }: { severity: keyof typeof SEVERITY_TONES }): ReactNode => (
  <Badge tone={SEVERITY_TONES[severity]}>{capital(severity)}</Badge>
);

export function Notice({ tone, action, children }: { tone: Tone; action?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <div>{children}</div>
      {action}
    </div>
  );
}

export const Failure = ({ error }: { error: Error | null }): ReactNode =>
  error && <Notice tone="bad">{withoutCommands(error.message)}</Notice>;

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Shows what a query gave, or that it is on its way, or why it failed. What was read before stays on the screen. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error } = query;
  if (data === undefined && !error) {
    return (
      <div className="loading" role="status" aria-label="Loading">
        <span />
        <span />
        <span />
      </div>
    );
  }
  return (
    <>
      {error && (
        <Notice tone="bad" action={<button onClick={() => void query.refetch()}>Try again</button>}>
          {withoutCommands(error.message)} {data !== undefined && 'What is shown may be out of date.'}
        </Notice>
      )}
      {data !== undefined && children(data)}
    </>
  );
}
