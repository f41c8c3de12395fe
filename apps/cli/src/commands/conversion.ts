import type { Command } from 'commander';
import type { Invocation } from '../invocation';

/** The commands that work on files alone, with no stored data. */
export function addConversion(program: Command, run: Invocation): void {
  void [program, run];
}
