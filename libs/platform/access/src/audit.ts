import type { Queryable } from '@claimwire/postgres';
import { withinBooks, type Actor } from './grant';

export interface AuditEntry {
  id: number;
  at: Date;
  actor: string;
  address: string | null;
  action: string;
  book: string | null;
  detail: Record<string, unknown>;
}

export interface AuditFilter {
  books?: readonly string[];
  /** Text in the actor, the action or the book. */
  search?: string;
  /** The last entry of the page before. */
  after?: number;
  limit: number;
}

/** Notes what someone did. Call it in the transaction that does it, or before the first byte of a download. */
export async function audit(
  database: Queryable,
  { actor, address }: Actor,
  action: string,
  { book, ...detail }: { book?: string | null } & Record<string, unknown> = {},
): Promise<void> {
  await database.query('insert into audit (actor, address, action, book, detail) values ($1, $2, $3, $4, $5)', [
    actor,
    address,
    action,
    book,
    JSON.stringify(detail),
  ]);
}

/** Whether the same person has the same entry from the last day. */
export async function isAudited(
  database: Queryable,
  { actor }: Actor,
  action: string,
  { book, ...detail }: { book: string } & Record<string, unknown>,
): Promise<boolean> {
  const found = await database.query(
    `select from audit where at > now() - interval '1 day' and actor = $1 and action = $2 and book = $3
       and detail::text = $4 order by at desc limit 1`,
    [actor, action, book, JSON.stringify(detail)],
  );
  return found.length > 0;
}

/**
 * An instruction or report is on record as a submission, whichever door it came in by, so it is read from there.
 * The two sources take even and odd ids.
 */
const TRAIL = `
  select id * 2 as id, at, actor, address, action, book, detail, null::int as submission from audit
  union all
  select id::bigint * 2 + 1, received_at, origin, null, request->>'command', books, request->'args', id
  from submissions where request is not null`;

/** Newest first. A request that was refused says why, as `refused`. */
export async function auditTrail(
  database: Queryable,
  { books, search, after, limit }: AuditFilter,
): Promise<AuditEntry[]> {
  const rows = await database.query<AuditEntry & { refused: string | null }>(
    `with trail as not materialized (${TRAIL})
     select id, at, actor, address, action, book, detail,
            (select answer->>'refusal' from answers where submission_id = trail.submission limit 1) as refused
     from trail
     where ${withinBooks('book', '$1')} and strpos(lower(concat_ws(' ', actor, action, book collate "default")), lower($2)) > 0
       and ($3::bigint is null or (at, id) < (select at, id from trail where id = $3))
     order by at desc, id desc limit $4`,
    [books, search ?? '', after, limit],
  );
  return rows.map(({ refused, ...entry }) => ({
    ...entry,
    detail: masked(refused ? { ...entry.detail, refused } : entry.detail),
  }));
}

/** A note or a reason is free text, in which someone may have typed a social security or tax number. */
function masked(detail: Record<string, unknown>): Record<string, unknown> {
  const mask = (text: string): string =>
    text.replace(/(?<![\w-])(\d{3}[- ]?\d\d[- ]?|\d\d-\d{3})(?=\d{4}(?![\w-]))/g, '*****');
  return Object.fromEntries(
    Object.entries(detail).map(([name, value]) => [name, typeof value === 'string' ? mask(value) : value]),
  );
}
