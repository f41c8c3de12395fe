import { Findings, Refusal } from '@claimwire/findings';
import { fileContextOf } from '@claimwire/installation';
import { checkSlices } from '@claimwire/postgres';
import { settleJudgement, unreadableFile, type Judgement, type Tally } from '@claimwire/standard';
import type { BookTurn } from './book-turn';
import type { Ruling } from './ruling';

/** Has a file's standard judge one of its batches. */
export async function judgeBatch(turn: BookTurn): Promise<Ruling> {
  const duplicate = await asDuplicate(turn);
  if (duplicate) return duplicate;

  const { installation, submission, batch, book } = turn;
  const findings = new Findings(book.severities, batch.checked);
  const judgement = await installation
    .standard(submission.standard as string)
    .judge({
      ...(await fileContextOf(installation, submission)),
      batch: { ...batch.checked, id: batch.id },
      book,
      findings,
      slices: () => checkSlices(installation.database, submission.id, batch.position),
      otherFiles: () => otherFiles(turn),
      shared: (name) => turn.shared(name),
      keep: (slice) => turn.keepForAnswer(slice),
    })
    .catch((error: unknown): Judgement => {
      if (!(error instanceof Refusal)) throw error;
      findings.add(unreadableFile, { line: error.line, message: error.message });
      return { accepted: 0, rejected: batch.checked.total, held: 0, kept: false, whole: 'refused' };
    });

  const { status, records } = settleJudgement(batch.checked.total, judgement);
  const summary = findings.summary();
  const real = !submission.options.dryRun;
  const waiting = real && judgement.whole === 'waiting';
  return {
    status,
    waiting,
    kept: real && judgement.kept && !judgement.whole,
    result: {
      ...summary,
      records,
      heldBefore: judgement.heldBefore || undefined,
      rejectedByPlan: judgement.rejectedByPlan,
      figures: [...batch.checked.figures, ...(judgement.figures ?? [])],
      waitingBecause: waiting
        ? summary.findings.find(({ severity, line }) => severity === 'hold' && !line)?.message
        : undefined,
    },
  };
}

function otherFiles({ session, submission, batch }: BookTurn): Promise<{ name: string; judged: boolean }[]> {
  return session.query(
    'select name, id < $1 as judged from submissions where id <> $1 and books = $2 and request is null order by abs(id - $1) limit 500',
    [submission.id, batch.book],
  );
}

/** A duplicate shows the counts that these bytes got when they were kept. */
async function asDuplicate({ session, submission, batch }: BookTurn): Promise<Ruling | undefined> {
  const [first] = await session.query<{ id: number; name: string; today: string; result: { records: Tally } }>(
    `select b.id, s.name, s.today, j.result
     from submissions s join batches b on b.submission_id = s.id join judgements j on j.batch_id = b.id
     where s.sha256 = $1 and b.book = $2 and j.kept
       -- The same bytes say something else under another mapping.
       and s.options->'mapping'->>'sha256' is not distinct from $3
       -- A batch whose records were all held, and then all rejected, has left nothing behind.
       and (j.status <> 'held' or exists (select from holds where batch_id = b.id and outcome is distinct from 'rejected'))
       and not exists (select from records where book_id = (select id from books where name = $2) and kind = 'taken-back' and owner = b.id::text)
     order by b.id limit 1`,
    [submission.sha256, batch.book, submission.options.mapping?.sha256 ?? null],
  );
  if (!first) return undefined;
  const figures = [{ label: 'First taken in', value: `${first.today}, as ${first.name} (batch ${first.id})` }];
  const result = { records: first.result.records, figures, findings: [], findingCounts: {}, skipped: [] };
  return { status: 'duplicate', kept: false, duplicateOf: first.id, result };
}
