import { outcome } from '@claimwire/api';
import { roles, type Operation, type Parameter, type Role } from '@claimwire/standard';
import { z } from 'zod';
import type { Route } from '../http/route';

const TYPES = {
  text: z.string(),
  date: z.iso.date(),
  money: z.string().meta({ examples: ['300000.00'] }),
  integer: z.int().min(0),
  flag: z.boolean(),
};

function schemaOf({ name, type, choices, description }: Parameter, forms: readonly Operation[]): z.ZodType {
  const schema = (choices ? z.enum(choices) : TYPES[type]).describe(description);
  const required = forms.every(({ parameters }) => parameters.some((each) => each.name === name && each.required));
  return required ? schema : schema.optional();
}

/** One route serves all the forms of a command. It lets in the least role of any, and the form's own is checked later. */
export function routeOfCommand(forms: readonly Operation[]): Parameters<typeof Route> {
  const reads = forms.every(({ kind }) => kind === 'query');
  const givesFile = forms.some(({ writesFiles }) => writesFiles);
  const shape = Object.fromEntries(
    forms.flatMap(({ parameters }) => parameters.map((each) => [each.name, schemaOf(each, forms)])),
  );
  if (givesFile)
    shape.download = z
      .boolean()
      .optional()
      .describe('answer with the file, or a ZIP of several; needs the role submitter');
  return [
    `${reads ? 'GET' : 'POST'} /${forms[0].command.replaceAll(' ', '/')}`,
    {
      summary: forms.map(({ summary }) => summary).join(' Or: '),
      role: roles.find((role) => forms.some((form) => form.role === role)) as Role,
      input: z.object(shape),
      checksItself: true,
      ...(forms[0].kind === 'instruction' && forms[0].takesFiles && { upload: true, parts: ['file'] }),
      returns: outcome,
      givesFile,
      mayDefer: !reads,
    },
  ];
}
