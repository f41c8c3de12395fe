import { Refusal } from '@claimwire/findings';

/** STATUS_DLL_NOT_FOUND, with which Windows ends a program before it can say anything. */
const DLL_NOT_FOUND = 0xc0000135;

/** Why Postgres could not run on Windows, if it is for one of the two reasons that its own log doesn't give. */
export function windowsRefusal(status: number | null, paths: readonly string[]): Refusal | undefined {
  if (status !== null && status >>> 0 === DLL_NOT_FOUND) {
    return new Refusal(
      'The embedded Postgres needs the Microsoft Visual C++ Redistributable (x64). Install it, and run this again.',
    );
  }
  const accented = paths.find((path) => /[^ -~]/.test(path));
  if (accented === undefined) return undefined;
  return new Refusal(
    `The embedded Postgres could not use ${accented}. On Windows its paths must have no accents or other letters beyond ASCII. ` +
      'Keep Claimwire and its --data in a folder such as C:\\Claimwire.',
  );
}
