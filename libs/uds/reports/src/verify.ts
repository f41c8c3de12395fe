import type { Entry } from '@claimwire/journal';
import { CentsTotal, displayCents, parseCents } from '@claimwire/money';
import type { Book } from '@claimwire/standard';
import { batchLog, coverageIn, describeAccount, fundsOf, UdsItem } from '@claimwire/uds-claims';
import {
  claimsWithEntries,
  formerFundStanding,
  FundFold,
  isLevel,
  issuedFiles,
  periodsIn,
  reachesBack,
  standingEntries,
  type ClaimPosition,
  type FormerStanding,
} from '@claimwire/uds-ledger';
import { fundActivity, isHighLevelCoverage } from '@claimwire/uds-records';
import { isDeepStrictEqual } from 'node:util';

const MAX_PROBLEMS = 100;

/** Works an estate's figures out again from its journal alone, and says where they differ from what was reported or received. */
export async function verifyEstate(book: Book): Promise<string[]> {
  const problems: string[] = [];
  for (const fund of await fundsOf(book))
    problems.push(
      ...(await (fund.estate.role === 'fund' ? verifyFund(fund.book) : verifyReceiver(book))).slice(0, MAX_PROBLEMS),
    );
  return problems;
}

/** What a claim's snapshots come to. */
export const reportedReserves = (parts: FormerStanding['parts']): number =>
  Object.entries(parts).reduce(
    (sum, [part, { lossReserve, expenseReserve }]) =>
      sum + (isHighLevelCoverage(coverageIn(part)) ? 0 : lossReserve + expenseReserve),
    0,
  );

async function verifyFund(book: Book): Promise<string[]> {
  const periods = periodsIn(await issuedFiles(book));
  const totals = periods.map(() => new CentsTotal());
  const problems: string[] = [];
  for await (const page of claimsWithEntries(book)) {
    const saved = new Map(
      (
        await book.issued.find(
          'position',
          page.map(([claim]) => claim.account),
        )
      ).map(({ owner, data }) => [owner, data]),
    );
    for (const [claim, entries] of page) {
      let [fold, at] = [new FundFold(claim.closedAtFirst), 0];
      for (const [index, file] of periods.entries()) {
        const from = at;
        for (; at < entries.length && entries[at].date <= file.through; at++)
          if (!isLevel(entries[at].kind)) totals[index].add(entries[at].cents);
        const fresh = entries.slice(from, at);
        fold = fresh.some(reachesBack)
          ? new FundFold(claim.closedAtFirst).applyAll(entries.slice(0, at))
          : fold.applyAll(fresh);
        if (file.movedIn) continue;
        const { parts } = file.ownOrder ? fold.position : formerFundStanding(entries.slice(0, at), claim.closedAtFirst);
        totals[index].add(reportedReserves(parts));
      }
      const position = JSON.parse(saved.get(claim.account) ?? JSON.stringify(new FundFold().position)) as ClaimPosition;
      if (periods.at(-1)?.ownOrder && !isDeepStrictEqual(position, JSON.parse(JSON.stringify(fold.position)))) {
        problems.push(`${describeAccount(claim.account)} does not stand where the last report left it.`);
      }
    }
  }
  const untied = periods.flatMap(({ name, total: trailer, booked, valuesAtCap }, index) => {
    // A file from another system may have left out a snapshot, so only its money is tied.
    const [total, books] = [booked ?? trailer, totals[index].value + BigInt(booked ? 0 : (valuesAtCap ?? 0))];
    return books === BigInt(total)
      ? []
      : [`The trailer of ${name} is ${displayCents(BigInt(total))}, and the journal comes to ${displayCents(books)}.`];
  });
  return [...untied, ...problems];
}

async function verifyReceiver(book: Book): Promise<string[]> {
  const sums = new Map<number, { records: number; total: CentsTotal }>();
  const add = ({ batchId, cents }: Pick<Entry, 'batchId' | 'cents'>): void => {
    if (!sums.has(batchId)) sums.set(batchId, { records: 0, total: new CentsTotal() });
    const sum = sums.get(batchId) as { records: number; total: CentsTotal };
    sum.records++;
    sum.total.add(cents);
  };
  for await (const page of book.journal.scan())
    for (const entry of standingEntries(page)) if (entry.line > 1) add(entry);
  for await (const holds of book.holds.open()) {
    const records = holds
      .map((hold) => ({ batchId: hold.batchId, item: UdsItem.from(hold) }))
      .filter(({ item }) => item.type === 'C');
    for (const { batchId, item } of records)
      add({ batchId, cents: fundActivity.fields.transactionAmount.value(item.text) ?? 0 });
  }
  return (await batchLog(book)).flatMap(({ type, batchId, file, records, total, replacedBy }) => {
    const sum = sums.get(batchId);
    if (type !== 'C' || !sum) return [];
    if (replacedBy) return [`${file} was replaced, and ${sum.records} of its records still stand.`];
    // A file with rejected records has less in the books than in its trailer, by an amount that may not even be a number.
    const ties =
      sum.records < records ||
      (sum.records === records && sum.total.value === BigInt(parseCents(total as string) as number));
    return ties
      ? []
      : [
          `The trailer of ${file} is ${total} in ${records} records, and the books have ${displayCents(sum.total.value)} in ${sum.records}.`,
        ];
  });
}
