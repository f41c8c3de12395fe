import type { NewRecord, StoredRecord } from '@claimwire/standard';
import { layoutOf, UNKNOWN, type RecordType } from '@claimwire/uds-records';
import { claimantIn } from './part';

/** A claim's records and its journal entries are both kept under its account. */
export const claimAccount = (claimNumber: string): string => `claim:${claimNumber}`;
export const policyAccount = (policyNumber: string): string => `policy:${policyNumber}`;
/** A claim that is known only by a fund's own number. */
export const ownAccount = (fundClaimNumber: string): string => `own:${fundClaimNumber}`;

export const isKnownPolicy = (policy: string): boolean => policy !== '' && policy !== UNKNOWN;

export const isPolicyAccount = (account: string): boolean => account.startsWith('policy:');
export const numberIn = (account: string): string => account.slice(account.indexOf(':') + 1);
/** `Claim 13456` or `Policy HOM-77`. */
export const describeAccount = (account: string): string =>
  `${isPolicyAccount(account) ? 'Policy' : 'Claim'} ${numberIn(account)}`;

/** A text field of a UDS record of any type, by its key. Blank if that type has no such field. */
export function valueIn(line: string, key: string): string {
  return String(layoutOf(line[0] as RecordType).fields[key]?.value(line) ?? '');
}

export function partIn(line: string): string {
  const { claimantNumber, coverageCode } = layoutOf(line[0] as RecordType).fields;
  const part = claimantNumber.raw(line) + (coverageCode?.raw(line) ?? '      ');
  return part.trim() === '' ? '' : part;
}

/** The location that a claim's record was sent to. Every type of claim record has it at positions 7 to 10. */
export const locationIn = (line: string): string => line.slice(6, 10);

/** Ends the key of a record that the fund made up for a claim that it set up itself. */
export const OWN_MARK = '~';

/** Ends the keys of a set-up's records once it is merged. They stay, because the periods that were reported have its entries. */
export const MERGED_MARK = `>${OWN_MARK}`;
/** Ends the key of a record that a replacement left out, and that stays only because money hangs on it. */
export const WITHDRAWN_MARK = '!';

export const isStandIn = ({ key }: { key: string }): boolean => key.endsWith(OWN_MARK);

/** An A, B or E record as it is stored. On the receiver's side a C record stands for a claim or coverage that was approved. */
export function claimRecord(account: string, text: string, line: number, keySuffix = ''): NewRecord {
  return {
    kind: 'claim',
    owner: account,
    key: partIn(text) + locationIn(text) + text[0] + keySuffix,
    line,
    data: text,
  };
}

/** Which record speaks for a claim or a part: the receiver's before our own, an open claim's before a closed one's, then the latest. */
function outranks(row: StoredRecord, other: StoredRecord): boolean {
  const rank = (each: StoredRecord): number => (isStandIn(each) ? -1 : 'CEBA'.indexOf(each.data[0]));
  return (rank(row) - rank(other) || row.batchId - other.batchId) > 0;
}

/** A loss claim, or a policy's unearned premium claim, as its records describe it. */
export class Claim {
  readonly account: string;
  /** The record that gives the fields of the whole claim. */
  readonly lead: string;
  /** The record of each claimant's coverage. */
  readonly parts = new Map<string, StoredRecord>();

  constructor(readonly rows: readonly StoredRecord[]) {
    this.account = rows[0].owner;
    let lead = rows[0];
    for (const row of rows) {
      const part = row.key.slice(0, 11);
      const rival = this.parts.get(part);
      if (part.trim() !== '' && (!rival || outranks(row, rival))) this.parts.set(part, row);
      if (outranks(row, lead)) lead = row;
    }
    this.lead = lead.data;
  }

  get premium(): boolean {
    return isPolicyAccount(this.account);
  }

  /** Only E records have told of it. */
  get closedAtFirst(): boolean {
    return this.rows.every((row) => row.data[0] === 'E');
  }

  /** A set-up that now lives on in one of the receiver's claims. */
  get mergedAway(): boolean {
    return this.rows[0].key.endsWith(MERGED_MARK);
  }

  /** The insolvent company's claim number; blank for unearned premium. */
  get number(): string {
    return valueIn(this.lead, 'claimNumber');
  }

  get policy(): string {
    return valueIn(this.lead, 'policyNumber');
  }

  /** The fund's own number for it, unless activity gives another: the one that it was set up under, else the insurer's. */
  get fundNumber(): string {
    return this.premium ? '' : numberIn(this.account);
  }

  /** The record of this part, or else of the same claimant under another coverage. */
  recordFor(part: string): string | undefined {
    return (this.parts.get(part) ?? [...this.parts].find(([each]) => claimantIn(each) === claimantIn(part))?.[1])?.data;
  }
}

/** Each group keeps the order in which its rows came. */
export function groupBy<T>(rows: readonly T[], keyOf: (row: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const row of rows) {
    const key = keyOf(row);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

export const claimsIn = (rows: readonly StoredRecord[]): Claim[] =>
  [...groupBy(rows, (row) => row.owner).values()].map((group) => new Claim(group));

const NAME_KEYS = {
  insured: ['insuredName1', 'insuredName2'],
  claimant: ['claimantName1', 'claimantName2'],
  payee: ['payeeName1', 'payeeName2'],
};

export const nameIn = (line: string, who: keyof typeof NAME_KEYS): string =>
  `${valueIn(line, NAME_KEYS[who][0])} ${valueIn(line, NAME_KEYS[who][1])}`.trim();
