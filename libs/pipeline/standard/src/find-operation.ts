import { Refusal } from '@claimwire/findings';
import type { Operation } from './operation';
import { optionName } from './parameters';
import type { Standard } from './standard';

/** Every command that the standards declare, with the forms that it takes. */
export function operationsByCommand(standards: readonly Standard[]): Map<string, Operation[]> {
  const commands = new Map<string, Operation[]>();
  for (const operation of standards.flatMap((standard) => standard.operations)) {
    commands.set(operation.command, [...(commands.get(operation.command) ?? []), operation]);
  }
  return commands;
}

/** The form of a command that these arguments call for: the one with a required parameter among them. */
export function findOperation(
  standards: readonly Standard[],
  command: string,
  given: Readonly<Record<string, unknown>>,
): Operation {
  const forms = standards.flatMap(({ operations }) => operations.filter((each) => each.command === command));
  if (forms.length === 0) throw new Refusal(`There is no command "${command}".`);
  const required = (operation: Operation): string[] =>
    operation.parameters.filter((p) => p.required).map((p) => p.name);
  const isGiven = (name: string): boolean => given[name] !== undefined;
  const chosen =
    forms.find((form) => required(form).length > 0 && required(form).every(isGiven)) ??
    forms.find((form) => required(form).some(isGiven)) ??
    forms.find((form) => required(form).length === 0);
  if (chosen || forms.length === 1) return chosen ?? forms[0];
  throw new Refusal(
    `"${command}" needs ${forms.map((form) => required(form).map(optionName).join(' and ')).join(', or ')}.`,
  );
}
