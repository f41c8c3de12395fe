import { providerBook, type Arguments, type Parameter } from '@claimwire/standard';
import { PROVIDER_CODE } from './providers';

export const providerParameter: Parameter = {
  name: 'provider',
  description: "the insurance provider's two-character code",
  type: 'text',
  required: true,
  upperCase: true,
  form: [PROVIDER_CODE, 'two letters or digits'],
};

export const yearParameter: Parameter = {
  name: 'year',
  description: 'the reinsurance year',
  type: 'text',
  required: true,
  form: [/^[1-9]\d{3}$/, 'a year of four digits'],
};

export const bookParameters: readonly Parameter[] = [providerParameter, yearParameter];

export const bookOfArguments = (args: Arguments): string => providerBook(String(args.provider), String(args.year));
