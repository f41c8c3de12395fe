import type { RejectionList } from '@claimwire/api';
import type { Queryable } from '@claimwire/postgres';

/** A record counts each time that it was rejected, except in a trial. Those of no plan come last. */
export async function rejectionsByPlan(database: Queryable, book: string): Promise<RejectionList['rejections']> {
  const batches = await database.query<{ standard: string; rejected: number; byPlan: Record<string, number> | null }>(
    `select s.standard, (j.result->'records'->>'rejected')::int as rejected, j.result->'rejectedByPlan' as "byPlan"
     from batches b join submissions s on s.id = b.submission_id join judgements j on j.batch_id = b.id and not j.superseded
     where b.book = $1 and j.status in ('partial', 'rejected') and s.request is null
       and s.options->>'dryRun' is distinct from 'true'`,
    [book],
  );
  const plans = new Map<string, number>();
  let unplaced = 0;
  for (const { standard, rejected, byPlan } of batches) {
    unplaced += rejected;
    for (const [plan, records] of Object.entries(standard === 'das' ? { Crop: rejected } : (byPlan ?? {}))) {
      plans.set(plan, (plans.get(plan) ?? 0) + records);
      unplaced -= records;
    }
  }
  return [...[...plans].sort(), [null, unplaced] as const]
    .map(([plan, records]) => ({ plan, records }))
    .filter(({ records }) => records > 0);
}
