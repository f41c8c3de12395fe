import { runOperation, verdictsOf, type Installation } from '@claimwire/installation';
import { answerOf, snakeCase } from '@claimwire/postgres';
import { bookkeepingOf, type AnyKeptTable } from '@claimwire/standard';

/** All that must come out the same with and without faults, by label. It holds no id, since a crash may skip some. */
export type Picture = Map<string, unknown>;

export interface Totals {
  submissions: number;
  records: number;
  accepted: number;
  entries: number;
  cFiles: number;
  keptRows: number;
  byDrop: number;
  byGateway: number;
  largeFiles: number;
  deliveries: number;
}

/** The step that the submission `s` was. */
export const STEP = `case when s.name like 'step %' then split_part(s.name, '.', 1) else s.origin end`;

const LARGE_RECORDS = 100_000;

const noOutput = () => Promise.reject(new Error('Balances write no file.'));

export async function pictureOf(installation: Installation): Promise<{ picture: Picture; totals: Totals }> {
  const { database } = installation;
  const picture: Picture = new Map();
  const [counted] = await database.query<Pick<Totals, 'entries' | 'deliveries' | 'byDrop' | 'byGateway'>>(
    `select (select count(*) from journal) as entries, (select count(delivered_at) from deliveries) as deliveries,
            count(*) filter (where origin like 'drop %') as "byDrop", count(*) filter (where origin like 'key %') as "byGateway"
     from submissions`,
  );
  const totals: Totals = { ...counted, submissions: 0, records: 0, accepted: 0, cFiles: 0, keptRows: 0, largeFiles: 0 };

  const submissions = await database.query<{ id: number; origin: string; command: string | null }>(
    `select id, ${STEP} as origin, request->>'command' as command from submissions s order by id`,
  );
  for (const { id, origin, command } of submissions) {
    const [verdicts, answer] = [await verdictsOf(database, id), await answerOf(database, id)];
    const judged = verdicts.map(({ book, status, records, findingCounts }) => ({
      book,
      status,
      records,
      findingCounts,
    }));
    picture.set(`verdict of ${origin}`, judged);
    picture.set(`answer to ${origin}`, answer && { files: answer.outputs.length, refusal: answer.refusal });
    if (command === 'report c') {
      picture.set(`C file of ${origin}`, answer?.outputs);
      totals.cFiles += answer?.outputs.filter(({ name }) => /^\d{5}C.*\.txt$/i.test(name)).length ?? 0;
    }
    totals.submissions++;
    for (const { records } of verdicts) {
      totals.records += records.total;
      totals.accepted += records.accepted;
      totals.largeFiles += Number(records.total >= LARGE_RECORDS);
    }
  }

  const labelled = async (sql: string) => {
    for (const { label, ...rest } of await database.query<{ label: string }>(sql)) picture.set(label, rest);
  };
  await labelled(`
    select 'journal of ' || ${STEP} as label, count(*) as entries, sum(cents)::text as cents,
           md5(string_agg(entry, '|' order by entry)) as digest
    from journal j join batches b on b.id = j.batch_id join submissions s on s.id = b.submission_id,
         concat_ws(',', b.book, line, date, original_date, account, part, kind, cents) as entry
    group by 1`);
  await labelled(`
    select 'postings of ' || ${STEP} as label, count(*) from postings p join judgements j on j.id = p.judgement_id
    join batches b on b.id = j.batch_id join submissions s on s.id = b.submission_id group by 1`);
  await labelled(`
    select 'records of ' || k.name as label, count(*), md5(string_agg(entry, '|' order by entry)) as digest
    from records r join books k on k.id = r.book_id
         left join batches b on b.id = r.batch_id left join submissions s on s.id = b.submission_id,
         concat_ws(',', kind, owner, ${STEP}, line) as entry
    group by k.name`);
  await labelled(`
    select 'holds of ' || ${STEP} as label, count(*), md5(string_agg(entry, '|' order by entry)) as digest
    from holds h join batches b on b.id = h.batch_id join submissions s on s.id = b.submission_id,
         concat_ws(',', b.book, line, code, outcome) as entry
    group by 1`);
  for (const { name, columns } of await keptTables(installation)) {
    const compared = Object.entries(columns).map(
      ([column, type]) => `t."${snakeCase(column)}"${type === 'id' ? ' > 0' : ''}`,
    );
    for (const { book, ...rows } of await database.query<{ book: string; count: number }>(
      `select k.name as book, count(*), md5(string_agg(kept, '|' order by kept)) as digest
       from ${name} t join books k on k.id = t.book_id, concat(row(${compared.join()})) as kept group by k.name`,
    )) {
      picture.set(`${name} of ${book}`, rows);
      totals.keptRows += rows.count;
    }
  }

  for (const { name } of await database.query<{ name: string }>(
    `select name from books where name ~ '^(estate|provider):'`,
  )) {
    const [kind, id, year] = name.split(':');
    const args = kind === 'estate' ? { estate: id } : { provider: id, year };
    const { data } = await runOperation(installation, 'balances', args, { origin: '', today: '2019-01-01' }, noOutput);
    picture.set(`balances of ${name}`, data);
  }
  return { picture, totals };
}

/** Every table that the ledger keeps for some book here, with the summaries. */
async function keptTables({ database, standards }: Installation): Promise<Set<AnyKeptTable>> {
  const books = await database.query<{ name: string }>('select name from books');
  const tables = books.flatMap(({ name }) => bookkeepingOf(standards, name)?.tables ?? []);
  return new Set(tables.flatMap((table) => (table.summary ? [table, table.summary] : [table])));
}

export function differences(calm: Picture, faulty: Picture): string[] {
  return [...new Set([...calm.keys(), ...faulty.keys()])].flatMap((label) => {
    const [expected, found] = [calm, faulty].map((picture) => JSON.stringify(picture.get(label)) ?? 'nothing');
    return expected === found ? [] : [`${label}: ${found.slice(0, 300)}, but with no faults ${expected.slice(0, 300)}`];
  });
}
