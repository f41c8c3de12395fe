/** Lets work through side by side, except for work that must be alone. Each waits its turn in order of arrival. */
export class Gate {
  private readonly waiting: { alone: boolean; enter(): void }[] = [];
  private inside = 0;
  private closed = false;

  async pass<T>(alone: boolean, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((enter) => {
      this.waiting.push({ alone, enter });
      this.admit();
    });
    try {
      return await work();
    } finally {
      this.inside--;
      this.closed = false;
      this.admit();
    }
  }

  private admit(): void {
    while (!this.closed && this.waiting.length > 0 && !(this.waiting[0].alone && this.inside > 0)) {
      const [{ alone, enter }] = this.waiting.splice(0, 1);
      this.inside++;
      this.closed = alone;
      enter();
    }
  }
}
