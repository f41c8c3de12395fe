import { booksOf, hasRole, type Principal } from '@claimwire/access';
import { isAllowed, type Role } from '@claimwire/standard';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { GatewaySettings } from '../gateway-settings';
import { uploadedChunks } from './bodies';
import { Problem } from './problem';

/** One request that the gate has let in. */
export class Call<Input extends z.ZodType = z.ZodType> {
  input!: z.output<Input>;

  constructor(
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
    readonly settings: GatewaySettings,
    /** Absent only on a route that is open to anyone. */
    readonly principal?: Principal,
  ) {}

  get caller(): Principal {
    if (!this.principal) throw new Problem(401, 'Sign in, or send an API key as "Authorization: Bearer KEY".');
    return this.principal;
  }

  /** The starts of the names of the caller's books. Undefined means all. */
  get books(): string[] | undefined {
    return booksOf(this.caller);
  }

  /** Where the caller reaches this installation. */
  get origin(): string {
    return this.settings.publicUrl ?? `${this.request.protocol}://${this.request.host}`;
  }

  upload(): AsyncIterable<Buffer> {
    return uploadedChunks(this.request, this.settings.uploadLimitBytes);
  }

  /** Ends a wait after so many seconds, or when the caller hangs up. */
  patience(seconds: number): AbortSignal {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), seconds * 1000);
    this.reply.raw.once('close', () => {
      clearTimeout(timer);
      patience.abort();
    });
    return patience.signal;
  }

  requireRole(least: Role): void {
    if (!hasRole(this.caller, least))
      throw new Problem(403, `This needs the role ${least} or higher, and yours is ${this.caller.role}.`);
  }

  requireBook(book: string): void {
    if (!isAllowed(book, this.books)) throw new Problem(403, `You have no access to ${book.replaceAll(':', ' ')}.`);
  }

  /** For a filter, which may be the start of many books' names. */
  requireSomeOf(start?: string): void {
    if (start && !this.books?.some((book) => book.startsWith(start))) this.requireBook(start);
  }
}
