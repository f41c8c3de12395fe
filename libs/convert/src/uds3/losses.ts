import type { Findings } from '@claimwire/findings';
import { countOf } from '@claimwire/standard';
import { conversion } from '../rules';

const MAX_KINDS_OF_LOSS = 1000;

/** Counts what the other version has no place for, to be told once for each field. */
export class Losses {
  private readonly seen = new Map<string, { line: number; count: number }>();

  add(given: string, line: number): void {
    const name = this.seen.size < MAX_KINDS_OF_LOSS || this.seen.has(given) ? given : 'other values';
    const loss = this.seen.get(name) ?? { line, count: 0 };
    loss.count++;
    this.seen.set(name, loss);
  }

  report(findings: Findings, version: string): void {
    for (const [field, { line, count }] of this.seen) {
      findings.add(conversion.notHeld, {
        line,
        field,
        message: `UDS ${version} has no place for ${field} (${countOf(count, 'value')}).`,
      });
    }
  }
}
