import type { IsoDate } from '@claimwire/calendar';
import type { Entry, Posting } from '@claimwire/journal';
import {
  aliasRecord,
  claimAccount,
  claimantIn,
  claimantNamed,
  claimantsIn,
  groupBy,
  loadClaims,
  locationIn,
  senderIn,
  type Claim,
  type UdsItem,
} from '@claimwire/uds-claims';
import { moveOf, renumbered, standingEntries, type Judging } from '@claimwire/uds-ledger';
import { fundActivity } from '@claimwire/uds-records';
import { ownNumberUnclear } from '../rules/report-rules';
import { fundsAccount, fundsName, likenessTo } from './find-claims';

const c = fundActivity.fields;
const NUMBERS_AT_ONCE = 5000;

/** A claim that no record of the receiver's has told of. */
export const wasLetIn = (claim: Claim): boolean => claim.lead[0] === 'C';

/** Where the entries of a claim that was let in have gone. */
export interface Destination {
  account: string;
  claimants?: Record<string, string>;
  /** The last day whose entries go there. All do, if it is absent. */
  through?: IsoDate;
}

/** Moves all of a claim that was let in: its entries, and the approval of its claimants and coverages. */
export async function moveLetIn(
  judging: Judging,
  claim: Claim,
  to: Destination,
  {
    target,
    supersedes,
    pending = [],
  }: { target?: Claim; supersedes?(entry: Entry): boolean; pending?: readonly Posting[] } = {},
): Promise<void> {
  const { book } = judging;
  const standing = standingEntries(await book.journal.find([claim.account])).filter((entry) => !supersedes?.(entry));
  // What the fund reported under its own number after it gave both is on a claim that it has parted again.
  const goes = ({ date }: Posting): boolean => date <= (to.through ?? date);
  const entries = standing.filter(goes);
  await book.post(
    entries.flatMap((entry) => moveOf(judging, entry, { ...to, detail: { from: [entry.account, entry.part] } })),
  );
  if (standing.every(goes) && pending.every(goes)) await book.records.remove(claim.rows);
  const rows = claim.rows.map((row) => ({
    ...row,
    owner: to.account,
    key: row.key.length > 11 ? renumbered(row.key, to.claimants) : row.key,
  }));
  await book.records.put(rows.filter(({ key }) => !target || (key.length > 11 && !target.parts.has(key.slice(0, 11)))));
}

/** A claim that was let in under a fund's own number makes way when the receiver gives that number to another. */
export async function setAsideStrangers(
  judging: Judging,
  known: Map<string, Claim>,
  items: readonly UdsItem[],
  accounts: readonly string[],
): Promise<void> {
  for (const [at, account] of accounts.entries()) {
    const claim = known.get(account);
    if (!claim || claim.premium || !wasLetIn(claim) || likenessTo(claim, items[at].text).fitsNumber) continue;
    await moveLetIn(judging, claim, { account: fundsAccount(locationIn(claim.rows[0].data), claim.number) });
    known.delete(account);
  }
}

interface Pairing {
  fund: string;
  number: string;
  line: number;
  date: string;
  /** More than one if the file gives the number to several claims. */
  accounts: string[];
}

/** A fund's own numbers that a file gives beside the receiver's. What the fund reported under them belongs to those claims. */
export class OwnNumbers {
  private readonly pairings = new Map<string, Pairing>();

  note({ text, origin, line }: UdsItem, claim: Claim): void {
    if (claim.premium || c.fundClaimNumber.raw(text) === c.claimNumber.raw(text)) return;
    const [fund, number, date] = [
      senderIn(origin),
      c.fundClaimNumber.value(text),
      c.transactionDate.value(text) as string,
    ];
    const pairing = this.pairings.get(fund + number) ?? { fund, number, line, date, accounts: [] };
    if (!pairing.accounts.includes(claim.account)) pairing.accounts.push(claim.account);
    if (date > pairing.date) pairing.date = date;
    this.pairings.set(fund + number, pairing);
  }

  /**
   * Moves the claims that were let in, and ties the numbers that held records wait for. Returns both, by their names.
   * `pending` is what the file has yet to post.
   */
  async follow(
    judging: Judging,
    awaited: ReadonlySet<string>,
    pending: readonly Posting[],
    supersedes?: (entry: Entry) => boolean,
  ): Promise<{ moved: Map<string, Destination>; tied: string[] }> {
    const { records } = judging.book;
    const [all, moved, tied] = [[...this.pairings.values()], new Map<string, Destination>(), [] as string[]];
    const pendingOn = groupBy(pending, ({ account }) => account);
    const accountsOf = ({ fund, number }: Pairing): string[] => [claimAccount(number), fundsAccount(fund, number)];
    for (let at = 0; at < all.length; at += NUMBERS_AT_ONCE) {
      const pairings = all.slice(at, at + NUMBERS_AT_ONCE);
      const claims = await loadClaims(records, pairings.flatMap(accountsOf));
      for (const pairing of pairings) {
        const { fund, number, line, date, accounts } = pairing;
        const letIn = accountsOf(pairing)
          .flatMap((account) => claims.get(account) ?? [])
          .find(
            (claim) =>
              wasLetIn(claim) &&
              !accounts.includes(claim.account) &&
              claim.rows.every(({ data }) => locationIn(data) === fund),
          );
        if (!letIn && !awaited.has(claimAccount(number))) continue;
        const target = (await loadClaims(records, [accounts[0]])).get(accounts[0]);
        const likeness = letIn && target && likenessTo(target, letIn.lead);
        if (!target || accounts.length > 1 || likeness?.strangers) {
          const why = likeness?.strangers
            ? `the two differ in ${likeness.differences}`
            : 'the file gives it to several claims';
          judging.findings.add(ownNumberUnclear, {
            line,
            value: number,
            message: `What ${fund} reported under its own number ${number} stays there: ${why}.`,
          });
          continue;
        }
        await records.put([{ ...aliasRecord(fundsName(fund, number), target.account), key: date }], { forget: true });
        tied.push(claimAccount(number));
        if (!letIn) continue;
        const destination = { account: target.account, claimants: claimantsOn(target, letIn), through: date };
        await moveLetIn(judging, letIn, destination, { target, supersedes, pending: pendingOn.get(letIn.account) });
        moved.set(letIn.account, destination);
      }
    }
    return { moved, tied };
  }
}

function claimantsOn(target: Claim, letIn: Claim): Record<string, string> {
  const theirs = claimantsIn(target.rows);
  const own = claimantsIn(letIn.rows.filter(({ key }) => key.length > 11 && claimantIn(key) !== ''));
  return Object.fromEntries(
    own.map(({ name, number }) => [number, claimantNamed(name, number, theirs)?.number ?? number]),
  );
}
