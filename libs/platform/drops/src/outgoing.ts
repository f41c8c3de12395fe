import type { ArchivedFile, Queryable, Submission } from '@claimwire/postgres';
import { isAllowed } from '@claimwire/standard';
import { parseUdsName } from '@claimwire/uds-records';
import { basename } from 'node:path';
import { booksWithin } from './caller';
import type { StoredDrop } from './drop-rows';
import { ANY_RECIPIENT } from './drop-settings';

/** A UDS file that we wrote for another party: a fund's report, or a receiver's batch for a fund. */
export interface OutgoingFile extends ArchivedFile {
  book: string;
  recipient: string;
}

export const isFindingsFile = ({ name }: ArchivedFile): boolean => /\.findings\.(csv|html)$/.test(name);

export function outgoingFiles(submission: Submission, outputs: readonly ArchivedFile[]): OutgoingFile[] {
  // The answers of other standards are named after their files, which a sender may have named anything.
  if (submission.standard !== 'uds' && submission.request?.kind !== 'report') return [];
  return addressedAmong(outputs);
}

/** Whether each of a report's files for another party has a drop to go to. */
export function isDeliverable(drops: readonly StoredDrop[], outputs: readonly ArchivedFile[]): boolean {
  const files = addressedAmong(outputs);
  return files.length > 0 && files.every((file) => dropsFor(drops, file).length > 0);
}

function addressedAmong(outputs: readonly ArchivedFile[]): OutgoingFile[] {
  return outputs.flatMap((file) => {
    const named = isFindingsFile(file) ? undefined : parseUdsName(file.name);
    return named ? [{ ...file, book: `estate:${named.naic}`, recipient: named.recipient }] : [];
  });
}

/** The estate's drops that name the file's recipient, or failing that, those that pass files on to anyone. */
export function dropsFor(drops: readonly StoredDrop[], { book, recipient }: OutgoingFile): StoredDrop[] {
  const ofEstate = drops.filter((drop) => isAllowed(book, booksWithin(drop.limitedTo)));
  const named = ofEstate.filter((drop) => drop.recipients.includes(recipient));
  return named.length > 0 ? named : ofEstate.filter((drop) => drop.recipients.includes(ANY_RECIPIENT));
}

/** The submission that wrote the latest version of the UDS file with this name. */
export async function issuerOf(database: Queryable, name: string): Promise<number | undefined> {
  const [row] = await database.query<{ id: number }>(
    `select min(submission_id) as id from batches b join answers a using (submission_id), json_array_elements(a.answer->'outputs') file
     where b.book = $1 and file->>'name' = $2 group by file->>'sha256' order by 1 desc limit 1`,
    [`estate:${parseUdsName(basename(name))?.naic}`, basename(name)],
  );
  return row?.id;
}
