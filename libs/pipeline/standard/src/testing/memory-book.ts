import type { SeverityOverrides } from '@claimwire/findings';
import type { Entry } from '@claimwire/journal';
import type {
  EntryScan,
  FormerRecord,
  Hold,
  Journal,
  KindSum,
  NewRecord,
  RecordKey,
  StoredRecord,
  WritableBook,
  WritableHolds,
  WritableRecords,
} from '../book';
import type { WritableKept } from '../kept';
import { memoryKept, type KeptContents } from './memory-kept';

export interface RecordSet {
  current: Map<string, StoredRecord>;
  former: FormerRecord[];
}

export interface BookContents {
  records: RecordSet;
  issued: RecordSet;
  entries: Entry[];
  kept: KeptContents;
  holds: (Hold & { outcome?: string; reason?: string })[];
  severities: SeverityOverrides;
}

const emptyRecordSet = (): RecordSet => ({ current: new Map(), former: [] });
export const emptyBook = (): BookContents => ({
  records: emptyRecordSet(),
  issued: emptyRecordSet(),
  entries: [],
  kept: new Map(),
  holds: [],
  severities: {},
});

export const copyBook = (book: BookContents): BookContents => ({
  records: { current: new Map(book.records.current), former: [...book.records.former] },
  issued: { current: new Map(book.issued.current), former: [...book.issued.former] },
  entries: [...book.entries],
  kept: new Map(book.kept),
  holds: book.holds.map((hold) => ({ ...hold })),
  severities: book.severities,
});

/** Text sorts as its UTF-8 bytes do, unless it has surrogates. */
function byBytes(a: string, b: string): number {
  if (a === b) return 0;
  return /[\ud800-\udfff]/.test(a + b) ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a < b ? -1 : 1;
}

const idOf = ({ kind, owner, key }: RecordKey): string => `${kind}\0${owner}\0${key}`;

/** A page for each owner or account, so that a test meets every page boundary. */
async function* pages<T>(rows: T[], groupOf: (row: T) => string): AsyncIterable<T[]> {
  for (let start = 0, end = 1; end <= rows.length; end++) {
    if (end < rows.length && groupOf(rows[end]) === groupOf(rows[start])) continue;
    yield rows.slice(start, end);
    start = end;
  }
}

export function memoryRecords({ current, former }: RecordSet, batchId: number): WritableRecords {
  const sorted = (kind: string, wanted: (record: StoredRecord) => boolean): StoredRecord[] =>
    [...current.values()]
      .filter((record) => record.kind === kind && wanted(record))
      .sort((a, b) => byBytes(a.owner, b.owner) || byBytes(a.key, b.key));
  const remove: WritableRecords['remove'] = async (keys, options) => {
    for (const key of keys) {
      const old = current.get(idOf(key));
      if (old && !options?.forget) former.push({ ...old, endedBy: batchId });
      current.delete(idOf(key));
    }
  };
  const add = async (records: readonly NewRecord[]): Promise<void> => {
    for (const { kind, owner, key, line, ...record } of records) {
      const stored = { kind, owner, key, line, batchId: record.batchId ?? batchId, data: record.data.toString() };
      if (current.has(idOf(stored))) throw new Error(`The record ${kind} ${owner} ${key} exists already.`);
      if ((owner + key + stored.data).includes('\0')) throw new Error('Postgres can not store a NUL.');
      current.set(idOf(stored), stored);
    }
  };
  return {
    add,
    remove,
    put: async (records, options) => remove(records, options).then(() => add(records)),
    owners: async (kind, after, limit) =>
      [...new Set(sorted(kind, ({ owner }) => byBytes(owner, after) > 0).map(({ owner }) => owner))].slice(0, limit),
    has: async (kind) => [...current.values()].some((record) => record.kind === kind),
    async find(kind, owners) {
      if (owners.length === 0) return [];
      const wanted = new Set(owners);
      return sorted(kind, (record) => wanted.has(record.owner));
    },
    history: async (kind, owners) => former.filter((record) => record.kind === kind && owners.includes(record.owner)),
    scan(kind, { ownerPrefix = '', batchId: only, containing = '' } = {}) {
      const wanted = (record: StoredRecord): boolean =>
        record.owner.startsWith(ownerPrefix) &&
        record.batchId === (only ?? record.batchId) &&
        record.data.toLowerCase().includes(containing.toLowerCase());
      return pages(sorted(kind, wanted), (record) => record.owner);
    },
  };
}

function memoryJournal(posted: readonly Entry[]): Journal {
  const select = (
    { from = '', through = '9999', batchId, kinds, accountPrefixes = [''] }: EntryScan = {},
    among = posted,
  ): Entry[] =>
    among
      .filter((entry) => entry.date >= from && entry.date <= through && entry.batchId === (batchId ?? entry.batchId))
      .filter(
        ({ kind, account }) =>
          (kinds?.includes(kind) ?? true) && accountPrefixes.some((start) => account.startsWith(start)),
      )
      .sort((a, b) => byBytes(a.account, b.account) || byBytes(a.date, b.date) || a.id - b.id);
  return {
    find: async (accounts, filter) =>
      select(
        filter,
        posted.filter((entry) => accounts.includes(entry.account)),
      ),
    scan: (filter) => pages(select(filter), (entry) => entry.account),
    async sums(filter) {
      const sums = new Map<string, KindSum>();
      for (const { kind, cents } of select(filter)) {
        const { entries, cents: before } = sums.get(kind) ?? { entries: 0, cents: 0n };
        sums.set(kind, { kind, entries: entries + 1, cents: before + BigInt(cents) });
      }
      return [...sums.values()];
    },
    accounts: async ({ after = '', limit, ...filter } = {}) =>
      [...new Set(select(filter).map((entry) => entry.account))]
        .filter((account) => byBytes(account, after) > 0)
        .slice(0, limit),
  };
}

function memoryHolds(holds: BookContents['holds'], batchId: number): WritableHolds {
  return {
    async *open(filter = {}) {
      const found = holds.filter(
        (hold) =>
          !hold.outcome &&
          (filter.ids?.includes(hold.id) ?? true) &&
          (filter.awaiting?.includes(hold.awaits) ?? true) &&
          hold.batchId === (filter.batchId ?? hold.batchId),
      );
      if (found.length > 0) yield found;
    },
    async add(added) {
      for (const hold of added) holds.push({ ...hold, id: holds.length + 1, batchId: hold.batchId ?? batchId });
    },
    async restate(restated) {
      for (const hold of restated) Object.assign(holds[hold.id - 1], hold);
    },
    async settle(ids, outcome, reason) {
      for (const id of ids) Object.assign(holds[id - 1], { outcome, reason });
    },
  };
}

export function memoryBook(
  name: string,
  contents: BookContents,
  batchId: number,
): WritableBook & { issued: WritableRecords; kept: WritableKept } {
  const { entries } = contents;
  return {
    name,
    severities: contents.severities,
    records: memoryRecords(contents.records, batchId),
    issued: memoryRecords(contents.issued, batchId),
    journal: memoryJournal([...entries]),
    kept: memoryKept(contents.kept),
    holds: memoryHolds(contents.holds, batchId),
    async post(postings) {
      for (const posting of postings) {
        if (!Number.isSafeInteger(posting.cents)) throw new Error(`${posting.cents} is not a number of cents.`);
        entries.push({ ...posting, id: entries.length + 1, batchId: posting.batchId ?? batchId });
      }
    },
  };
}
