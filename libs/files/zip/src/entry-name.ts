import { Refusal } from '@claimwire/findings';

/** The name with forward slashes. One that could land outside the folder it is unpacked in is refused. */
export function safeName(given: string): string {
  const name = given.replaceAll('\\', '/');
  const refuse = (reason: string): never => {
    throw new Refusal(`The ZIP entry ${JSON.stringify(given.slice(0, 200))} ${reason}. Give it a plain relative name.`);
  };
  if (name === '') refuse('has no name');
  if (/\p{Cc}/u.test(name)) refuse('has a control character in its name');
  if (name.startsWith('/')) refuse('has an absolute path');
  if (/^[A-Za-z]:/.test(name)) refuse('starts with a drive letter');
  // Windows ignores the spaces that end a name.
  if (/(^|\/)\.\. *(\/|$)/.test(name)) refuse('climbs out of its folder with ".."');
  return name;
}
