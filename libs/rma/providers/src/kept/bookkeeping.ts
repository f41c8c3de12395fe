import type { Entry } from '@claimwire/journal';
import { inRuns, type AccountRows, type Bookkeeping, type StoredRecord } from '@claimwire/standard';
import { Amounts, isCoded } from '../amounts';
import { groupBy } from '../group-by';
import {
  eachPolicySum,
  endorsementsTable,
  policiesTable,
  policyMovementsTable,
  type EndorsementRow,
  type PolicyMovementRow,
  type PolicyRow,
} from './tables';

/** How livestock policies are stored, which only eDAS knows. */
export interface PolicyRecords {
  /** The kind of the records whose owner is a policy's account. */
  kind: string;
  describe(records: readonly StoredRecord[]): { company: string; endorsements: EndorsementRow[] };
}

const byBytes = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** A policy has few entries, so one that is touched is always summed from its first. */
export const providerBookkeeping = (livestock: PolicyRecords): Bookkeeping => ({
  books: 'provider:',
  version: 1,
  tables: [policiesTable, endorsementsTable, policyMovementsTable],

  accountOf: ({ kind, owner }) => (kind === livestock.kind ? owner : undefined),

  async accounts({ records, journal }, after, limit) {
    const [onFile, entered] = [
      await records.owners(livestock.kind, after, limit),
      await journal.accounts({ after, limit }),
    ];
    return [...new Set([...onFile, ...entered])].sort(byBytes).slice(0, limit);
  },

  readerOf: async (book) => async (touched) => {
    const accounts = touched.map(([account]) => account);
    const [stored, posted] = await Promise.all([
      book.records.find(livestock.kind, accounts),
      book.journal.find(accounts),
    ]);
    const fold = (): AsyncIterable<AccountRows> => rowsOf(livestock, accounts, stored, posted);
    return { entries: posted.length + stored.length, resumed: new Map(), fold };
  },
});

async function* rowsOf(
  livestock: PolicyRecords,
  accounts: readonly string[],
  stored: readonly StoredRecord[],
  posted: readonly Entry[],
): AsyncIterable<AccountRows> {
  const [records, entries] = [groupBy(stored, ({ owner }) => owner), groupBy(posted, ({ account }) => account)];
  for await (const run of inRuns(accounts.filter((each) => records.has(each) || entries.has(each)))) {
    const [policies, endorsements]: [PolicyRow[], EndorsementRow[]] = [[], []];
    for (const account of run) {
      const [own, amounts] = [entries.get(account) ?? [], new Amounts()];
      for (const entry of own) amounts.add(entry);
      const described = livestock.describe(records.get(account) ?? []);
      const sums = eachPolicySum((kind) => Number(amounts.of(kind)));
      policies.push({ account, company: described.company, lastEntry: own.at(-1)?.date, ...sums });
      for (const endorsement of described.endorsements) endorsements.push(endorsement);
    }
    yield [
      [policiesTable, policies],
      [endorsementsTable, endorsements],
      [policyMovementsTable, movementsOf(run.flatMap((account) => entries.get(account) ?? []))],
    ];
  }
}

function movementsOf(entries: readonly Entry[]): PolicyMovementRow[] {
  const movements = new Map<string, PolicyMovementRow>();
  for (const { account, date, kind, part, cents } of entries) {
    const code = isCoded(kind) ? part : '';
    const key = `${account} ${date} ${kind} ${code}`;
    movements.set(key, { account, date, kind, code, cents: cents + (movements.get(key)?.cents ?? 0) });
  }
  return [...movements.values()];
}
