/** Seeded choices. The same seed gives the same history on every machine. */
export class Dice {
  private state: number;
  private serial = 0;

  constructor(seed: number) {
    this.state = seed;
    for (let warming = 0; warming < 4; warming++) this.state = Math.floor(this.next() * 2 ** 32);
  }

  /** A number that has not been given before, for ids and checks. */
  fresh = () => ++this.serial;
  chance = (odds: number) => this.next() < odds;
  between = (low: number, high: number) => low + Math.floor(this.next() * (high - low + 1));
  pick = <T>(items: readonly T[]) => items[this.between(0, items.length - 1)];
  maybe = <T>(odds: number, value: T) => (this.chance(odds) ? value : undefined);
  some = <T>(items: readonly T[], odds: number) => items.filter(() => this.chance(odds));
  times = <T>(low: number, high: number, make: () => T) => Array.from({ length: this.between(low, high) }, make);

  weighted<K extends string>(weights: Partial<Record<K, number>>) {
    const entries = Object.entries(weights) as [K, number][];
    let left = this.next() * entries.reduce((total, [, weight]) => total + weight, 0);
    return entries.find(([, weight]) => (left -= weight) < 0)![0];
  }

  shuffle<T>(items: readonly T[]) {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  private next() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }
}
