import {
  booksWithin,
  dropsFor,
  isFindingsFile,
  outgoingFiles,
  queueDelivery,
  queueOutgoing,
  type DeliveryFolder,
  type OutgoingFile,
  type StoredDrop,
} from '@claimwire/drops';
import type { Installation } from '@claimwire/installation';
import type { ArchivedFile, Queryable, Submission } from '@claimwire/postgres';
import { isAllowed, type Verdict } from '@claimwire/standard';

export interface Answered {
  submission: Submission;
  verdicts: readonly Verdict[];
  outputs: readonly ArchivedFile[];
  answeredAt: Date;
}

/** Queues the files for recipients, and the answer for the drop that the file came by. */
export async function queueAnswer(
  installation: Installation,
  session: Queryable,
  drops: readonly StoredDrop[],
  answered: Answered,
): Promise<void> {
  const { submission, outputs, answeredAt } = answered;
  // A new drop is not sent the estate's history.
  const standing = drops.filter((drop) => drop.createdAt <= answeredAt);
  const routed = outgoingFiles(submission, outputs).filter((file) => dropsFor(standing, file).length > 0);
  for (const file of routed) {
    if (await wasGivenBefore(session, file, submission.id)) continue;
    for (const { id } of dropsFor(standing, file).filter((drop) => !drop.manual))
      await queueOutgoing(session, file, { dropId: id, submissionId: submission.id, books: [file.book] });
  }

  const [taken] = await session.query<{ id: number }>(
    'select drop_id as id from taken_files where submission_ids @> array[$1::int]',
    [submission.id],
  );
  const origin = drops.find((drop) => drop.id === taken?.id);
  const rest = outputs.filter((file) => !routed.some(({ name }) => name === file.name));
  if (origin) await queueForSender(installation, session, origin, { ...answered, outputs: rest });
}

/** Asking for a report again, as a download does, gives the same file. That must not send it. */
async function wasGivenBefore(session: Queryable, { book, sha256 }: OutgoingFile, id: number): Promise<boolean> {
  const earlier = await session.query(
    `select from batches b join answers a using (submission_id), json_array_elements(a.answer->'outputs') file
     where b.book = $1 and b.submission_id < $2 and file->>'sha256' = $3 limit 1`,
    [book, id, sha256],
  );
  return earlier.length > 0;
}

async function queueForSender(
  { archive }: Installation,
  session: Queryable,
  drop: StoredDrop,
  answered: Answered,
): Promise<void> {
  const { submission, verdicts, outputs } = answered;
  const allowed = booksWithin(drop.limitedTo);
  const named = verdicts.map(({ book }) => book).filter((book) => book && isAllowed(book, allowed));
  const books = named.length > 0 ? named : (allowed ?? ['']);
  const queue = async (folder: DeliveryFolder, files: readonly ArchivedFile[]): Promise<void> => {
    for (const file of files)
      await queueDelivery(session, file, { dropId: drop.id, folder, submissionId: submission.id, books });
  };
  const returned = drop.rejects !== null && verdicts.every(({ status }) => status === 'rejected');
  if (returned) await queue('rejects', [submission, ...outputs.filter(isFindingsFile)]);
  if (!drop.answers) return;
  const receipt = await archive.store(`${submission.name}.receipt.json`, [Buffer.from(receiptOf(answered))]);
  await queue('answers', [...outputs.filter((file) => !(returned && isFindingsFile(file))), receipt]);
}

/** Every file gets one, so that a sender can tell a file with no findings from one that never came. */
function receiptOf({ submission, verdicts, answeredAt }: Answered): string {
  const { name: file, size, sha256, receivedAt } = submission;
  const batches = verdicts.map(({ id, standard, type, book, status, records, figures, findingCounts }) => ({
    id,
    standard,
    type,
    book,
    status,
    records,
    figures,
    findingCounts,
  }));
  return `${JSON.stringify({ file, size, sha256, receivedAt, answeredAt, batches }, null, 2)}\n`;
}
