import { UNKNOWN, UNKNOWN_DATE } from '@claimwire/uds-records';
import { groupBy, nameIn, valueIn } from './claim';
import { claimantIn, coverageIn } from './part';

/** Words that one office writes and another leaves out. */
const FILLERS = new Set(['THE', 'AND', 'INC', 'LLC', 'LLP', 'LTD', 'CO', 'CORP', 'COMPANY', 'CORPORATION', UNKNOWN]);

export const wordsOf = (name: string): string[] =>
  name
    .normalize('NFD')
    .toUpperCase()
    .replace(/['.\p{M}]/gu, '')
    .split(/[^A-Z0-9]+/)
    .filter((word) => word !== '' && !FILLERS.has(word));

const isInitialOf = (initial: string, word: string): boolean => /^[A-Z]$/.test(initial) && word[0] === initial;

/** True if the words of one are all in the other, false if not, and undefined if either is unknown. */
export function namesAgree(one: string, other: string): boolean | undefined {
  const [fewer, more] = [wordsOf(one), wordsOf(other)].sort((a, b) => a.length - b.length);
  if (fewer.length === 0) return undefined;
  const unmatched = [...more];
  const take = (fits: (word: string) => boolean): boolean => {
    const at = unmatched.findIndex(fits);
    return at >= 0 && unmatched.splice(at, 1).length > 0;
  };
  const rest = fewer.filter((word) => !take((each) => each === word));
  return (
    rest.length < fewer.length &&
    rest.every((word) => take((each) => isInitialOf(word, each) || isInitialOf(each, word)))
  );
}

/** The same for every spelling of one policy number, and blank if it is unknown. */
export const policyKey = (policy: string): string =>
  policy === UNKNOWN
    ? ''
    : policy
        .toUpperCase()
        .replace(/[^A-Z0-9]/g, '')
        .replace(/^0+/, '');

/** Undefined if either is blank. */
export const valuesAgree = (one: string, other: string): boolean | undefined =>
  one === '' || other === '' ? undefined : one === other;

export const policiesAgree = (one: string, other: string): boolean | undefined =>
  valuesAgree(policyKey(one), policyKey(other));

/** What a record says of which claim it is about, beside its number. */
export interface ClaimFacts {
  policy: string;
  dateOfLoss: string;
  insured: string;
}

/** An unearned premium claim has no loss, and its records put different days in that field. */
export function factsIn(line: string, premium = false): ClaimFacts {
  const dateOfLoss = premium ? '' : valueIn(line, 'dateOfLoss');
  return {
    policy: valueIn(line, 'policyNumber'),
    dateOfLoss: dateOfLoss === UNKNOWN_DATE ? '' : dateOfLoss,
    insured: nameIn(line, 'insured'),
  };
}

const FACT_NAMES = { policy: 'policy', dateOfLoss: 'date of loss', insured: 'insured' };

/** The one test of whether two records are about the same claim. */
export class Likeness {
  readonly agreed: (keyof ClaimFacts)[];
  readonly differing: (keyof ClaimFacts)[];

  constructor(
    private readonly one: ClaimFacts,
    private readonly other: ClaimFacts,
  ) {
    const verdicts = Object.entries({
      policy: policiesAgree(one.policy, other.policy),
      dateOfLoss: valuesAgree(one.dateOfLoss, other.dateOfLoss),
      insured: namesAgree(one.insured, other.insured),
    }) as [keyof ClaimFacts, boolean | undefined][];
    this.agreed = verdicts.filter(([, agrees]) => agrees === true).map(([fact]) => fact);
    this.differing = verdicts.filter(([, agrees]) => agrees === false).map(([fact]) => fact);
  }

  /** Enough for a merge that no person has asked for. */
  get same(): boolean {
    return this.differing.length === 0 && this.agreed.length > 0;
  }

  /** Enough beside the claim's own number: one fact may have been corrected, if the other two agree. */
  get fitsNumber(): boolean {
    return this.differing.length === 0 || this.agreed.length === 2;
  }

  /** Too unlike even for a person's word, which may hold a mistyped number. */
  get strangers(): boolean {
    return this.differing.includes('insured') && this.differing.length > 1;
  }

  /** Such as `the policy (HO-1 and HO-9), and the insured (ARDEN and BELMONT)`. */
  get differences(): string {
    return this.differing
      .map((fact) => `the ${FACT_NAMES[fact]} (${this.one[fact]} and ${this.other[fact]})`)
      .join(', and ');
  }
}

/** A claimant as one side's records of a claim have it. */
export interface Claimant {
  number: string;
  name: string;
  coverages: string[];
  /** The name may be only the default of a set-up. */
  namedAsInsured: boolean;
}

export function claimantsIn(rows: readonly { key: string; data: string }[]): Claimant[] {
  const numbered = rows.filter(({ key }) => claimantIn(key) !== '');
  return [...groupBy(numbered, ({ key }) => claimantIn(key))].map(([number, records]) => {
    const name = nameIn(records[0].data, 'claimant');
    const coverages = records.map(({ key }) => coverageIn(key));
    return { number, name, coverages, namedAsInsured: name === nameIn(records[0].data, 'insured') };
  });
}

/** The claimant of this name: the one under this number if it agrees, else the only one. */
export function claimantNamed(name: string, number: string, among: readonly Claimant[]): Claimant | undefined {
  const named = among.filter((each) => namesAgree(name, each.name));
  return named.find((each) => each.number === number) ?? (named.length === 1 ? named[0] : undefined);
}

export const sameLineOfBusiness = (one: string, other: string): boolean => one.slice(0, 3) === other.slice(0, 3);

const coversAlike = (one: string, other: string): boolean =>
  one === other || (sameLineOfBusiness(one, other) && (one.endsWith('00') || other.endsWith('00')));

export interface ClaimantMatch {
  /** Each of our claimants' number on the other claim. */
  numbers: Record<string, string>;
  /** Why the first that has no place there has none. */
  misfit?: string;
  /** Each was found by name, and none merely by a number that was free. */
  byName: boolean;
}

/** Claimants match by name before number. `given` is a person's word on some of them. */
export function matchClaimants(
  ours: readonly Claimant[],
  theirs: readonly Claimant[],
  given: Readonly<Record<string, string>> = {},
): ClaimantMatch {
  const match: ClaimantMatch = { numbers: {}, byName: true };
  for (const { number, name, coverages, namedAsInsured } of ours) {
    const holder = theirs.find((each) => each.number === number);
    const unnamed = holder && namesAgree(name, holder.name) === undefined;
    const keeps =
      !holder ||
      (unnamed && theirs.length === 1) ||
      ((unnamed || namedAsInsured) && holder.coverages.some((each) => coverages.some((own) => coversAlike(own, each))));
    const named = claimantNamed(name, number, theirs);
    // Two that were both set up under the insured's name are told apart by their numbers.
    const isAnothers =
      namedAsInsured &&
      ours.some((each) => each.number !== number && each.number === named?.number && each.name === name);
    match.byName &&= named !== undefined;
    const place = given[number] ?? (isAnothers ? undefined : named?.number) ?? (keeps ? number : undefined);
    if (place && (given[number] || !Object.values(match.numbers).includes(place))) match.numbers[number] = place;
    else
      match.misfit ??= `claimant ${Number(number)}, ${name}, is not clearly one of ${theirs.map((each) => `${Number(each.number)} ${each.name}`).join(', ')}`;
  }
  return match;
}
