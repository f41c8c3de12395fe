/** Events of one partition finish out of order. Only the offset below which all are done may be committed. */
export class PartitionProgress {
  private readonly unfinished: bigint[] = [];
  private next = 0n;

  get backlog(): number {
    return this.unfinished.length;
  }

  begin(offset: string): void {
    this.unfinished.push(BigInt(offset));
    if (BigInt(offset) >= this.next) this.next = BigInt(offset) + 1n;
  }

  /** Returns the offset to commit. */
  finish(offset: string): string {
    this.unfinished.splice(this.unfinished.indexOf(BigInt(offset)), 1);
    return String(this.unfinished.reduce((least, each) => (each < least ? each : least), this.next));
  }
}
