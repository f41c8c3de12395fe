/**
 * The user's file or request can't be acted on, and the message says why in a plain sentence.
 * It is never retried and never shown with a stack trace. Any other error is our fault.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    /** The line of the file at which reading stopped, where there is one. */
    readonly line?: number,
  ) {
    super(message);
  }
}
