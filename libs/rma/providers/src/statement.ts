import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { formatCents } from '@claimwire/money';
import { countOf, type EntryScan, type Journal, type Query } from '@claimwire/standard';
import type { Cell } from '@claimwire/tables';
import { Amounts, byAccount, heading, jsonName } from './amounts';
import { bookOfArguments, bookParameters } from './provider-book';

const ENTRY_HEADERS = ['Policy', 'Date', 'Kind', 'Part', 'Amount', 'Batch', 'Line'];

/** Entries that arrive while the statement is being written are left out, so that all its parts agree. */
interface Period extends EntryScan {
  lastId: number;
}

const moneyCells = (amounts: Amounts, columns: readonly string[]): Cell[] =>
  columns.map((column) => ({ cents: amounts.of(column) }));

async function* policyRows(journal: Journal, period: Period, totals: Amounts): AsyncIterable<Cell[]> {
  const columns = totals.columns();
  for await (const page of journal.scan(period)) {
    for (const [policy, amounts] of byAccount(page.filter((entry) => entry.id <= period.lastId))) {
      yield [policy, ...moneyCells(amounts, columns)];
    }
  }
  yield ['Total', ...moneyCells(totals, columns)];
}

async function* entryRows(journal: Journal, period: Period): AsyncIterable<Cell[]> {
  for await (const page of journal.scan(period)) {
    for (const { id, account, date, kind, part, cents, batchId, line } of page) {
      if (id <= period.lastId) yield [account, { date }, kind, part, { cents }, batchId, line];
    }
  }
}

export const providerStatement: Query = {
  kind: 'query',
  command: 'report statement',
  summary: "A provider's statement, by policy and entry by entry, in CSV and Excel.",
  role: 'viewer',
  writesFiles: true,
  parameters: [
    ...bookParameters,
    { name: 'from', description: 'the first day to count', type: 'date' },
    { name: 'through', description: 'the last day to count', type: 'date' },
    { name: 'format', description: 'write only this form', type: 'text', choices: ['csv', 'xlsx'] },
  ],
  book: bookOfArguments,
  async run({ args, book: { journal }, output }) {
    const { writeCsv, writeXlsx } = await import('@claimwire/tables');
    const period: Period = {
      from: args.from as IsoDate | undefined,
      through: args.through as IsoDate | undefined,
      lastId: 0,
    };
    if (period.from && period.through && period.from > period.through) throw new Refusal('--from is after --through.');
    const totals = new Amounts();
    let entries = 0;
    for await (const page of journal.scan(period)) {
      entries += page.length;
      for (const entry of page) {
        totals.add(entry);
        period.lastId = Math.max(period.lastId, entry.id);
      }
    }

    const name = `statement-${args.provider}-${args.year}`;
    const headers = ['Policy', ...totals.columns().map(heading)];
    const written = [];
    if (args.format !== 'xlsx') {
      written.push(await writeCsv(await output(`${name}.csv`), headers, policyRows(journal, period, totals)));
      written.push(await writeCsv(await output(`${name}-entries.csv`), ENTRY_HEADERS, entryRows(journal, period)));
    }
    if (args.format !== 'csv') {
      const policies = { name: 'Policies', headers, rows: policyRows(journal, period, totals) };
      const details = { name: 'Entries', headers: ENTRY_HEADERS, rows: entryRows(journal, period) };
      written.push(await writeXlsx(await output(`${name}.xlsx`), [policies, details]));
    }
    const files = written.map((file) => file.name);
    const sums = totals.columns().map((column) => [jsonName(column), formatCents(totals.of(column))]);
    return {
      data: { provider: args.provider, year: Number(args.year), entries, totals: Object.fromEntries(sums), files },
      text: `The statement of provider ${args.provider} for ${args.year} has ${countOf(entries, 'entry', 'entries')}.`,
    };
  },
};
