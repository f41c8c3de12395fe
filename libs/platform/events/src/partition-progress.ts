/** Events of one partition finish out of order. Only the offset below which all are done may be committed. */
export class PartitionProgress {
  private readonly unfinished: bigint[] = [];
  private next = 0n;

  get backlog(): number {
    return this.unfinished.length;
  }

  /** Whether this offset, or a later one, has come already. */
  hasPassed(offset: string): boolean {
    return BigInt(offset) < this.next;
  }

  /** Offsets must come in rising order. */
  begin(offset: string): void {
    this.unfinished.push(BigInt(offset));
    this.next = BigInt(offset) + 1n;
  }

  /** Returns the offset to commit. */
  finish(offset: string): string {
    this.unfinished.splice(this.unfinished.indexOf(BigInt(offset)), 1);
    return String(this.unfinished[0] ?? this.next);
  }
}
