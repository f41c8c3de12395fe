import type { Hold, WritableBook } from '@claimwire/standard';
import {
  Claim,
  claimantIn,
  codesOf,
  coverageIn,
  describeAccount,
  findTypedClaims,
  fundsOf,
  loadClaims,
  NO_POLICY,
  Policyholders,
  prefixOf,
  type Fund,
  type Seen,
} from '@claimwire/uds-claims';
import { ActivityItem } from '../item';
import { claimUnknown } from '../rules/book-rules';
import { policyholderIn } from './claim-names';
import { loadHeld } from './held-rows';

/** The funds that have a row's claim, for each of these rows. Where several have, its claimant and coverage may tell. */
export async function fundsWithClaim<F extends Fund>(
  funds: readonly F[],
  items: readonly ActivityItem[],
): Promise<F[][]> {
  const names = items.map(({ row }) => row.name);
  const found: [F, Claim][][] = items.map(() => []);
  for (const fund of funds) {
    const { records } = fund.book;
    const claims = await findTypedClaims(records, fund.estate, names);
    const policyholders = names.includes(NO_POLICY) ? await Policyholders.load(records) : undefined;
    const unnumbered = await loadClaims(records, policyholders?.accounts ?? []);
    for (const [at, { row }] of items.entries()) {
      const claim =
        row.name === NO_POLICY
          ? unnumbered.get(policyholders?.named(policyholderIn(row))[0] ?? '')
          : claims.get(row.name);
      if (claim) found[at].push([fund, claim]);
    }
  }
  return found.map((holders, at) => {
    const { claimant, coverage } = items[at].row;
    const fits = (part: string): boolean =>
      claimantIn(part) === (claimant ?? claimantIn(part)) && coverageIn(part) === (coverage ?? coverageIn(part));
    const fitting = holders.filter(([, claim]) => [...claim.parts.keys()].some(fits));
    return (fitting.length === 1 ? fitting : holders).map(([fund]) => fund);
  });
}

/** Parts rows by their funds. One on a claim that no fund has yet waits with the first. */
export async function rowsByFund<F extends Fund>(
  funds: readonly F[],
  items: readonly ActivityItem[],
  reject: (item: ActivityItem, seen: Seen) => void,
): Promise<Map<F, readonly ActivityItem[]>> {
  if (funds.length === 1 && items.every(({ row }) => !row.fund)) return new Map([[funds[0], items]]);
  const holders = items.some(({ row }) => !row.fund) ? await fundsWithClaim(funds, items) : [];
  const parted = new Map(funds.map((fund) => [fund, [] as ActivityItem[]]));
  for (const [at, item] of items.entries()) {
    const { fund: named, name } = item.row;
    const [fund, rival] = named
      ? funds.filter(({ estate }) => estate.us === named)
      : [holders[at][0] ?? funds[0], holders[at][1]];
    if (!fund)
      reject(item, {
        field: 'fund',
        value: named,
        message: `${named} is not one of our funds in this estate, which are ${codesOf(funds)}.`,
      });
    else if (rival)
      reject(item, {
        field: 'fund',
        message: `${describeAccount(name)} is with ${codesOf(holders[at])}, so give the fund.`,
      });
    else parted.get(fund)?.push(item);
  }
  return parted;
}

/** Gives a later fund the rows that named no fund, and have waited with the first for a claim that only it now has. */
export async function takeOverWaitingRows(book: WritableBook): Promise<void> {
  const prefix = prefixOf(book);
  if (prefix === '') return;
  const funds = await fundsOf(book);
  const waiting = (await loadHeld(funds[0].book)).rows.filter(
    ({ hold, row }) => hold?.code === claimUnknown.code && !row.fund,
  );
  const holders = await fundsWithClaim(funds, waiting);
  await book.holds.restate(
    waiting.flatMap(({ hold }, at) =>
      holders[at].length === 1 && prefixOf(holders[at][0].book) === prefix ? [hold as Hold] : [],
    ),
  );
}
