import { Refusal } from '@claimwire/findings';

const SHOWN = 30;

/** All that stands in the way of moving in, to be named at once. */
export class Obstacles {
  private readonly found = new Map<string, string>();

  /** One with the key of an earlier one is not told again. */
  add(text: string, key = text): void {
    if (!this.found.has(key)) this.found.set(key, text);
  }

  refuseIfAny(): void {
    const all = [...this.found.values()];
    const more = all.length > SHOWN ? [`And ${all.length - SHOWN} more.`] : [];
    if (all.length > 0) throw new Refusal(['Nothing was moved in.', ...all.slice(0, SHOWN), ...more].join('\n  '));
  }
}
