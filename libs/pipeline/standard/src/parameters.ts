import { isIsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { parseCents } from '@claimwire/money';

export interface Parameter {
  /** In camel case: `asOf` is `--as-of` on the command line. */
  readonly name: string;
  readonly description: string;
  /** A date arrives as `YYYY-MM-DD`, money as cents, an integer as a number, and a flag as true or not at all. */
  readonly type: 'text' | 'date' | 'money' | 'integer' | 'flag';
  readonly required?: boolean;
  /** Given on the command line without its name. */
  readonly positional?: boolean;
  /** A flag that asks for the personal numbers which the operation's files have. It needs their role, and is audited. */
  readonly unmasks?: boolean;
  /** Put in upper case before it is checked. */
  readonly upperCase?: boolean;
  readonly choices?: readonly string[];
  /** The form that a text must have, and that form in words. */
  readonly form?: readonly [RegExp, string];
}

export type Arguments = Readonly<Record<string, string | number | boolean | undefined>>;

export const isUnmasking = (parameters: readonly Parameter[], args: Arguments): boolean =>
  parameters.some(({ name, unmasks }) => unmasks && args[name]);

export const optionName = (name: string): string => `--${name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;

const MAX_TEXT_LENGTH = 2000;

/** Checks what a user typed or posted against an operation's parameters. */
export function parseArguments(parameters: readonly Parameter[], given: Readonly<Record<string, unknown>>): Arguments {
  const stranger = Object.keys(given).find(
    (name) => given[name] !== undefined && !parameters.some((p) => p.name === name),
  );
  if (stranger) throw new Refusal(`${optionName(stranger)} does not apply here.`);
  const args: Record<string, string | number | boolean> = {};
  for (const parameter of parameters) {
    const value = given[parameter.name];
    const label = parameter.positional ? parameter.name.toUpperCase() : optionName(parameter.name);
    if (value === undefined || value === null || value === false || String(value).trim() === '') {
      if (parameter.required) throw new Refusal(`${label} is needed: ${parameter.description}.`);
    } else if (typeof value === 'object') {
      throw new Refusal(`${label} takes one value.`);
    } else if (parameter.type !== 'flag' || String(value) !== 'false') {
      args[parameter.name] = parseValue(parameter, label, String(value));
    }
  }
  return args;
}

function parseValue(parameter: Parameter, label: string, given: string): string | number | boolean {
  const text = parameter.upperCase ? given.trim().toUpperCase() : given.trim();
  const refuse = (expected: string): never => {
    throw new Refusal(`${label} must be ${expected}, not "${given.slice(0, 60)}".`);
  };
  switch (parameter.type) {
    case 'flag':
      return text === 'true' || refuse('true or false');
    case 'date':
      return isIsoDate(text) ? text : refuse('a real date, written YYYY-MM-DD');
    case 'money':
      return (
        (text.startsWith('-') ? undefined : parseCents(text.replace(/^\$/, ''))) ??
        refuse('an amount such as 300000.00')
      );
    case 'integer':
      return /^\d{1,15}$/.test(text) ? Number(text) : refuse('a whole number');
    case 'text':
      if (text.length > MAX_TEXT_LENGTH || /\p{Cc}/u.test(text))
        refuse(`one line of ${MAX_TEXT_LENGTH} characters at most`);
      if (parameter.choices && !parameter.choices.includes(text)) refuse(`one of ${parameter.choices.join(', ')}`);
      if (parameter.form && !parameter.form[0].test(text)) refuse(parameter.form[1]);
      return text;
  }
}
