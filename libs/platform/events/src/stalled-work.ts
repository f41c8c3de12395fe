import type { Stage } from '@claimwire/settings';
import { workOf, type PipelineEvent } from './event';

const FIRST_WAIT_LOOKS = 4;
const LONGEST_WAIT_LOOKS = 128;
const MOST_AT_A_LOOK = 100;

interface Waiting {
  looks: number;
  patience: number;
}

/**
 * Decides when a service's next steps have stood still for so long that their events may be lost. A step that only waits
 * for another process can't be told from those, so each repeat doubles the wait for the next.
 */
export class StalledWork {
  private waiting = new Map<string, Waiting>();

  constructor(private readonly service: Stage) {}

  /** Given the steps that could be taken now, oldest first, it returns those whose events are to be sent again. */
  look(steps: readonly PipelineEvent[]): PipelineEvent[] {
    const before = this.waiting;
    this.waiting = new Map();
    const stalled: PipelineEvent[] = [];
    for (const step of steps) {
      const work = workOf(this.service, step);
      const { looks, patience } = before.get(work) ?? { looks: 0, patience: FIRST_WAIT_LOOKS };
      if (looks >= patience && stalled.length < MOST_AT_A_LOOK) {
        stalled.push(step);
        this.waiting.set(work, { looks: 1, patience: Math.min(2 * patience, LONGEST_WAIT_LOOKS) });
      } else this.waiting.set(work, { looks: looks + 1, patience });
    }
    return stalled;
  }
}
