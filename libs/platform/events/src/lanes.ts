/** Runs the work of one key in order, and that of different keys side by side, up to a limit. */
export class Lanes {
  private readonly queues = new Map<string, (() => Promise<void>)[]>();
  private readonly running = new Map<string, Promise<void>>();
  private stopped = false;

  constructor(private readonly width: number) {}

  /** The work must not throw. */
  add(key: string, work: () => Promise<void>): void {
    const queue = this.queues.get(key);
    if (queue) queue.push(work);
    else this.queues.set(key, [work]);
    this.fill();
  }

  /** Whether work of this key is waiting or running. */
  has(key: string): boolean {
    return this.queues.has(key) || this.running.has(key);
  }

  /** Starts nothing more, and waits for what is running. */
  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.running.values());
  }

  private fill(): void {
    for (const [key, queue] of this.queues) {
      if (this.stopped || this.running.size >= this.width) return;
      if (this.running.has(key)) continue;
      const work = queue.shift() as () => Promise<void>;
      // A key goes to the back after each turn, so that a busy book can't starve the others.
      this.queues.delete(key);
      if (queue.length > 0) this.queues.set(key, queue);
      const done = work().finally(() => {
        this.running.delete(key);
        this.fill();
      });
      this.running.set(key, done);
    }
  }
}
