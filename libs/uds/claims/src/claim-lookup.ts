import { Refusal } from '@claimwire/findings';
import type { Book, NewRecord, Records } from '@claimwire/standard';
import { NO_POLICY } from './unnumbered';
import { claimAccount, claimsIn, describeAccount, numberIn, policyAccount, type Claim } from './claim';
import type { Estate } from './estate';

/** Another name for a claim, such as its long number. A name is written like an account. */
export const aliasRecord = (name: string, account: string): NewRecord => ({
  kind: 'alias',
  owner: name,
  key: '',
  line: 0,
  data: account,
});

export async function loadClaims(records: Records, accounts: readonly string[]): Promise<Map<string, Claim>> {
  return new Map(claimsIn(await records.find('claim', accounts)).map((claim) => [claim.account, claim]));
}

/** The claim that each name stands for, as its account or as an alias. */
export async function findClaims(records: Records, names: Iterable<string>): Promise<Map<string, Claim>> {
  const wanted = [...new Set(names)];
  const found = await loadClaims(records, wanted);
  const aliases = await records.find(
    'alias',
    wanted.filter((name) => !found.has(name)),
  );
  const aliased = await loadClaims(
    records,
    aliases.map((alias) => alias.data),
  );
  for (const { owner, data } of aliases) if (aliased.has(data)) found.set(owner, aliased.get(data) as Claim);
  return found;
}

/** The same for numbers that were typed, which may have lost their padding or their case. Only a sole match counts. */
export async function findTypedClaims(
  records: Records,
  estate: Estate,
  names: Iterable<string>,
): Promise<Map<string, Claim>> {
  const wanted = [...new Set(names)];
  const found = await findClaims(records, wanted);
  const guesses = new Map(
    wanted.filter((name) => !found.has(name)).map((name) => [name, otherSpellings(estate, name)]),
  );
  const guessed = await findClaims(records, [...guesses.values()].flat());
  for (const [name, spellings] of guesses) {
    const matches = spellings.flatMap((spelling) => guessed.get(spelling) ?? []);
    if (new Set(matches.map((claim) => claim.account)).size === 1) found.set(name, matches[0]);
  }
  return found;
}

function otherSpellings({ paddings = [] }: Estate, name: string): string[] {
  const number = numberIn(name);
  const padded = paddings
    .filter((padding) => padding[0] === ' ' || /^\d+$/.test(number))
    .map((padding) => number.padStart(Number(padding.slice(1)), padding[0]));
  const prefix = name.slice(0, -number.length);
  return [...padded, number.toUpperCase()].filter((each) => each !== number).map((each) => prefix + each);
}

/** The claim or policy that a user named in a command. */
export async function claimNamed(book: Book, estate: Estate, number: string): Promise<Claim> {
  const names = [claimAccount(number), policyAccount(number)];
  const found = await findTypedClaims(book.records, estate, names);
  const claim = found.get(names[0]) ?? found.get(names[1]);
  if (!claim && names[1] === NO_POLICY)
    throw new Refusal(`${number} identifies no one. Give the claim's reference, which "claimwire claim search" shows.`);
  if (!claim)
    throw new Refusal(`${describeAccount(names[0])} is not in estate ${estate.naic}. Try "claimwire claim search".`);
  return claim;
}

/** Every claim of the estate, a page at a time. */
export async function* allClaims(book: Book): AsyncIterable<Claim[]> {
  for await (const rows of book.records.scan('claim')) yield claimsIn(rows);
}
