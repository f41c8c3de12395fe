import { Refusal } from '@claimwire/findings';
import { roles, type Role } from '@claimwire/standard';

/** What a user or a key may do, and where. */
export interface Grant {
  role: Role;
  /** Such as `estate:21040` and `provider:XX`. Null means everywhere. */
  limitedTo: string[] | null;
}

/** Who did something, as the audit log and a batch's origin name them. */
export interface Actor {
  actor: string;
  address?: string;
}

export type Principal = Grant & Actor & { kind: 'user' | 'key'; id: number; name: string };

export const hasRole = ({ role }: Pick<Grant, 'role'>, least: Role): boolean =>
  roles.indexOf(role) >= roles.indexOf(least);

/** The starts of the names of the books that a grant reaches. A provider has a book for each year. */
export const booksOf = ({ limitedTo }: Grant): string[] | undefined =>
  limitedTo?.map((limit) => (limit.startsWith('provider:') ? `${limit}:` : limit));

/** A condition in SQL: the book is among those that `booksOf` gave. */
export const withinBooks = (book: string, starts: string): string =>
  `(${starts}::text[] is null or ${book} ^@ any(${starts}::text[]))`;

/** Puts limits in their stored form. Only whole codes pass, because a book is matched by the start of its name. */
export function readLimits(limits: readonly string[] | null): string[] | null {
  if (limits === null) return null;
  if (limits.length === 0) throw new Refusal('Name at least one estate or provider, or allow all of them.');
  const read = limits.map((limit) => {
    const [, kind, code] = /^(estate(?=:\w{5}$)|provider(?=:\w\w$)):([a-z\d]+)$/i.exec(limit.trim()) ?? [];
    if (kind) return `${kind.toLowerCase()}:${code.toUpperCase()}`;
    throw new Refusal(
      `"${limit.slice(0, 60)}" is neither an estate, such as estate:21040, nor a provider, such as provider:XX.`,
    );
  });
  return [...new Set(read)].sort();
}
