import { Archive, bookIn, Database, encodePostings, JOURNAL_COPY_TARGET, migrate } from '@claimwire/postgres';
import { ReferenceStore, addVersion } from '@claimwire/reference';
import type { TableDefinition } from '@claimwire/standard';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { quietLog, Site } from '../support';

let site: Site;
let database: Database;
const book = (id: number) => ({ id, name: 'b', severities: {} });

beforeAll(async () => {
  site = await Site.embedded();
  database = new Database(site.postgres.url, quietLog);
  await Promise.all([migrate(database), migrate(database)]);
});
afterAll(async () => {
  await database.close();
  await site.close();
});

async function all<T>(pages: AsyncIterable<T[]>) {
  const found: T[][] = [];
  for await (const page of pages) found.push(page);
  return found;
}

test('records come back as written, in byte order, with what was replaced in the history', async () => {
  const awkward = 'tab\t back\\slash\nÉ€ 𝄞';
  await database.transaction(async (session) => {
    const row = (owner: string, key: string, data: string | Buffer) => ({ kind: 'k', owner, key, line: 2, data });
    await bookIn(session, book(1), 7).records.add([
      row('b', '2', 'x'),
      row('b', '1', awkward),
      row(' a"{,}', '', Buffer.from('é')),
      row('B', '', 'y'),
    ]);
    const { records } = bookIn(session, book(1), 8);
    await records.put([row('b', '2', 'new')]);
    await records.remove([{ kind: 'k', owner: 'B', key: '' }], { forget: true });
    expect(
      (await records.find('k', ['b', 'B', 'absent', ' a"{,}', 'b'])).map(({ data, batchId }) => [data, batchId]),
    ).toEqual([
      ['é', 7],
      [awkward, 7],
      ['new', 8],
    ]);
    expect(await records.history('k', ['b', 'B'])).toMatchObject([{ data: 'x', batchId: 7, endedBy: 8 }]);
    expect((await all(records.scan('k', { ownerPrefix: 'b', containing: 'NEW' }))).flat()).toMatchObject([
      { key: '2' },
    ]);
    expect(await bookIn(session, book(2)).records.has('k')).toBe(false);
  });
});

test('many owners at once give what each gives alone, and leave the planner as it was', async () => {
  await database.transaction(async (session) => {
    const { records } = bookIn(session, book(9), 1);
    const owners = ['É', ' a"{,}', 'NULL', ...Array.from({ length: 100 }, (_, at) => `o${at}`)];
    await records.add(
      owners.flatMap((owner) => ['2', '1'].map((key) => ({ kind: 'k', owner, key, line: 0, data: '' }))),
    );
    const wanted = ['o5', 'absent', ...owners.filter((owner) => owner !== 'o7')];
    const inByteOrder = [...new Set(wanted)].filter((owner) => owner !== 'absent').sort();
    expect((await records.find('k', wanted)).map(({ owner, key }) => owner + key)).toEqual(
      inByteOrder.flatMap((owner) => [`${owner}1`, `${owner}2`]),
    );
    expect(await session.query('show enable_seqscan')).toEqual([{ enable_seqscan: 'on' }]);
  });
});

test("a scan never splits an owner's records between pages", async () => {
  await database.transaction(async (session) => {
    const { records } = bookIn(session, book(3), 1);
    const owner = (at: number) => (at < 6000 ? 'big' : `small-${Math.floor(at / 7)}`);
    await records.add(
      Array.from({ length: 17_000 }, (_, at) => ({ kind: 'k', owner: owner(at), key: String(at), line: 0, data: '' })),
    );
    const pages = await all(records.scan('k'));
    const owners = pages.flatMap((page) => [...new Set(page.map((record) => record.owner))]);
    expect([pages.length > 1, pages.flat().length, owners.length]).toEqual([true, 17_000, new Set(owners).size]);
  });
});

test('a COPY that fails behind the caller fails the whole transaction', async () => {
  const row = { kind: 'k', owner: 'twice', key: '', line: 0, data: '' };
  const work = database.transaction(async (session) => {
    await bookIn(session, book(4), 1).records.add([row]);
    await bookIn(session, book(4), 1).records.add([row]);
  });
  await expect(work).rejects.toThrow('duplicate key');
  expect(await site.sql('select from records where book_id = 4')).toEqual([]);
});

test('the journal keeps amounts and dates exactly, and refuses every change', async () => {
  const posting = { account: 'a', part: '', kind: 'payment', line: 2, detail: '' };
  const postings = [
    { ...posting, date: '2018-06-01', originalDate: '1901-01-01', cents: -99_999_999_999_999 },
    { ...posting, date: '1999-12-31', cents: 4_294_967_296 },
  ];
  await database.transaction((session) => session.copy(JOURNAL_COPY_TARGET, encodePostings(5, 9, postings)));
  const entries = await database.snapshot((session) => bookIn(session, book(5)).journal.find(['a']));
  expect(entries).toMatchObject([{ ...postings[1], batchId: 9 }, postings[0]]);
  for (const change of ['update journal set cents = 0', 'delete from journal', 'truncate journal']) {
    await expect(site.sql(change)).rejects.toThrow('append-only');
  }
});

test('a load shows in every process from its next batch on, above the built-in rows', async () => {
  const builtIn = () => [
    { code: '1', name: 'one' },
    { code: '2', name: 'two' },
  ];
  const table: TableDefinition = {
    name: 'numbers',
    description: '',
    columns: ['code', 'name'],
    key: ['code'],
    builtIn,
  };
  const other = new ReferenceStore(database);
  const before = await other.snapshot();
  await addVersion(database, table, { builtIn: false, source: 'f', sha256: 'h' }, [
    [
      { code: '2', name: 'deux' },
      { code: '3', name: 'trois' },
    ],
  ]);
  expect(await before.rows(table)).toEqual(builtIn());
  const after = await other.snapshot();
  expect((await after.rows(table)).map((row) => row.name)).toEqual(['one', 'deux', 'trois']);
  expect([...(await after.lookup(table, ['2', '9']))]).toEqual([['2', [{ code: '2', name: 'deux' }]]]);
});

test("a book that is newer than the planner's statistics is searched by account, not read whole for each", async () => {
  const post = (bookId: number, entries: number) =>
    `insert into journal (book_id, batch_id, line, account, part, kind, date, cents, detail)
     select ${bookId}, 1, n, 'claim:' || n / 4, '', 'payment', date '2018-01-01' + n % 28, 100, '' from generate_series(0, ${entries - 1}) n`;
  const READ = `select sum(pg_stat_get_xact_tuples_returned(oid))::int as read from pg_class where relname ^@ 'journal'`;
  await database.transaction(async (session) => {
    // With so many entries the primary key is the deeper index, which is what tempts the planner to the other.
    await session.query(`${post(901, 30_000)}; analyze journal; ${post(902, 2000)}`);
    const [before] = await session.query<{ read: number }>(READ);
    const accounts = Array.from({ length: 500 }, (_, at) => `claim:${at}`);
    expect(await bookIn(session, book(902)).journal.find(accounts)).toHaveLength(2000);
    const [after] = await session.query<{ read: number }>(READ);
    expect(after.read - before.read).toBeLessThan(2 * 2000);
  });
});

test('a database from a later release is refused', async () => {
  await site.sql(`insert into migrations (timestamp, name) values (9999999999999, 'Future9999999999999')`);
  await expect(migrate(database)).rejects.toThrow('later Claimwire');
});

test('a file past the size limit is refused as it streams in, and leaves nothing behind', async () => {
  const archive = new Archive(join(site.directory, 'small-archive'), 1000);
  function* endless() {
    for (;;) yield Buffer.alloc(400);
  }
  await expect(archive.store('endless.txt', endless())).rejects.toThrow('which is the limit');
  expect(readdirSync(archive.directory, { recursive: true })).toEqual(['incoming']);
});
