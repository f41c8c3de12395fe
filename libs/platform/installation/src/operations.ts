import type { OpenSink, Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { bookIn, fileOfBatch, findBook, type BookRow, type StoredBook } from '@claimwire/postgres';
import { copyTo, now } from '@claimwire/settings';
import {
  findOperation,
  isAllowed,
  joinOutcomes,
  parseArguments,
  type Arguments,
  type Book,
  type Outcome,
  type Query,
} from '@claimwire/standard';
import type { Installation } from './installation';
import { Intake, type Sender } from './intake';
import { waitForAnswer } from './verdicts';

export interface OperationResult extends Outcome {
  /** Files that had been waiting for it, and now have a new verdict. */
  resumed: number[];
}

/** Runs a command that a standard declares, and waits for it. Its files go to `output`. */
export async function runOperation(
  installation: Installation,
  command: string,
  given: Readonly<Record<string, unknown>>,
  sender: Sender,
  output: OpenSink,
  files: readonly Source[] = [],
): Promise<OperationResult> {
  const operation = findOperation(installation.standards, command, given);
  const args = parseArguments(operation.parameters, given);
  const book = operation.book(args);
  if (!book.endsWith(':') && !isAllowed(book, sender.options?.allowedBooks)) {
    throw new Refusal(`You have no access to ${book.replaceAll(':', ' ')}.`);
  }
  if (operation.kind === 'query')
    return { ...(await runQuery(installation, operation, args, sender, output)), resumed: [] };

  const answer = await waitForAnswer(
    installation,
    await new Intake(installation).request(operation, args, sender, files),
  );
  if (!answer.outcome) throw new Refusal(answer.refusal as string);
  for (const file of answer.outputs) await copyTo(output, installation.archive.open(file));
  const resumed = answer.resumed ?? [];
  for (const id of resumed) await waitForAnswer(installation, id);
  return { ...answer.outcome, resumed };
}

async function runQuery(
  installation: Installation,
  query: Query,
  args: Arguments,
  sender: Sender,
  output: OpenSink,
): Promise<Outcome> {
  const reference = await installation.reference.snapshot();
  return installation.database.snapshot(async (session) => {
    const open = async (name: string): Promise<StoredBook> => bookIn(session, await findBook(session, name));
    const context = {
      args,
      output,
      reference,
      today: now(sender.today ?? installation.settings.today).today,
      shared: async (shared: string) => (await open(`shared:${shared}`)).records,
    };
    const runOn = (book: Book): Promise<Outcome> =>
      query.run({
        ...context,
        book,
        fileOf: async (batchId) => installation.archive.open(await fileOfBatch(session, book.name, batchId)),
      });
    const name = query.book(args);
    if (!name.endsWith(':')) return runOn(await open(name));
    const rows = await session.query<BookRow>(
      'select id, name, severities from books where starts_with(name, $1) order by name',
      [name],
    );
    const books = rows
      .filter((row) => isAllowed(row.name, sender.options?.allowedBooks))
      .map((row) => bookIn(session, row));
    if (query.runAcross) return query.runAcross(books, context);
    const outcomes: Outcome[] = [];
    for (const book of books) outcomes.push(await runOn(book));
    return joinOutcomes(outcomes, query.whenNone ?? { data: {}, text: '' });
  });
}
