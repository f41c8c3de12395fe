import { writeFindings } from '@claimwire/catalogue';
import { fileContextOf, verdictsOf, type Installation } from '@claimwire/installation';
import {
  answerOf,
  checkSlices,
  judgeSlices,
  type ArchivedFile,
  type Batch,
  type JudgementRow,
  type Submission,
} from '@claimwire/postgres';
import type { AnsweredBatch } from '@claimwire/standard';

export type JudgedBatch = Batch & { judgement: JudgementRow };

/** Writes the files that go back to a file's sender. */
export async function answerFile(
  installation: Installation,
  submission: Submission,
  batches: readonly JudgedBatch[],
): Promise<ArchivedFile[]> {
  const { database, archive } = installation;
  if (batches.every(({ judgement }) => judgement.status === 'duplicate'))
    return firstAnswer(installation, batches[0].judgement);

  const answered = batches.map(({ id, book, position, checked, judgement }): AnsweredBatch => ({
    ...judgement.result,
    id,
    book,
    type: checked.type,
    facts: checked.facts,
    status: judgement.status,
    checkSlices: () => checkSlices(database, submission.id, position),
    judgeSlices: () => judgeSlices(database, judgement.id, 'answer'),
  }));
  // A file that was withdrawn because it broke its standard's reader is not given to that reader again.
  const readable =
    submission.standard &&
    !batches.some(({ judgement }) => 'file.rejected-by-operator' in judgement.result.findingCounts);
  const standard = readable ? installation.standard(submission.standard as string) : undefined;
  const context = await fileContextOf(installation, submission);
  return archive.collect(async (output) => {
    await standard?.answer?.({ ...context, batches: answered, output });
    await writeFindings(output, await verdictsOf(database, submission.id), installation.standards);
  });
}

/** A sender who sends the same bytes again has probably lost the answer, and gets the same one. */
async function firstAnswer({ database }: Installation, { duplicateOf }: JudgementRow): Promise<ArchivedFile[]> {
  const [first] = await database.query<{ id: number }>('select submission_id as id from batches where id = $1', [
    duplicateOf,
  ]);
  return (await answerOf(database, first.id))?.outputs ?? [];
}
