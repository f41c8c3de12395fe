import type { Allocate, Source } from '@claimwire/bytes';

const QUIET_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

/** A bar for each long pass through a file, when stderr is a terminal. */
export class Progress {
  private drawnAt = 0;

  constructor(private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>) {}

  watch(source: Source): Source {
    if (!this.stream.isTTY) return source;
    return { ...source, chunks: (...range) => this.follow(source, ...range) };
  }

  clear(): void {
    if (this.drawnAt) this.stream.write('\r\x1b[K');
    this.drawnAt = 0;
  }

  private async *follow(source: Source, start = 0, end?: number, allocate?: Allocate): AsyncIterable<Buffer> {
    const began = Date.now();
    let at = start;
    try {
      for await (const chunk of source.chunks(start, end, allocate)) {
        at += chunk.length;
        if (Date.now() - began >= QUIET_MS && Date.now() - this.drawnAt >= REDRAW_MS)
          this.draw(source.name, at / source.size);
        yield chunk;
      }
    } finally {
      if (Date.now() - began >= QUIET_MS) this.clear();
    }
  }

  private draw(name: string, share: number): void {
    const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const line = `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%  ${name}`;
    this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    this.drawnAt = Date.now();
  }
}
