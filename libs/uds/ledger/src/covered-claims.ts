import { addDays, type IsoDate } from '@claimwire/calendar';
import type { Book } from '@claimwire/standard';
import { allSetUps, batchLog, Claim, groupBy, isOwnAccount, type Estate } from '@claimwire/uds-claims';

/** The statute covers only losses up to so many days after the liquidation. Says why this one is outside that, if it is. */
export function afterLossWindow({ liquidated, lossDays }: Estate, dateOfLoss: string): string | undefined {
  const last = lossDays === undefined ? undefined : addDays(liquidated, lossDays);
  return last && dateOfLoss > last
    ? `The date of loss, ${dateOfLoss}, is after ${last}, the last day that the fund covers.`
    : undefined;
}

/** UDS does not say when a claim was filed, so this goes by the day on which the fund first heard of it. */
export function afterBarDate({ barDate }: Estate, heardOf: IsoDate | undefined): string | undefined {
  return barDate && heardOf && heardOf > barDate
    ? `The claim came on ${heardOf}, after the bar date, ${barDate}.`
    : undefined;
}

/** By account, the day on which each claim's first record was prepared, or on which the fund set it up. */
export type HeardOf = (claims: readonly Claim[]) => Promise<Map<string, IsoDate | undefined>>;

/** Reads the log of batches and the set-ups once, for any number of groups of claims. */
export async function firstHeardOf(book: Book): Promise<HeardOf> {
  const prepared = new Map((await batchLog(book)).map((batch) => [batch.batchId, batch.preparedDate]));
  const own = (await allSetUps(book)).filter(({ account }) => isOwnAccount(account));
  const requested = new Map(own.map((setUp) => [setUp.into ?? setUp.account, setUp.filed ?? setUp.requested]));
  return async (claims) => {
    const accounts = claims.map(({ account }) => account);
    const overwritten = groupBy(await book.records.history('claim', accounts), ({ owner }) => owner);
    return new Map(
      claims.map(({ account, rows }) => {
        const records = [...rows, ...(overwritten.get(account) ?? [])];
        return [account, [requested.get(account), ...records.map(({ batchId }) => prepared.get(batchId))].sort()[0]];
      }),
    );
  };
}
