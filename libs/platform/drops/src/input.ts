import { Refusal } from '@claimwire/findings';
import { z } from 'zod';

const MOST_LIMITS = 1000;

export const matching = (pattern: RegExp, must: string, longest = 255): z.ZodString =>
  z
    .string(`must be ${must}`)
    .trim()
    .max(longest, `must be at most ${longest} characters`)
    .regex(pattern, `must be ${must}`);

export function wholeNumber(least: number, most: number): z.ZodNumber {
  const must = `must be a whole number from ${least} to ${most}`;
  return z.number(must).int(must).min(least, must).max(most, must);
}

export const oneOf = <const T extends readonly [string, ...string[]]>(values: T): z.ZodEnum<{ [K in T[number]]: K }> =>
  z.enum(values, `must be one of ${values.join(', ')}`);

export const flag = z.boolean('must be true or false');
export const shortName = matching(/^[a-z\d][a-z\d_-]*$/, 'lower-case letters, digits and hyphens, such as suds-ny', 40);
export const hostName = matching(/^[\w.:-]+$/, 'a host name or an address, with no sftp:// or path');
export const portNumber = wholeNumber(1, 65535);
export const oneLine = matching(/^\P{Cc}+$/u, 'one line of text', 1000);
export const limits = z.array(z.string(), 'must be a list such as ["estate:21040"]').max(MOST_LIMITS);

/** Checks what a user gave, and names every fault in it. A field that is undefined is left out. */
export function readInput<Shape extends z.ZodType<object>>(shape: Shape, given: unknown): z.infer<Shape> {
  const read = shape.safeParse(given);
  if (read.success)
    return Object.fromEntries(Object.entries(read.data).filter(([, value]) => value !== undefined)) as z.infer<Shape>;
  const faults = read.error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `There is no setting ${issue.keys.join(' or ').slice(0, 100)} that can be given here.`
      : `${String(issue.path[0] ?? 'The settings')} ${issue.message}.`,
  );
  throw new Refusal([...new Set(faults)].join(' '));
}

/** Refuses with every sentence whose condition holds. */
export function refuseAny(faults: readonly (string | false | null | undefined)[]): void {
  const found = faults.filter(Boolean);
  if (found.length > 0) throw new Refusal(found.join(' '));
}
