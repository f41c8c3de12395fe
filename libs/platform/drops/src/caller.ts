import { booksOf, type Actor } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { isAllowed } from '@claimwire/standard';

/** Who asks. Roles are the gateway's to check; limits are checked here, and every change is audited here. */
export interface Caller extends Actor {
  /** The starts of the books that they reach, as `booksOf` gives them. Absent means all. */
  books?: readonly string[];
  /** They are at the server's own command line, so they may name its files and variables. Never set it for the API. */
  local?: boolean;
}

/** The starts of the books of some estates and providers. Undefined means all. */
export const booksWithin = (limitedTo: string[] | null): string[] | undefined =>
  booksOf({ role: 'submitter', limitedTo });

/** A drop or a target belongs to a caller only if all that it serves is theirs. */
export function reaches(books: Caller['books'], limitedTo: string[] | null): boolean {
  return books === undefined || (booksWithin(limitedTo)?.every((start) => isAllowed(start, books)) ?? false);
}

export function requireReach({ books }: Caller, limitedTo: string[] | null): void {
  if (!reaches(books, limitedTo)) throw new Refusal('Name only estates and providers to which you have access.');
}

/** The book under which a change is audited, so that the administrator of that one estate sees it. */
export function auditedBook(limitedTo: string[] | null): string | null {
  const books = booksWithin(limitedTo);
  return books?.length === 1 ? books[0] : null;
}
