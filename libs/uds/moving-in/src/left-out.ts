import { countOf } from '@claimwire/standard';
import { numberIn, partOf, prefixOf, type Fund } from '@claimwire/uds-claims';
import { coveragesTable } from '@claimwire/uds-ledger';

const SHOWN = 10;

/** A remark on the coverages of open claims that a fund's sheet lacks. `given` has each row's account and part, joined. */
export async function remarksOnLeftOut({ estate, book }: Fund, given: ReadonlySet<string>): Promise<string[]> {
  const lacking: string[] = [];
  const where = { fund: estate.us, snapshots: 'given' as const };
  for await (const page of book.kept.scan(coveragesTable, { where, columns: ['account', 'claimant', 'coverage'] })) {
    for (const { account, claimant, coverage } of page)
      if (!given.has(account.slice(prefixOf(book).length) + partOf(claimant, coverage)))
        lacking.push(`${numberIn(account)} (claimant ${Number(claimant)}, ${coverage})`);
  }
  if (lacking.length === 0) return [];
  const listed = lacking.slice(0, SHOWN).join(', ') + (lacking.length > SHOWN ? ' and more' : '');
  return [
    `The sheet lacks ${countOf(lacking.length, 'coverage')} of claims that the receiver sent as open, so nothing counts as paid on: ${listed}.`,
  ];
}
