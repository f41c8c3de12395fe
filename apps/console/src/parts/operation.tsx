import type { Operation, Parameter } from '@claimwire/api';
import type { ReactNode } from 'react';
import { call, fetchFile, withQuery, type Parameters } from '../server/client';
import { useMay, useRead } from '../server/hooks';
import type { Outcome } from '../server/outcomes';
import { asSentence, labelOf, withoutCommands } from '../wording';
import { Action, type ActionProps } from './action';
import type { Field, Values } from './form';
import { announce } from './toast';

interface Props extends Pick<ActionProps<Outcome>, 'label' | 'title' | 'about' | 'verb' | 'primary'> {
  command: string;
  /** Arguments that the page knows. */
  given?: Parameters;
  /** Other parameters that are not to be asked for. */
  without?: string[];
  /** Optional parameters that must be given here. */
  needed?: string[];
  initial?: object;
  /** The outcome must be copied down, so it stays in the dialog. */
  lasting?: boolean;
  /** Changes what was filled in, before it is sent. */
  adjust?(values: Values): Values;
}

const LABELS: Record<string, string> = { us: 'Our location', role: 'Our role', naic: 'NAIC number' };

function fieldOf({ name, description, type, required, choices }: Parameter, initial: unknown): Field {
  return {
    name,
    required,
    label: LABELS[name] ?? labelOf(name),
    hint: asSentence(withoutCommands(description)),
    type: type === 'date' || type === 'flag' ? type : 'text',
    choices: choices?.map((choice) => [choice, labelOf(choice)]),
    initial: initial === undefined ? undefined : String(initial),
    wide: name === 'reason' || name === 'text',
  };
}

const useOperations = (): Operation[] => useRead<{ operations: Operation[] }>('/operations').data?.operations ?? [];

/** A button and a form for a standard's operation, made from its declaration. It is absent for those who may not use it. */
export function OperationAction({
  command,
  given = {},
  without = [],
  needed = [],
  initial = {},
  adjust,
  lasting,
  ...shown
}: Props): ReactNode {
  const may = useMay();
  const operation = useOperations().find((each) => each.command === command);
  const downloads = operation?.kind === 'query';
  if (!operation || !may(operation.role) || (downloads && !may('submitter'))) return null;
  const path = `/${command.replaceAll(' ', '/')}`;
  const submit = async (values: Values): Promise<Outcome> => {
    const args = { ...(adjust?.(values) ?? values), ...given };
    if (!downloads) return call<Outcome>('POST', path, args);
    return { message: `Downloaded ${await fetchFile(withQuery(path, { ...args, download: true }))}.` };
  };
  const asked = operation.parameters
    .filter(({ name }) => !(name in given) && !without.includes(name))
    .map((parameter) => (needed.includes(parameter.name) ? { ...parameter, required: true } : parameter));
  return (
    <Action
      about={asSentence(operation.summary)}
      verb={downloads ? 'Download' : undefined}
      {...shown}
      fields={asked.map((parameter) => fieldOf(parameter, (initial as Record<string, unknown>)[parameter.name]))}
      submit={submit}
      onDone={({ message, unfinished }) => {
        if (lasting && message) return <p className="lines">{message}</p>;
        if (message === undefined)
          announce('It was taken in, and waits behind earlier work. Operations shows the backlog.', 'info');
        else announce(message.split('\n')[0], unfinished ? 'warn' : 'good');
      }}
    />
  );
}
