import { memorySinks } from '@claimwire/bytes';
import type { OperationResult } from '@claimwire/installation';
import { writeInto } from '@claimwire/settings';
import {
  findOperation,
  needsAttention,
  operationsByCommand,
  optionName,
  parseArguments,
  type Operation,
  type Parameter,
} from '@claimwire/standard';
import type { Command } from 'commander';
import { HOW_TO_FOLLOW, type Invocation } from '../invocation';
import { standards } from '../standards';
import { verdictsText } from '../verdict-text';
import { commandAt } from './groups';

const PLACEHOLDERS = { text: ' <text>', date: ' <date>', money: ' <amount>', integer: ' <number>', flag: '' };

/** A command for each operation that a standard declares. */
export function addOperations(program: Command, run: Invocation): void {
  for (const [words, forms] of operationsByCommand(standards)) {
    const command = commandAt(program, words).description(forms.map(({ summary }) => asPhrase(summary)).join('; or '));
    const parameters = [...new Map(forms.flatMap((form) => form.parameters).map((each) => [each.name, each])).values()];
    for (const parameter of parameters) declare(command, parameter, forms);
    const takesFiles = forms[0].kind === 'instruction' && forms[0].takesFiles;
    if (takesFiles) command.argument('<file...>', takesFiles);
    if (forms.some((form) => form.writesFiles))
      command.option(
        '--out <dir>',
        `where to write the files${forms[0].filesOnRequest ? '' : ' (default: the current folder)'}`,
      );
    command.action(() => {
      const { out, ...named } = command.opts<Record<string, string | undefined>>();
      const positional = parameters.filter((each) => each.positional).map(({ name }, at) => [name, command.args[at]]);
      return perform(run, words, { ...named, ...Object.fromEntries(positional) }, takesFiles ? command.args : [], out);
    });
  }
}

const asPhrase = (sentence: string): string =>
  sentence.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase()).replace(/\.$/, '');

function declare(command: Command, parameter: Parameter, forms: readonly Operation[]): void {
  const { name, type, choices, positional } = parameter;
  const required = parameter.required && forms.length === 1;
  const help = `${parameter.description}${choices ? ` (${choices.join(', ')})` : ''}`;
  if (positional) command.argument(required ? `<${name}>` : `[${name}]`, help);
  else command.option(optionName(name) + PLACEHOLDERS[type], required ? `${help}; required` : help);
}

async function perform(
  run: Invocation,
  words: string,
  given: Record<string, unknown>,
  paths: readonly string[],
  out?: string,
): Promise<void> {
  const operation = findOperation(standards, words, given);
  // A slip in the arguments is caught before a database is started for nothing.
  const args = parseArguments(operation.parameters, given);
  const files = await run.open(paths);
  const { runOperation, verdictsOf } = await import('@claimwire/installation');
  const installation = await (operation.kind === 'query' ? run.installation() : run.pipeline());
  if (operation.kind !== 'query')
    run.ifInterrupted(() => `"${words}" may have been taken in, and is then still carried out. ${HOW_TO_FOLLOW}`);
  let result: OperationResult | undefined;
  const unwanted = operation.filesOnRequest && out === undefined ? memorySinks(new Map()) : undefined;
  const outputs = await writeInto(
    out ?? '.',
    async (output) => (result = await runOperation(installation, words, given, run.sender, unwanted ?? output, files)),
  );
  if (operation.parameters.some(({ name, unmasks }) => unmasks && (args[name] || outputs.length > 0)))
    await run.audit('unmask', { book: operation.book(args), command: words, ...args });
  const { data, text, resumed, unfinished } = result as OperationResult;
  const batches = (await Promise.all(resumed.map((id) => verdictsOf(installation.database, id)))).flat();
  if (unfinished || batches.some(({ status }) => needsAttention(status))) run.status = 1;
  run.print({ ...data, ...(operation.writesFiles && { outputs }), ...(batches.length > 0 && { batches }) }, () =>
    [
      text.trimEnd(),
      ...outputs.map((path) => `Wrote ${path}`),
      ...(batches.length > 0 ? ['', verdictsText(batches)] : []),
    ].join('\n'),
  );
}
