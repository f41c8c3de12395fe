import type { Allocate } from '@claimwire/bytes';
import type { RecordPage } from '@claimwire/fixed-width';
import type { Threads } from '@claimwire/standard';
import type { BatchReader } from './batch-reader';
import { clearingTask } from './clearing';

/** So many pages are read before their turn, and so many may be with one thread. */
const [PAGES_AHEAD, PAGES_PER_THREAD] = [24, 8];
/** The chunk being read from the disk, the one being cut, and the one whose last bytes are left over. */
const CHUNKS_IN_HAND = 3;

interface Waiting {
  page?: RecordPage;
  cleared?: Uint8Array;
  /** What the file's cutter had to say at this place. */
  tell?: () => void;
}

/**
 * Hands pages to other threads ahead of their turn. The reader never waits for one: a page that is not cleared by its turn is
 * checked in full, which also shares the work out evenly.
 */
export class ClearingAhead {
  private readonly line: Waiting[] = [];
  private readonly sent = new Set<Waiting>();
  /** In the order in which they were last given out. */
  private readonly memory: SharedArrayBuffer[] = [];
  private terms?: string;
  private failure?: { error: unknown };

  constructor(
    private readonly reader: BatchReader,
    private readonly threads: Threads,
    private readonly termsOfFile: () => string,
  ) {}

  /** The file is read into memory that the threads share, which is used again once no page lies in it. */
  readonly allocate: Allocate = (bytes) => {
    const { memory } = this;
    const used = new Set<ArrayBufferLike | undefined>(
      [...this.line, ...this.sent].map(({ page }) => page?.bytes.buffer),
    );
    const at = memory.slice(0, -CHUNKS_IN_HAND).findIndex((each) => each.byteLength >= bytes && !used.has(each));
    const [chunk = new SharedArrayBuffer(bytes)] = at < 0 ? [] : memory.splice(at, 1);
    memory.push(chunk);
    return Buffer.from(chunk, 0, bytes);
  };

  /** Has something said once the pages before it are read. */
  inTurn(tell: () => void): void {
    this.line.push({ tell });
  }

  async readAll(pages: AsyncIterable<RecordPage>): Promise<void> {
    try {
      for await (const page of pages) {
        const waiting = { page };
        this.line.push(waiting);
        if (this.reader.isBegun) this.send(waiting);
        await this.readUpTo(this.reader.isBegun ? PAGES_AHEAD : 0);
        if (this.failure) throw this.failure.error;
      }
    } finally {
      // What came before a line that can't be read is checked too.
      await this.readUpTo(0);
    }
  }

  private async readUpTo(left: number): Promise<void> {
    while (this.line.length > left) {
      const [{ page, cleared, tell }] = this.line.splice(0, 1);
      tell?.();
      if (!page) continue;
      await this.reader.read(page, cleared).catch((error: unknown) => {
        this.line.length = 0;
        throw error;
      });
    }
  }

  private send(waiting: Waiting & { page: RecordPage }): void {
    const { bytes, count, starts, lines, departures, lengths } = waiting.page;
    const isShared = bytes.buffer instanceof SharedArrayBuffer;
    if (!isShared || this.sent.size >= PAGES_PER_THREAD * this.threads.count) return;
    const page = { bytes, count, starts, lines, departures, lengths };
    this.sent.add(waiting);
    this.threads.run(clearingTask, { terms: (this.terms ??= this.termsOfFile()), page }).then(
      (cleared) => {
        waiting.cleared = cleared;
        this.sent.delete(waiting);
      },
      (error: unknown) => (this.failure = { error }),
    );
  }
}
