import type { Book } from '@claimwire/standard';
import { findTypedClaims, fundsOf, type Fund } from '@claimwire/uds-claims';
import { detailOf, standingEntries } from '@claimwire/uds-ledger';
import { ActivityItem, digestOf, rowData, type ActivityRow } from '../item';
import { rowsByFund } from '../posting/row-funds';

export interface Duplicate {
  /** The same id and content, which changes nothing; the same id alone, which is rejected; or the same check and amount. */
  kind: 'row' | 'id' | 'check';
  /** The earlier row's, if that is in this file. Otherwise it is in the books. */
  line?: number;
  id: string;
}

export interface NumberedRow {
  line: number;
  row: ActivityRow;
}

const moneyKey = (account: string, kind: string, cents?: number, check?: string): string | undefined =>
  cents && check ? [account, kind, cents, check].join('\n') : undefined;

/** By line, the rows of one estate that look like an earlier one of the same fund, in the file or in the book. */
export async function likelyDuplicates(rows: readonly NumberedRow[], book?: Book): Promise<Map<number, Duplicate>> {
  const funds = book ? await fundsOf(book) : [];
  if (funds.length === 0) return duplicatesIn(rows);
  const items = rows.map(({ line, row }) => new ActivityItem(line, rowData(row)));
  const duplicates = new Map<number, Duplicate>();
  // A row whose fund is unclear repeats nothing, and a trial against the books says what is wrong with it.
  for (const [fund, own] of await rowsByFund(funds, items, () => undefined))
    for (const [line, duplicate] of await duplicatesIn(own, fund)) duplicates.set(line, duplicate);
  return duplicates;
}

async function duplicatesIn(rows: readonly NumberedRow[], fund?: Fund): Promise<Map<number, Duplicate>> {
  const byId = new Map<string, { digest: string; line?: number }>();
  const byMoney = new Map<string | undefined, Pick<Duplicate, 'id' | 'line'>>();
  const names = rows.map(({ row }) => row.name);
  const claims = fund && (await findTypedClaims(fund.book.records, fund.estate, names));
  if (fund && claims) {
    const { book } = fund;
    for (const { owner, data } of await book.records.find('activity', [...new Set(rows.map(({ row }) => row.id))]))
      byId.set(owner, { digest: data });
    const entries = await book.journal.find([...new Set([...claims.values()].map(({ account }) => account))]);
    for (const entry of standingEntries(entries)) {
      const { id = '', fields, moved } = detailOf(entry);
      if (!moved)
        byMoney.set(moneyKey(entry.account, entry.kind, entry.cents, fields?.checkNumber), { id: id.split('\n')[0] });
    }
  }
  const duplicates = new Map<number, Duplicate>();
  for (const { line, row } of rows) {
    const digest = digestOf(rowData(row));
    const money = moneyKey(claims?.get(row.name)?.account ?? row.name, row.kind, row.cents, row.fields?.checkNumber);
    const [sameId, sameMoney] = [byId.get(row.id), money && byMoney.get(money)];
    if (sameId) duplicates.set(line, { kind: sameId.digest === digest ? 'row' : 'id', line: sameId.line, id: row.id });
    else if (sameMoney) duplicates.set(line, { kind: 'check', ...sameMoney });
    if (!sameId) byId.set(row.id, { digest, line });
    if (!sameMoney) byMoney.set(money, { id: row.id, line });
  }
  return duplicates;
}
