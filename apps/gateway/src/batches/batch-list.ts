import { withinBooks } from '@claimwire/access';
import type { Batch, BatchFilter } from '@claimwire/api';
import type { Queryable } from '@claimwire/postgres';
import { countOf } from '@claimwire/standard';
import type { Call } from '../http/call';

/**
 * A caller sees their own books' batches, and the refusal of anything that they sent themselves.
 * It needs `b` and `s`, and `readerOf` as $1 and $2.
 */
export const IS_VISIBLE = `(${withinBooks('b.book', '$1')} or case when s.origin = $2 then (b.checked->>'refused')::boolean else false end)`;

export const readerOf = ({ books, caller }: Call): unknown[] => [books, caller.actor];

/** Held records count as whatever has since become of them. The large JSON is read only if some have been settled. */
const STATUS = `case
  when j.id is null then 'working'
  when h.released + h.rejected = 0 then j.status
  when h.released = 0 and (j.result->'records'->>'accepted')::int = 0 then case when h.open > 0 then 'held' else 'rejected' end
  when h.rejected + h.open + (j.result->'records'->>'rejected')::int = 0 then 'accepted'
  else 'partial' end`;

interface Row extends Omit<Batch, 'sentence' | 'receivedAt'> {
  receivedAt: Date;
  released: number;
  turnedDown: number;
}

/** Batches of files, newest first. Instructions and reports take turns as batches too, and are left out. */
export async function listBatches(
  database: Queryable,
  call: Call,
  filter: BatchFilter & { id?: number },
): Promise<Batch[]> {
  const statuses = filter.status === 'attention' ? ['partial', 'rejected', 'held'] : filter.status && [filter.status];
  const rows = await database.query<Row>(
    `select b.id, s.id as "submissionId", s.name as file, s.standard, b.checked->>'type' as type, b.book, ${STATUS} as status,
            coalesce(j.result->'records', json_build_object('total', b.checked->'total', 'accepted', 0, 'rejected', 0, 'held', 0)) as records,
            s.origin, s.received_at as "receivedAt", coalesce((s.options->>'dryRun')::boolean, false) as "dryRun",
            case when j.waiting then j.result->>'waitingBecause' end as "waitingBecause", j.duplicate_of as "duplicateOf",
            h.released, h.rejected as "turnedDown"
     from batches b join submissions s on s.id = b.submission_id left join judgements j on j.batch_id = b.id and not j.superseded,
          lateral (select count(*) filter (where outcome = 'released') as released, count(*) filter (where outcome = 'rejected') as rejected,
                          count(*) filter (where outcome is null) as open from holds where batch_id = b.id) h
     where s.request is null and ${IS_VISIBLE} and ($3::int is null or b.id = $3) and ($4::bigint is null or b.id < $4)
       and ($5::text[] is null or ${STATUS} = any($5)) and ($6::text is null or s.standard = $6) and starts_with(b.book, $7)
       and strpos(lower(s.name || ' ' || s.origin), lower($8)) > 0
       and ($9::date is null or s.today >= $9) and ($10::date is null or s.today <= $10)
       and ($12::boolean or s.options->>'dryRun' is distinct from 'true')
     order by b.id desc limit $11`,
    [
      ...readerOf(call),
      filter.id,
      filter.after,
      statuses,
      filter.standard,
      filter.book ?? '',
      filter.search ?? '',
      filter.from,
      filter.through,
      filter.limit,
      filter.trials ?? true,
    ],
  );
  return rows.map(({ released, turnedDown, receivedAt, ...row }) => {
    const { total, accepted, rejected, held } = row.records;
    const records = {
      total,
      accepted: accepted + released,
      rejected: rejected + turnedDown,
      held: held - released - turnedDown,
    };
    const batch = { ...row, records, receivedAt: receivedAt.toISOString() };
    return { ...batch, sentence: sentenceOf(batch) };
  });
}

const were = (count: number): string => countOf(count, 'record was', 'records were');

function sentenceOf({ status, records, dryRun, waitingBecause, duplicateOf }: Omit<Batch, 'sentence'>): string {
  if (status === 'working') return 'The file has been read, and waits its turn to be judged.';
  if (status === 'duplicate') return `The same file came before as batch ${duplicateOf}, so nothing changed.`;
  if (dryRun)
    return `A trial, so nothing was kept. ${countOf(records.accepted, 'record')} of ${countOf(records.total, '', '').trim()} would be accepted.`;
  if (waitingBecause) return `The whole batch is held. ${waitingBecause}`;
  if (status === 'accepted') return `${were(records.total)} accepted. Nothing more is needed.`;
  if (status === 'rejected') return 'Nothing was accepted. Correct the errors, and send the file again.';
  const steps = [
    records.rejected > 0 && `${were(records.rejected)} rejected: send corrections in a new file.`,
    records.held > 0 &&
      `${countOf(records.held, 'record is', 'records are')} held for an operator to release or reject.`,
  ];
  return steps.filter(Boolean).join(' ');
}
