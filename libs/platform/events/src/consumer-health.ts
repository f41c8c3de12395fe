/** A consumer that fails on a message it can't decode fetches well for a moment each time that it is made anew. */
const PROOF_MS = 5000;
const SILENCE_MS = 30_000;

/** Whether a consumer is reading its topic, from what it last did. */
export class ConsumerHealth {
  private lastSign = performance.now();
  private failure?: { cause: string; fetchingSince?: number };

  fetched(): void {
    this.lastSign = performance.now();
    if (this.failure && this.lastSign - (this.failure.fetchingSince ??= this.lastSign) >= PROOF_MS)
      this.failure = undefined;
  }

  /** It holds back on purpose, while its handlers catch up. */
  waits(): void {
    this.lastSign = performance.now();
  }

  failed(cause: string): void {
    this.failure = { cause };
  }

  get trouble(): string | undefined {
    return (
      this.failure?.cause ?? (performance.now() - this.lastSign > SILENCE_MS ? 'the broker does not answer' : undefined)
    );
  }
}
