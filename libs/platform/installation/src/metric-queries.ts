import { stages } from '@claimwire/settings';

/**
 * One query, and the metrics that it gives. Each metric is a column, and so is each label.
 * A name that ends in `_total` is a counter, and any other a gauge.
 */
export interface MetricQuery {
  sql: string;
  labels: readonly string[];
  /** What each metric means, by its name without `claimwire_`. */
  metrics: Readonly<Record<string, string>>;
}

/** A condition on a drop's sweep `w`: its watcher, which reports every 15 seconds, has fallen silent. */
export const SWEEP_IS_LATE = `w.watched_at < now() - interval '1 minute'`;

/** Anyone who can reach the port can read the metrics, so the people who upload are not named. */
const SENDER = `case when s.origin ~ '^(drop |key |inbox$|command line$)' then s.origin else 'console' end`;
const REAL_FILE = `s.request is null and s.options->>'dryRun' is distinct from 'true'`;
const JUDGED = `judgements j join batches b on b.id = j.batch_id join submissions s on s.id = b.submission_id`;
const STAGES = `unnest(array['${stages.join("', '")}']) stage`;

const stageWork: MetricQuery = {
  labels: ['stage'],
  metrics: {
    stage_backlog: 'Files or batches that wait for a stage, or are in it.',
    stage_oldest_seconds: 'How long the oldest of them has been there.',
    stage_done_total: 'Files or batches that a stage has finished.',
    stage_seconds_total: 'The time that they spent waiting for the stage and in it.',
    dead_letters: 'Events that failed every try, and wait for an operator.',
  },
  sql: `
    with latest as (
      select b.submission_id as id, min(b.checked_at) as checked, max(j.id) as judgement,
             case when count(p.posted_at) = count(*) then max(p.posted_at) end as posted
      from batches b left join judgements j on j.batch_id = b.id and not j.superseded
      left join postings p on p.judgement_id = j.id group by 1),
    work (stage, began, ended) as (
      select 'ingest', received_at, received_at from submissions
      union all select 'validator', received_at, checked from submissions left join latest using (id)
      union all select 'rules', checked_at, min(judged_at) from batches b left join judgements on batch_id = b.id group by b.id
      union all select 'ledger', judged_at, posted_at from judgements left join postings on judgement_id = id
      union all select 'reports', p.posted_at, answered_at from answers join postings p on p.judgement_id = last_judgement_id
      union all select 'reports', posted, null from latest where posted is not null
        and not exists (select from answers where submission_id = id and last_judgement_id = judgement))
    select stage, count(began) - count(ended) as stage_backlog, count(ended) as stage_done_total,
           extract(epoch from clock_timestamp() - min(began) filter (where ended is null)) as stage_oldest_seconds,
           extract(epoch from sum(greatest(ended - began, '0'))) as stage_seconds_total,
           (select count(*) from dead_letters where service = stage and replayed_at is null) as dead_letters
    from ${STAGES} left join work using (stage) group by stage`,
};

const files: MetricQuery = {
  labels: ['sender'],
  metrics: { files_total: 'Files taken in.', file_bytes_total: 'Their size.' },
  sql: `select ${SENDER} as sender, count(*) as files_total, sum(size) as file_bytes_total
        from submissions s where ${REAL_FILE} group by 1`,
};

const batches: MetricQuery = {
  labels: ['sender', 'standard', 'status'],
  metrics: {
    batches_total: 'Verdicts on batches. A batch that was held whole has another when it is judged again.',
    batches_last_hour: 'Verdicts in the last hour.',
  },
  // Every status has a row from a sender's first file on, so that Prometheus sees its first rejection as a rise.
  sql: `select ${SENDER} as sender, coalesce(s.standard, 'unknown') as standard, verdict as status,
               count(*) filter (where j.status = verdict) as batches_total,
               count(*) filter (where j.status = verdict and j.judged_at > now() - interval '1 hour') as batches_last_hour
        from ${JUDGED}, unnest(array['accepted', 'partial', 'rejected', 'held', 'duplicate']) verdict
        where ${REAL_FILE} group by 1, 2, 3`,
};

const records: MetricQuery = {
  labels: ['sender', 'standard', 'outcome'],
  metrics: { records_total: 'Records, by what their batch made of them.' },
  sql: `select ${SENDER} as sender, coalesce(s.standard, 'unknown') as standard, key as outcome, sum(value::bigint) as records_total
        from ${JUDGED}, json_each_text(j.result->'records')
        where ${REAL_FILE} and j.status <> 'duplicate' and key <> 'total' group by 1, 2, 3`,
};

const waiting: MetricQuery = {
  labels: [],
  metrics: {
    held_records: 'Records that are held.',
    held_batches: 'Batches that are held whole.',
    outbox_oldest_seconds: 'How long the oldest event has been in the outbox.',
    database_bytes: 'The size of the database.',
    backup_age_seconds: 'The age of the last good backup, or else of the first try. 0 if none was ever tried.',
  },
  sql: `select (select count(*) from holds where outcome is null) as held_records,
               (select count(*) from judgements where waiting and not superseded) as held_batches,
               (select extract(epoch from clock_timestamp() - min(created_at)) from outbox) as outbox_oldest_seconds,
               (select extract(epoch from now() - coalesce(max(begun_at) filter (where error is null), min(begun_at))) from backups) as backup_age_seconds,
               pg_database_size(current_database()) as database_bytes`,
};

const drops: MetricQuery = {
  labels: ['drop'],
  metrics: {
    drop_failing: '1 if the last sweep of a drop failed.',
    drop_unwatched: '1 if no ingest process is watching a drop.',
    drop_waiting_files: 'Files in the incoming folder that are not yet taken.',
    deliveries_waiting: 'Files that have yet to be delivered.',
    deliveries_failing: 'Those of them that have been tried.',
    deliveries_oldest_seconds: 'How long the oldest of them has waited.',
    deliveries_total: 'Files delivered.',
  },
  sql: `select d.name as drop, (w.failing_since is not null and active)::int as drop_failing, w.waiting as drop_waiting_files,
               (coalesce(${SWEEP_IS_LATE}, d.created_at < now() - interval '1 minute') and active)::int as drop_unwatched, sent.*
        from drops d left join drop_sweeps w on w.drop_id = d.id,
        lateral (select d.settings->>'paused' = 'false' as active) state,
        lateral (select count(next_try_at) as deliveries_waiting, count(delivered_at) as deliveries_total,
                        count(next_try_at) filter (where error is not null) as deliveries_failing,
                        extract(epoch from now() - min(queued_at) filter (where next_try_at is not null)) as deliveries_oldest_seconds
                 from deliveries where drop_id = d.id) sent
        where d.removed_at is null`,
};

const notifications: MetricQuery = {
  labels: ['target'],
  metrics: {
    notifications_failing: 'Notifications that have been tried, and will be again.',
    notifications_total: 'Notifications sent.',
  },
  sql: `select t.name as target, count(sent_at) as notifications_total,
               count(next_try_at) filter (where error is not null and t.settings->>'paused' = 'false') as notifications_failing
        from notification_targets t left join notifications n on n.target_id = t.id group by t.id`,
};

export const metricQueries: readonly MetricQuery[] = [
  stageWork,
  files,
  batches,
  records,
  waiting,
  drops,
  notifications,
];
