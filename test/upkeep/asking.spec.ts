import { invitationEntity, keyEntity, sessionEntity, userEntity } from '@claimwire/access';
import { standards } from '@claimwire/cli/standards';
import { dropEntity, targetEntity } from '@claimwire/drops';
import { buildKeptBooks, correctedFigure, keptState } from '@claimwire/installation';
import { CODES_OF_KINDS, entityOf } from '@claimwire/postgres';
import type { Bookkeeping } from '@claimwire/standard';
import { claimKinds } from '@claimwire/uds-ledger';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import pg from 'pg';
import { addEstate, claimwire, ROOT, Site, TOUR_TOTALS, udsSample } from '../support';
import { keyHolder, startGateway } from '../support/gateway';
import { installationOf } from '../support/installation';
import { samplesNumbers } from '../support/personal-numbers';

/** The stored release has estate 21040 as a fund, and two providers. Estate 30002 is the receiver's side of the same claims. */
let site: Site;
let gateway: Awaited<ReturnType<typeof startGateway>>;
let login: pg.ClientConfig;

async function ask(text: string, as = login) {
  const client = new pg.Client(as);
  await client.connect();
  return (await client.query({ text, rowMode: 'array' }).finally(() => client.end())).rows;
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}

beforeAll(async () => {
  site = await Site.embedded();
  site.env.CLAIMWIRE_SQL_PORT = await freePort();
  await site.json('migrate');
  // Made before the restore, which makes the views anew.
  login = await site.json('sql-login', 'add', 'excel');
  await site.json('restore', join(ROOT, 'test', 'fixtures', 'release-0.1.0'));
  await addEstate(site, '30002', 'receiver', '2018-05-01');
  const reports = await site.sql(
    `select o->>'name' as name, o->>'sha256' as sha from answers, json_array_elements(answer->'outputs') o where o->>'name' like '21040C%' order by 1`,
  );
  const copy = (name: string, path: string) =>
    site.file(name.replace('21040', '30002'), readFileSync(path, 'latin1').replaceAll('21040', '30002'));
  const sent = ['21040ACA01NY1000120180507.txt', '21040BCA01NY1000220180507.txt', '21040ACA01NY1000520180604.txt'];
  const july = [
    'id,estate,claim,claimant,coverage,action,date,amount,check,payee,comment',
    'a1,21040,13456,1,635005,payment,2018-07-02,25.00,20001,ARDEN 123-45-6789 1/2/1980,BORN 01/02/1980',
    'a2,21040,20871,1,785005,payment,2018-07-03,70.00,20002,=CLINIC,',
    'a3,21040,20871,1,785005,payment,2018-07-03,900.00,20003,WRONG CLINIC,',
  ];
  await site.json(
    'submit',
    ...sent.map((name) => copy(name, udsSample(name))),
    ...reports.map(({ name, sha }) => copy(name, join(site.data, 'archive', sha.slice(0, 2), sha))),
    site.file('july.csv', july.join('\n')),
  );
  await site.json('undo', '--estate', '21040', '--id', 'a3', '--reason', 'Not ours.');
  // A replacement takes back all of June's entries, and brings them again.
  const june = join(site.directory, reports[1].name.replace('21040', '30002'));
  const { batches } = await site.json(
    'submit',
    site.file(join('again', basename(june)), readFileSync(june, 'latin1').replace('P&CN', 'P&CY')),
  );
  expect(batches).toMatchObject([{ status: 'accepted' }]);
  gateway = await startGateway(site);
}, 180_000);
afterAll(() => site.close());

describe('the schema books', () => {
  const SIX =
    'sum(loss_reserve), sum(expense_reserve), sum(loss_paid), sum(expense_paid), sum(recovered), sum(return_premium_paid)';

  test.each(['claims', 'coverages', 'movements'])('%s sum to the balances of both sides', async (view) => {
    // July paid 25.00 on a closed claim, and 70.00 out of a reserve.
    const july = { ...TOUR_TOTALS, lossReserve: '74310.00', lossPaid: '12499.00' };
    expect(await ask(`select estate, ${SIX} from ${view} group by 1 order by 1`)).toEqual([
      ['21040', ...Object.values(july)],
      ['30002', ...Object.values(TOUR_TOTALS)],
    ]);
  });

  test('entries have the codes and signs of C records, and leave out what was taken back', async () => {
    const sums = `select estate, fund, code, sum(amount) from entries where code >= '300' group by 1, 2, 3 order by 1, 3`;
    expect((await ask(sums)).map((row) => row.join(' '))).toEqual([
      ...['310 12474.00', '320 25.00', '410 450.00', '530 -600.00', '820 671.00'].map((sum) => `21040 NY10 ${sum}`),
      ...['310 12404.00', '410 450.00', '530 -600.00', '820 671.00'].map((sum) => `30002 NY10 ${sum}`),
    ]);
    const check = `select claim, claimant, coverage, coverage_name, code_name, payee from entries where check_number like '%10002'`;
    expect(await ask(check)).toEqual(
      Array(2).fill(['20871', '00002', '785050', 'Collision', 'Loss', 'EXAMPLE AUTO BODY']),
    );
  });

  test("the view of entries knows the code of each of the ledger's kinds", () => {
    const coded = Object.entries(claimKinds).filter(([, { code }]) => code);
    expect(CODES_OF_KINDS).toEqual(
      Object.fromEntries(coded.map(([kind, { code, closedCode }]) => [kind, closedCode ? [code, closedCode] : [code]])),
    );
  });

  test('policies, endorsements, batches and held records are there', async () => {
    // The figures are those that the eDAS samples send.
    expect(
      await ask(`select policy, premium, indemnity, premium_due from policies where provider = 'AB' and year = 2019`),
    ).toEqual([['31-0001001', '5865.00', '9470.00', '0.00']]);
    expect(await ask('select plan, commodity_name, premium, indemnity from endorsements order by 1')).toEqual([
      ['LGM', 'Swine', '2825.00', '5070.00'],
      ['LRP', 'Feeder cattle', '3040.00', '4400.00'],
    ]);
    expect(
      await ask('select b.file, b.status, h.line, rule_summary from held_records h join batches b using (batch)'),
    ).toEqual([['held.csv', 'held', 2, expect.stringContaining('cap')]]);
  });

  test('no view has a personal number or a birth date, even one typed into a payee', async () => {
    const views = await ask(`select table_name from information_schema.views where table_schema = 'books'`);
    const everything = JSON.stringify(
      await ask(views.map(([view]) => `select v::text from ${view} v`).join(' union all ')),
    );
    expect(everything).toContain('ARDEN ***** *****');
    expect([...samplesNumbers(), '6789', '/1980'].filter((secret) => everything.includes(secret))).toEqual([]);
  });

  test("a tool's login reaches no table, and stops working when it is removed", async () => {
    const other = await site.json('sql-login', 'add', 'other');
    await expect(ask('select * from public.records', other)).rejects.toThrow('permission denied');
    await expect(ask('set role claimwire', other)).rejects.toThrow('permission denied');
    await site.json('sql-login', 'remove', 'other');
    await expect(ask('select', other)).rejects.toThrow('authentication failed');
  });
});

describe('claimwire sql', () => {
  test('signs in as a role of its own, and gives JSON, CSV and a table', async () => {
    const query = `select session_user as who, date, payee, amount, amount, line from books.entries where row_id = 'a2';`;
    const [json, csv, table] = await Promise.all([
      site.json('sql', query),
      site.run('sql', '--csv', query),
      site.run('sql', query),
    ]);
    const who = 'claimwire_sql_postgres';
    expect(json).toEqual({
      rows: [{ who, date: '2018-07-03', payee: '=CLINIC', amount: '70.00', amount_2: '70.00', line: 3 }],
    });
    expect(csv.stdout).toBe(`who,date,payee,amount,amount_2,line\r\n${who},2018-07-03,'=CLINIC,70.00,70.00,3\r\n`);
    expect(table.stdout).toMatch(/=CLINIC +70.00 +70.00 +3\n1 row/);
  });

  test.each([
    ['delete from books.claims', 'can only be read'],
    ['select 1; select 2', 'give one query'],
    ['select * from public.journal', 'Only the views'],
    ['select ssn from books.claims', 'sql --views'],
    ['select pg_sleep(30)', 'stopped after 1 s'],
  ])('refuses %s', async (query, said) => {
    expect(await site.run('sql', query, '--timeout', '1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(said),
    });
  });

  test('says what an administrator must run for a user who may create neither schema nor role, and that works', async () => {
    const urlOf = (user: string) => site.postgres.url.replace(/\/\/.*@/, `//${user}@`).replace('/postgres?', '/plain?');
    const administrator = { connectionString: site.postgres.url.replace('/postgres?', '/plain?') };
    await site.sql(`create role plain login password 'plain'`);
    await site.sql('create database plain');
    await ask('grant create on schema public to plain', administrator);
    const env = { CLAIMWIRE_DATA: join(site.directory, 'plain'), DATABASE_URL: urlOf('plain:plain') };
    const run = (CLAIMWIRE_SQL_URL?: string) =>
      claimwire(['sql', '--csv', 'select count(*) from claims'], { ...env, CLAIMWIRE_SQL_URL });
    await ask(/create schema.*;/.exec((await run()).stderr)![0], administrator);
    await ask(
      (await run()).stderr
        .match(/^ {2}.*;$/gm)!
        .join('')
        .replace('CHOOSE ONE', 'chosen'),
      administrator,
    );
    expect(await run(urlOf('claimwire_sql_plain:chosen'))).toMatchObject({ status: 0, stdout: 'count\r\n0\r\n' });
    expect((await run(env.DATABASE_URL)).stderr).toContain("can reach Claimwire's own tables");
    await site.sql('drop database plain');
  });
});

describe('across estates', () => {
  test('a limited user gets only their own', async () => {
    const limited = await keyHolder(site, gateway.url, 'viewer', '--estate', '30002');
    const [search, balances] = [
      (await limited.get('/claim/search')).json,
      (await limited.get('/balances?by=estate')).json,
    ];
    expect(search.claims.map((claim: any) => claim.estate)).toEqual(Array(5).fill('30002'));
    expect(balances).toMatchObject({ totals: TOUR_TOTALS, groups: [{ key: '30002' }] });
  });

  test('paging meets every claim once, whatever the sort', async () => {
    const viewer = await keyHolder(site, gateway.url, 'viewer');
    const policies = ['HO-1001', 'HO-2240', 'HO-3302', 'PA-55210', 'WC-7734'];
    const all = ['21040', '30002'].flatMap((estate) => policies.map((policy) => `${estate} ${policy}`));
    for (const sort of ['', 'lossPaid', 'offsets', 'insured', 'dateOfLoss', 'lastEntry&order=descending']) {
      const met: any[] = [];
      for (let after = ''; after !== null && met.length <= all.length;) {
        const { json } = await viewer.get(
          `/claim/search?limit=3${sort && `&sort=${sort}`}${after && `&after=${after}`}`,
        );
        met.push(...json.claims);
        after = json.next;
      }
      expect([sort, met.map(({ estate, policy }) => `${estate} ${policy}`).sort()]).toEqual([sort, all]);
      if (sort === 'lossPaid')
        expect(met.map(({ lossPaid }) => Number(lossPaid))).toEqual([4859, 4834, 3920, 3850, 3720, 3720, 0, 0, 0, 0]);
    }
  });
});

describe('the kept tables', () => {
  test('have the columns and keys of their entities, as the small tables do', async () => {
    const tables = standards
      .flatMap(({ bookkeeping }) => bookkeeping?.tables ?? [])
      .flatMap((table) => [table, table.summary ?? []].flat());
    for (const { name, columns } of [
      ...tables.map(entityOf),
      keptState,
      correctedFigure,
      userEntity,
      keyEntity,
      sessionEntity,
      invitationEntity,
      dropEntity,
      targetEntity,
    ]) {
      const migrated = await site.sql(
        `select attname as name, format_type(atttypid, null) as type, not attnotnull as nullable, attnum = any(indkey) as "primary"
         from pg_attribute join pg_index on indrelid = attrelid and indisprimary where attrelid = $1::regclass and attnum > 0`,
        [name],
      );
      const described = Object.entries(columns).map(
        ([key, { name: column = key, type, array, nullable = false, primary = false }]: any) => ({
          name: column,
          type: array ? `${type}[]` : type.replace('timestamptz', 'timestamp with time zone'),
          nullable,
          primary,
        }),
      );
      expect([name, new Set(migrated)]).toEqual([name, new Set(described)]);
    }
  });

  test('verify reports a row that was tampered with, and rebuild repairs it', async () => {
    await site.sql(
      `update claims set loss_paid = 1 where account = 'claim:20871' and book_id = 1; update endorsements set premium = 2 where plan = 'LRP'`,
    );
    expect((await site.json('verify')).problems).toEqual([
      expect.stringContaining('claims has the wrong lossPaid for claim:20871: 0.01 for 3,920.00'),
      expect.stringContaining('endorsements has the wrong premium for 31-0001001 LRP 00001: 0.02 for 3,040.00'),
    ]);
    await site.json('rebuild');
    expect(await site.json('verify')).toMatchObject({ sound: true, problems: [] });
  });

  test('a build that was interrupted goes on from where it stopped', async () => {
    const installation = await installationOf(site);
    await site.sql(`update kept_books set version = 0 where book_id = 1`);
    const inPairs = (keeping: Bookkeeping): Bookkeeping => ({
      ...keeping,
      accounts: (book, after) => keeping.accounts(book, after, 2),
    });
    const slow = standards.map((standard) => ({
      ...standard,
      bookkeeping: standard.bookkeeping && inPairs(standard.bookkeeping),
    }));
    const interrupt = () => {
      throw new Error('Interrupted');
    };
    await expect(
      buildKeptBooks(installation.database, slow, interrupt).finally(() => installation.close()),
    ).rejects.toThrow('Interrupted');
    expect(await ask(`select claim from claims where estate = '21040' order by 1`)).toEqual([['13456'], ['20871']]);
    expect(await site.run('verify')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('estate 21040: 3 accounts done'),
    });
  });
});
