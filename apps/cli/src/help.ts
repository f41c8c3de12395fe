import type { Command } from 'commander';
import { styleText } from 'node:util';

const TASKS: Record<string, string[]> = {
  'Start:': ['demo', 'serve', 'explain'],
  'Take files in:': ['check', 'submit', 'mapping', 'held', 'undo'],
  "Keep an estate's books:": ['estate', 'claim', 'note', 'balances', 'report', 'positive-pay'],
  'Crop and livestock:': ['policy', 'rate', 'capacity', 'authorization', 'transfer'],
  'Read and make files:': ['show', 'convert', 'split', 'generate'],
  'Set up:': ['user', 'key', 'reference', 'drop', 'delivery', 'notify'],
};
const OTHERS = 'Look after the installation:';

const EXAMPLES = `
Examples:
  claimwire demo --serve
  claimwire check activity.csv
  claimwire estate add 21040 --name "Example Mutual" --liquidated 2018-05-01 \\
    --role fund --us NY10
  claimwire submit 21040ACA01NY1000120180507.txt activity.csv
  claimwire report c --estate 21040 --through 2018-05-31 --out reports`;

/** Commander takes the colour off again where the output is no terminal, or NO_COLOR is set. */
export const helpStyles = {
  styleTitle: (text: string): string => styleText('bold', text, { validateStream: false }),
  styleSubcommandText: (text: string): string => styleText('cyan', text, { validateStream: false }),
  styleOptionText: (text: string): string => styleText('green', text, { validateStream: false }),
};

export function groupByTask(program: Command): void {
  const order = Object.values(TASKS).flat();
  const placeOf = (command: Command): number =>
    order.includes(command.name()) ? order.indexOf(command.name()) : order.length;
  for (const command of program.commands)
    command.helpGroup(Object.keys(TASKS).find((task) => TASKS[task].includes(command.name())) ?? OTHERS);
  // The groups are listed in the order of their first commands.
  (program.commands as Command[]).sort((a, b) => placeOf(a) - placeOf(b));
  program.commandsGroup(OTHERS).helpCommand(true).addHelpText('after', EXAMPLES);
}
