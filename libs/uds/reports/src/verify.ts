import type { Entry } from '@claimwire/journal';
import { CentsTotal, displayCents, parseCents } from '@claimwire/money';
import type { Book } from '@claimwire/standard';
import { coverageIn, describeAccount, findEstate, batchLog, UdsItem } from '@claimwire/uds-claims';
import { FundFold, standingEntries, issuedFiles, periodsIn, claimsWithEntries } from '@claimwire/uds-ledger';
import { fundActivity, isHighLevelCoverage } from '@claimwire/uds-records';
import { isDeepStrictEqual } from 'node:util';

const MAX_PROBLEMS = 100;

/** Works an estate's figures out again from its journal alone, and says where they differ from what was reported or received. */
export async function verifyEstate(book: Book): Promise<string[]> {
  const estate = await findEstate(book);
  if (!estate) return [];
  return (await (estate.role === 'fund' ? verifyFund(book) : verifyReceiver(book))).slice(0, MAX_PROBLEMS);
}

/** These set a level, which is in a report only as it stands at the end of the period. */
const isLevel = (kind: string): boolean => kind.endsWith('reserve') || kind === 'at-cap-amount';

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
      const fold = new FundFold(claim.closedAtFirst);
      let at = 0;
      for (const [index, { through }] of periods.entries()) {
        for (; at < entries.length && entries[at].date <= through; at++) {
          fold.apply(entries[at]);
          if (!isLevel(entries[at].kind)) totals[index].add(entries[at].cents);
        }
        for (const [part, { lossReserve, expenseReserve }] of Object.entries(fold.position.parts)) {
          if (!isHighLevelCoverage(coverageIn(part))) totals[index].add(lossReserve + expenseReserve);
        }
      }
      const position = JSON.parse(saved.get(claim.account) ?? '{"parts":{}}') as unknown;
      if (!isDeepStrictEqual(position, JSON.parse(JSON.stringify(fold.position)))) {
        problems.push(`${describeAccount(claim.account)} does not stand where the last report left it.`);
      }
    }
  }
  const untied = periods.flatMap(({ name, total, valuesAtCap }, index) => {
    const books = totals[index].value + BigInt(valuesAtCap ?? 0);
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
