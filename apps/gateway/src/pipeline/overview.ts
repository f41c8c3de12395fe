import { withinBooks } from '@claimwire/access';
import type { Overview, StageState } from '@claimwire/api';
import { listDrops } from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import { stages, type Stage } from '@claimwire/settings';

const MINE = `
  with my_batches as not materialized (select * from batches b where ${withinBooks('b.book', '$1')}),
  my_files as not materialized (
    select * from submissions s
    where ${withinBooks('s.books', '$1')} or exists (select from my_batches b where b.submission_id = s.id))`;

const IN_FORCE = 'judgements j on j.batch_id = b.id and not j.superseded';

/** Each stage's work: when it became that stage's, and when it was done, if it is. */
const WORK: Record<Stage, string> = {
  ingest: 'select received_at as since, received_at as done from my_files',
  validator: `select s.received_at as since, min(b.checked_at) as done
    from my_files s left join batches b on b.submission_id = s.id group by s.id, s.received_at`,
  rules: `select b.checked_at as since, j.judged_at as done from my_batches b left join ${IN_FORCE}`,
  ledger: `select j.judged_at as since, p.posted_at as done from my_batches b join ${IN_FORCE} left join postings p on p.judgement_id = j.id`,
  reports: `select posted.since, a.answered_at as done from (
      select s.id, max(j.id) as last, max(p.posted_at) as since
      from my_files s join batches b on b.submission_id = s.id left join ${IN_FORCE} left join postings p on p.judgement_id = j.id
      group by s.id having count(p.posted_at) = count(*)) posted
    left join answers a on a.submission_id = posted.id and a.last_judgement_id = posted.last`,
};

const stageQuery = (stage: Stage): string => `
  select '${stage}' as name, count(*) filter (where done is null) as backlog,
         extract(epoch from clock_timestamp() - min(since) filter (where done is null))::int as "oldestSeconds",
         count(*) filter (where done > now() - interval '1 hour') as "lastHour",
         count(*) filter (where done > now() - interval '1 day') as "lastDay",
         (select count(*) from dead_letters where service = '${stage}' and replayed_at is null
            and ($1::text[] is null or submission_id in (select id from my_files))) as failures
  from (${WORK[stage]}) work`;

/** It is read from Postgres, so it is the same on every gateway, and counts only the given books. */
export async function overviewOf(installation: Installation, books?: readonly string[]): Promise<Overview> {
  const { database } = installation;
  const drops = await listDrops(installation, books);
  const states = await database.query<StageState>(`${MINE} ${stages.map(stageQuery).join(' union all ')}`, [books]);
  const [counts] = await database.query<Pick<Overview, 'heldRecords' | 'heldBatches' | 'rejectedLastWeek'>>(
    `${MINE}
     select (select count(*) from holds h join my_batches b on b.id = h.batch_id where h.outcome is null) as "heldRecords",
            (select count(*) from my_batches b join ${IN_FORCE} where j.waiting) as "heldBatches",
            (select count(*) from my_batches b join ${IN_FORCE} join submissions s on s.id = b.submission_id
             where j.judged_at > now() - interval '7 days' and s.request is null and s.options->>'dryRun' is distinct from 'true'
               and case j.status when 'partial' then (j.result->'records'->>'rejected')::int > 0 else j.status = 'rejected' end
            ) as "rejectedLastWeek"`,
    [books],
  );
  return {
    stages: states.sort((a, b) => stages.indexOf(a.name) - stages.indexOf(b.name)),
    ailingDrops: drops.filter(({ state }) => state === 'failing' || state === 'unwatched').length,
    failingDeliveries: drops.reduce((sum, drop) => sum + drop.failingDeliveries, 0),
    ...counts,
  };
}
