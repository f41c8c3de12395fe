import { Refusal } from '@claimwire/findings';
import type { AnswerPage, AnswerValue, SqlLogins } from '@claimwire/postgres';
import { countOf, textTable } from '@claimwire/standard';
import { inert } from '@claimwire/text';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt, wholeNumber } from './groups';

/** A table and JSON are made in memory. CSV is not. */
const MOST_ROWS = 100_000;

const VIEWS = `select table_name as "view", string_agg(column_name, ', ' order by ordinal_position) as columns
  from information_schema.columns where table_schema = 'books' group by 1 order by 1`;

async function withLogins<T>(run: Invocation, work: (logins: SqlLogins) => Promise<T>): Promise<T> {
  const [{ SqlLogins }, { storeCodeLists }] = [
    await import('@claimwire/postgres'),
    await import('@claimwire/installation'),
  ];
  const installation = await run.existingInstallation();
  await storeCodeLists(installation);
  return SqlLogins.with(installation.database, work);
}

export function addSql(program: Command, run: Invocation): void {
  program
    .command('sql')
    .description('ask the views of the schema "books" a question in SQL; it can only read')
    .argument('[query]', 'such as "select claim, loss_paid from books.claims order by 2 desc limit 10"')
    .option('--csv', 'print CSV, of any length')
    .option('--views', 'list the views and their columns')
    .option('--timeout <seconds>', 'stop a query that takes longer', wholeNumber('--timeout', 1, 86_400), 60)
    .action(
      async (
        given: string | undefined,
        { csv, views, timeout }: { csv?: boolean; views?: boolean; timeout: number },
      ) => {
        const query = views ? VIEWS : given?.trim();
        if (!query || (views && given))
          throw new Refusal('Give one query in quotes, or --views to see what there is to ask.');
        if (csv && run.options.json) throw new Refusal('Give --csv or --json, not both.');
        const { ask } = await import('@claimwire/postgres');
        const pages = ask(await withLogins(run, (logins) => logins.signIn(run.settings.sqlUrl)), query, timeout);
        await (csv ? printCsv : printRows)(run, pages);
      },
    );

  commandAt(program, 'sql-login add')
    .description(
      'give Excel or a BI tool a login that can read the schema "books" of every estate, or give it a new password',
    )
    .argument('<name>', 'such as excel')
    .action(async (name: string) => {
      const made = await withLogins(run, (logins) => logins.add(name));
      const { databaseUrl, sqlPort } = run.settings;
      // The embedded server's own port changes with every start.
      const login = databaseUrl ? made : { ...made, port: sqlPort ?? null };
      await run.audit('sql-login add', { user: login.user });
      const port = login.port ?? 'the one that you give to "claimwire serve --sql-port"';
      run.print(
        login,
        [
          `Server    ${login.host}`,
          `Port      ${port}`,
          `Database  ${login.database}`,
          `User      ${login.user}`,
          `Password  ${login.password}`,
          `The password is shown only now.${databaseUrl ? '' : ' The port is open while "claimwire serve" runs.'}`,
        ].join('\n'),
      );
    });

  commandAt(program, 'sql-login list')
    .description('list those logins')
    .action(async () => {
      const logins = await withLogins(run, (all) => all.list());
      run.print({ logins }, logins.join('\n') || 'There is no login. To make one: claimwire sql-login add NAME');
    });

  commandAt(program, 'sql-login remove')
    .description('take a login away')
    .argument('<name>')
    .action(async (name: string) => {
      const user = await withLogins(run, (logins) => logins.remove(name));
      await run.audit('sql-login remove', { user });
      run.print({ user }, `Removed the login ${user}.`);
    });
}

const asText = (value: AnswerValue): string => String(value ?? '');

async function printCsv(run: Invocation, pages: AsyncIterable<AnswerPage>): Promise<void> {
  const { csvLine } = await import('@claimwire/tables');
  const cell = process.stdout.isTTY ? (value: AnswerValue): string => inert(asText(value)) : asText;
  let isFirst = true;
  for await (const { columns, rows } of pages) {
    run.host.write((isFirst ? [columns, ...rows] : rows).map((row) => csvLine(row.map(cell))).join(''));
    isFirst = false;
  }
}

async function printRows(run: Invocation, pages: AsyncIterable<AnswerPage>): Promise<void> {
  const rows: AnswerValue[][] = [];
  let columns: string[] = [];
  for await (const page of pages) {
    columns = page.columns;
    if (rows.push(...page.rows) > MOST_ROWS)
      throw new Refusal(`The answer has more than ${countOf(MOST_ROWS, 'row')}. Give --csv, or narrow the query.`);
  }
  run.print(
    { rows: rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]]))) },
    () =>
      `${textTable(
        columns,
        rows.map((row) => row.map(asText)),
      )}\n${countOf(rows.length, 'row')}.`,
  );
}
