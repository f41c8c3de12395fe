import { displayCents } from '@claimwire/money';
import { bookIn, sha256Of, type Archive, type BookRow, type JudgedResult, type Session } from '@claimwire/postgres';
import { bookkeepingOf, differencesInKept, type TableVersions, type VerifyContext } from '@claimwire/standard';
import { namedFiles } from './archived-files';
import { changedRows } from './control-totals';
import type { Installation } from './installation';
import { unfinishedWork } from './resume';

export interface Verification {
  books: number;
  batches: number;
  entries: number;
  files: number;
  /** Files that are still on their way through the stages, which is no fault. */
  unfinished: number;
  problems: string[];
  /** What an earlier release booked, and this one would work out otherwise. It stands as booked. */
  differences: string[];
}

/** Recomputes the books from the journal, and ties them to the batches, the reports and the archive. */
export function verify({ database, archive, standards, reference }: Installation): Promise<Verification> {
  return database.snapshot(async (session) => {
    const problems: string[] = [];
    const differences: string[] = [];
    const { batches, entries } = await tieJournalToBatches(session, problems);
    const books = await session.query<BookRow>(
      `select id, name, severities from books where name not like 'shared:%' order by name`,
    );
    const work = await unfinishedWork(session);
    for (const book of books) {
      // Rules has changed the records of a batch that is judged, and the journal is still to follow, so the two can't tie.
      if (work.some((step) => step.type === 'batch.judged' && step.book === book.name)) continue;
      const keeping = bookkeepingOf(standards, book.name);
      for (const difference of keeping ? await differencesInKept(keeping, bookIn(session, book)) : [])
        problems.push(`${book.name.replaceAll(':', ' ')}: ${difference} "claimwire rebuild" repairs it.`);
      const context: VerifyContext = {
        versionsAt: (batchId) => versionsAt(session, batchId),
        reference: (versions) => reference.snapshot(versions),
        differs: (text) => void differences.push(`${book.name.replaceAll(':', ' ')}: ${text}`),
      };
      for (const standard of standards) {
        for (const problem of (await standard.verify?.(bookIn(session, book), context)) ?? [])
          problems.push(`${book.name.replaceAll(':', ' ')}: ${problem}`);
      }
    }
    for (const problem of await changedRows(session)) problems.push(problem);
    const files = await checkArchive(session, archive, problems);
    const unfinished = new Set(work.map((step) => step.submissionId)).size;
    return { books: books.length, batches, entries, files, unfinished, problems, differences };
  });
}

async function versionsAt(session: Session, batchId: number): Promise<TableVersions> {
  const rows = await session.query<{ name: string; version: number }>(
    `select name, max(version) as version from reference_versions
     where not built_in and loaded_at <= (select max(judged_at) from judgements where batch_id = $1) group by name order by name`,
    [batchId],
  );
  return Object.fromEntries(rows.map(({ name, version }) => [name, version]));
}

interface Judged {
  batchId: number;
  book: string;
  inForce: boolean;
  stored: boolean;
  posted: boolean;
  holds: number;
  records: JudgedResult['records'];
  totals: JudgedResult['posted'] | null;
}

/** Rules notes what it hands to the ledger. The journal must have exactly that for each batch, in that batch's book. */
async function tieJournalToBatches(
  session: Session,
  problems: string[],
): Promise<{ batches: number; entries: number }> {
  const expected = new Map<string, { entries: number; cents: bigint }>();
  let batches = 0;
  const judgements = session.pages<Judged>(
    `select b.id as "batchId", b.book, not j.superseded as "inForce", j.kept as stored, j.result->'records' as records, j.result->'posted' as totals,
            exists (select from postings where judgement_id = j.id) as posted, 
            (select count(*) from holds where batch_id = b.id) + coalesce((j.result->>'heldBefore')::int, 0) as holds
     from judgements j join batches b on b.id = j.batch_id`,
    [],
  );
  for await (const page of judgements) {
    for (const { batchId, book, inForce, stored, posted, holds, records, totals } of page) {
      if (inForce) batches++;
      if (records.accepted + records.rejected + records.held !== records.total)
        problems.push(`The counts of batch ${batchId} do not add up.`);
      if (stored && holds !== records.held)
        problems.push(`Batch ${batchId} held ${records.held} records, and ${holds} are on the list.`);
      for (const [source, { entries, cents }] of Object.entries((stored && posted && totals) || {})) {
        const sum = expected.get(`${source} of ${book}`) ?? { entries: 0, cents: 0n };
        expected.set(`${source} of ${book}`, { entries: sum.entries + entries, cents: sum.cents + BigInt(cents) });
      }
    }
  }
  const rows = await session.query<{ batch: string; entries: number; cents: string }>(
    `select batch_id || ' of ' || coalesce(k.name, 'no book') as batch, entries, cents
     from (select book_id, batch_id, count(*) as entries, sum(cents)::text as cents from journal group by 1, 2) as sums left join books k on k.id = book_id`,
  );
  const found = new Map(rows.map(({ batch, entries, cents }) => [batch, { entries, cents: BigInt(cents) }]));
  for (const batch of new Set([...expected.keys(), ...found.keys()])) {
    const [should, has] = [expected, found].map((sums) => sums.get(batch) ?? { entries: 0, cents: 0n });
    if (should.entries === has.entries && should.cents === has.cents) continue;
    problems.push(
      `Batch ${batch.replaceAll(':', ' ')} posted ${should.entries} entries for ${displayCents(should.cents)}, ` +
        `and the journal has ${has.entries} for ${displayCents(has.cents)}.`,
    );
  }
  return { batches, entries: rows.reduce((sum, row) => sum + row.entries, 0) };
}

async function checkArchive(session: Session, archive: Archive, problems: string[]): Promise<number> {
  const names = await namedFiles(session);
  const hashes = new Set([...names.keys(), ...(await archive.list())]);
  for (const sha256 of hashes) {
    const source = await archive.find(sha256);
    if (source && (await sha256Of(source)) === sha256) continue;
    problems.push(
      `The archive's copy of ${names.get(sha256) ?? 'a file'} is ${source ? 'damaged' : 'missing'}: ${archive.pathOf(sha256)}`,
    );
  }
  return hashes.size;
}
