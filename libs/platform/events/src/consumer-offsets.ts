import { PartitionProgress } from './partition-progress';

export interface PartitionOffset {
  partition: number;
  offset: string;
}

/**
 * What one consumer has finished, and the commits that say so. An offset means something only for as long as the consumer
 * reads on without a break: after one, the partition may be another's, or that of a new topic which counts from zero.
 */
export class ConsumerOffsets {
  private readonly partitions = new Map<number, PartitionProgress>();
  private readonly uncommitted = new Map<number, string>();
  private committing?: Promise<void>;

  constructor(private readonly commit: (offsets: PartitionOffset[]) => Promise<unknown>) {}

  /** The consumer has joined its group anew. Work that began before this commits nothing, and its event comes again. */
  reset(): void {
    this.partitions.clear();
    this.uncommitted.clear();
  }

  backlog(partition: number): number {
    return this.partitions.get(partition)?.backlog ?? 0;
  }

  /** Gives the function to call when the event is done. That returns at once, so a commit that hangs holds up no work. */
  begin(partition: number, offset: string): () => void {
    // A consumer that finds its topic made anew goes back to the start without joining again.
    if (this.partitions.get(partition)?.hasPassed(offset)) {
      this.partitions.delete(partition);
      this.uncommitted.delete(partition);
    }
    const progress = this.partitions.get(partition) ?? new PartitionProgress();
    this.partitions.set(partition, progress);
    progress.begin(offset);
    return () => {
      if (this.partitions.get(partition) !== progress) return;
      this.uncommitted.set(partition, progress.finish(offset));
      this.committing ??= this.commitInTurn();
    };
  }

  /** Resolves when no commit is under way. */
  async settled(): Promise<void> {
    await this.committing;
  }

  /** One at a time, so that an earlier offset never lands on top of a later one. */
  private async commitInTurn(): Promise<void> {
    while (this.uncommitted.size > 0) {
      const offsets = [...this.uncommitted].map(([partition, offset]) => ({ partition, offset }));
      this.uncommitted.clear();
      // A commit fails while the group rebalances. The event then comes again, which changes nothing.
      await this.commit(offsets).catch(() => undefined);
    }
    this.committing = undefined;
  }
}
