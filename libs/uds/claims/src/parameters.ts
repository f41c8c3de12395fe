import { Refusal } from '@claimwire/findings';
import {
  estateBook,
  optionName,
  type Arguments,
  type Parameter,
  type Reference,
  type TableDefinition,
} from '@claimwire/standard';
import { locationTable, stateTable } from '@claimwire/uds-records';

export const estateOption: Parameter = {
  name: 'estate',
  description: "the insolvent company's NAIC number",
  type: 'text',
  required: true,
  upperCase: true,
  form: [/^[0-9A-Z]{1,5}$/, 'a NAIC number of five digits or letters'],
};

/** The same, for the `estate` commands, where it needs no name. */
export const naicArgument: Parameter = { ...estateOption, name: 'naic', positional: true };

export const inEstate = ({ estate, naic }: Arguments): string => estateBook(String(estate ?? naic).padStart(5, '0'));

/** The same, or with no estate given, every one. */
export const inEstates = ({ estate }: Arguments): string => (estate ? inEstate({ estate }) : estateBook(''));

export const claimOption: Parameter = {
  name: 'claim',
  type: 'text',
  required: true,
  description: 'a claim number, short or long, or for unearned premium a policy number',
};
export const through: Parameter = {
  name: 'through',
  type: 'date',
  required: true,
  description: 'the last day of the period',
};
export const asOf: Parameter = { name: 'asOf', type: 'date', description: 'count only entries up to this day' };
export const reason: Parameter = {
  name: 'reason',
  type: 'text',
  required: true,
  description: 'why; it is kept with the decision',
};

export const location = {
  type: 'text',
  upperCase: true,
  form: [/^[A-Z]{2}\d\d$/, 'a state and a location code, such as NY10'],
} as const;

export async function requireCode(
  reference: Reference,
  table: TableDefinition,
  name: string,
  code: string,
): Promise<void> {
  if ((await reference.rows(table)).some((row) => row.code === code)) return;
  throw new Refusal(`${optionName(name)}: ${code} is not among the ${table.description}.`);
}

export async function requireLocation(reference: Reference, name: string, given?: string): Promise<void> {
  if (given === undefined) return;
  await requireCode(reference, stateTable, name, given.slice(0, 2));
  await requireCode(reference, locationTable, name, given.slice(2));
}
