import { audit } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import type { Installation } from '@claimwire/installation';
import { answerOf, findSubmission, type ArchivedFile, type Queryable } from '@claimwire/postgres';
import { countOf, isAllowed } from '@claimwire/standard';
import { booksWithin, type Caller } from './caller';
import { pickDrop } from './drop-rows';
import { amongDrops } from './drops';
import { dropsFor, outgoingFiles } from './outgoing';

export const deliveryStates = ['waiting', 'failing', 'delivered', 'cancelled'] as const;
export type DeliveryFolder = 'answers' | 'rejects' | 'outgoing';

/** One file on its way to one drop, or the record that it arrived. */
export interface Delivery extends ArchivedFile {
  id: number;
  drop: string;
  folder: DeliveryFolder;
  /** The file or report that it answers. */
  submissionId: number;
  books: string[];
  state: (typeof deliveryStates)[number];
  /** The state as a sentence, with the cause of a failure. */
  status: string;
  queuedAt: Date;
  tries: number;
  nextTryAt: Date | null;
  error: string | null;
  deliveredAt: Date | null;
  /** Differs from `name` if another file had that name. */
  deliveredAs: string | null;
}

export interface DeliveryFilter {
  books?: Caller['books'];
  id?: number;
  drop?: string;
  state?: Delivery['state'];
  submissionId?: number;
  /** The id of the last delivery of the page before. */
  after?: number;
  limit?: number;
}

const DELIVERIES = `
  select * from (
    select v.id, d.name as drop, folder, v.name, size, sha256, submission_id as "submissionId", books,
           case when delivered_at is not null then 'delivered' when next_try_at is null then 'cancelled'
                when error is null then 'waiting' else 'failing' end as state,
           queued_at as "queuedAt", tries, next_try_at as "nextTryAt", error,
           delivered_at as "deliveredAt", delivered_as as "deliveredAs"
    from deliveries v join drops d on d.id = v.drop_id) v
  where ($1::text[] is null or (select bool_and(book ^@ any($1::text[])) from unnest(books) book))
    and id = coalesce($2::bigint, id) and drop = coalesce($3, drop) and state = coalesce($4, state)
    and "submissionId" = coalesce($5::bigint, "submissionId") and ($6::bigint is null or id < $6)
  order by id desc limit $7`;

function statusOf({ state, drop, name, deliveredAs, error, tries }: Delivery): string {
  if (state === 'waiting') return `It waits for ingest to deliver it to ${drop}.`;
  if (state === 'failing') return `${error} It has had ${countOf(tries, 'try', 'tries')}, and will have another.`;
  if (state === 'cancelled') return 'It was cancelled. Retry it to deliver it after all.';
  return `It was delivered to ${drop}${deliveredAs === name ? '' : ` as ${deliveredAs}`}.`;
}

async function select(database: Queryable, filter: DeliveryFilter): Promise<Delivery[]> {
  const { books, id, drop, state, submissionId, after, limit = 100 } = filter;
  const rows = await database.query<Delivery>(DELIVERIES, [books, id, drop, state, submissionId, after, limit]);
  return rows.map((row) => ({ ...row, status: statusOf(row) }));
}

/** Newest first. A caller with limits sees a delivery only if all the books that it tells of are theirs. */
export function listDeliveries({ database }: Installation, filter: DeliveryFilter = {}): Promise<Delivery[]> {
  return select(database, filter);
}

export async function queueDelivery(
  session: Queryable,
  file: ArchivedFile,
  to: { dropId: number; folder: DeliveryFolder; submissionId: number; books: readonly string[] },
): Promise<number> {
  const [{ id }] = await session.query<{ id: number }>(
    `insert into deliveries (drop_id, folder, submission_id, books, name, sha256, size)
     values ($1, $2, $3, $4, $5, $6, $7) returning id`,
    [to.dropId, to.folder, to.submissionId, to.books, file.name, file.sha256, file.size],
  );
  return id;
}

/** Has a failing or cancelled delivery tried at once. One that arrived is sent again, as a new delivery. */
export function retryDelivery(installation: Installation, by: Caller, id: number): Promise<Delivery> {
  return amongDrops(installation, async (session) => {
    const delivery = await deliveryFor(session, by, id, 'delivery retry');
    const [drop] = await session.query<{ id: number }>(
      'select d.id from deliveries v join drops d on d.id = v.drop_id where v.id = $1 and d.removed_at is null',
      [id],
    );
    if (!drop) throw new Refusal(`The drop ${delivery.drop} was removed.`);
    const { length: open } = await session.query(
      'update deliveries set next_try_at = now() where id = $1 and delivered_at is null returning id',
      [id],
    );
    const queued = open ? id : await queueDelivery(session, delivery, { ...delivery, dropId: drop.id });
    return (await select(session, { id: queued }))[0];
  });
}

/** Stops the tries. A transfer that is under way may still arrive, and is then recorded as delivered. */
export function cancelDelivery({ database }: Installation, by: Caller, id: number): Promise<Delivery> {
  return database.transaction(async (session) => {
    const { state } = await deliveryFor(session, by, id, 'delivery cancel');
    if (state === 'delivered') throw new Refusal(`Delivery ${id} has arrived, and can't be called back.`);
    await session.query('update deliveries set next_try_at = null where id = $1', [id]);
    return (await select(session, { id }))[0];
  });
}

async function deliveryFor(session: Queryable, by: Caller, id: number, action: string): Promise<Delivery> {
  const [delivery] = await select(session, { id, books: by.books });
  if (!delivery) throw new Refusal(`There is no delivery ${id}.`);
  await audit(session, by, action, { book: delivery.books[0], delivery: id, drop: delivery.drop, file: delivery.name });
  return delivery;
}

/**
 * Queues the files of an issued C, F, I or M report, or of a receiver's own batch, for their recipient's drop, or for
 * the drop that is named. `submissionId` is the `batchId` that `report list` gives. A file that is on its way to that
 * drop, or has arrived there, is not sent twice: its delivery is returned as it stands.
 */
export function deliverReport(
  installation: Installation,
  by: Caller,
  submissionId: number,
  dropName?: string,
): Promise<Delivery[]> {
  return amongDrops(installation, async (session, drops) => {
    const submission = await findSubmission(session, submissionId);
    const outputs = (await answerOf(session, submissionId))?.outputs ?? [];
    const files = submission ? outgoingFiles(submission, outputs).filter(({ book }) => isAllowed(book, by.books)) : [];
    if (files.length === 0) throw new Refusal(`Batch ${submissionId} is not an issued report, or a batch for a fund.`);
    const deliveries: Delivery[] = [];
    for (const file of files) {
      const { book, recipient } = file;
      const estate = book.replace(':', ' ');
      const chosen = dropName === undefined ? dropsFor(drops, file) : [pickDrop(drops, by, dropName)];
      if (chosen.length === 0)
        throw new Refusal(`No drop of ${estate} delivers to ${recipient}. Add ${recipient} to a drop's recipients.`);
      for (const drop of chosen) {
        if (!isAllowed(book, booksWithin(drop.limitedTo)) || dropsFor([drop], file).length === 0)
          throw new Refusal(`The drop ${drop.name} does not deliver the files of ${estate} to ${recipient}.`);
        const id = await queueOutgoing(session, file, { dropId: drop.id, submissionId, books: [book] });
        await audit(session, by, 'delivery send', { book, delivery: id, drop: drop.name, file: file.name });
        deliveries.push(...(await select(session, { id })));
      }
    }
    return deliveries;
  });
}

/** Queues a recipient's file, unless that drop has it or will have it. Call it within `amongDrops`. */
export async function queueOutgoing(
  session: Queryable,
  file: ArchivedFile,
  to: { dropId: number; submissionId: number; books: readonly string[] },
): Promise<number> {
  const [earlier] = await session.query<{ id: number }>(
    `select id from deliveries where sha256 = $1 and name = $2 and drop_id = $3 and folder = 'outgoing'
       and coalesce(delivered_at, next_try_at) is not null order by id desc limit 1`,
    [file.sha256, file.name, to.dropId],
  );
  return earlier?.id ?? queueDelivery(session, file, { ...to, folder: 'outgoing' });
}
