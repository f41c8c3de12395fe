import { Refusal } from '@claimwire/findings';
import type { Command } from 'commander';

/** Makes a command such as `estate add`, and the group `estate` if it is the first in it. */
export function commandAt(program: Command, words: string): Command {
  const [first, second] = words.split(' ');
  if (!second) return program.command(first);
  const group = program.commands.find((command) => command.name() === first) ?? program.command(first);
  const command = group.command(second);
  group.description(group.commands.map((each) => each.name()).join(', '));
  return command;
}

/** Reads an option that is a whole number. */
export const wholeNumber =
  (label: string, least: number, most: number) =>
  (text: string): number => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new Refusal(`${label} must be a whole number from ${least} to ${most}, not "${text}".`);
  };

export const reinsuranceYear = wholeNumber('--year', 1980, 2200);
