import type { OpenSink } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { bookIn, fileOfBatch, findBook } from '@claimwire/postgres';
import { copyTo, now } from '@claimwire/settings';
import {
  findOperation,
  isAllowed,
  parseArguments,
  type Arguments,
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
): Promise<OperationResult> {
  const operation = findOperation(installation.standards, command, given);
  const args = parseArguments(operation.parameters, given);
  const book = operation.book(args);
  if (!book.endsWith(':') && !isAllowed(book, sender.options?.allowedBooks)) {
    throw new Refusal(`You have no access to ${book.replaceAll(':', ' ')}.`);
  }
  if (operation.kind === 'query')
    return { ...(await runQuery(installation, operation, args, sender, output)), resumed: [] };

  const answer = await waitForAnswer(installation, await new Intake(installation).request(operation, args, sender));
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
    const runOn = async (name: string): Promise<Outcome> =>
      query.run({
        args,
        output,
        reference,
        book: bookIn(session, await findBook(session, name)),
        today: now(sender.today ?? installation.settings.today).today,
        shared: async (shared) => bookIn(session, await findBook(session, `shared:${shared}`)).records,
        fileOf: async (batchId) => installation.archive.open(await fileOfBatch(session, name, batchId)),
      });
    const name = query.book(args);
    if (!name.endsWith(':')) return runOn(name);
    const books = await session.query<{ name: string }>(
      'select name from books where starts_with(name, $1) order by name',
      [name],
    );
    const outcomes: Outcome[] = [];
    for (const book of books)
      if (isAllowed(book.name, sender.options?.allowedBooks)) outcomes.push(await runOn(book.name));
    return joinOutcomes(outcomes, query.whenNone ?? { data: {}, text: '' });
  });
}

function joinOutcomes(outcomes: readonly Outcome[], whenNone: Outcome): Outcome {
  const data = { ...whenNone.data };
  for (const [name, list] of outcomes.flatMap((outcome) => Object.entries(outcome.data)))
    data[name] = [data[name] ?? [], list].flat();
  const texts = outcomes.map(({ text }) => text).filter(Boolean);
  return { data, text: texts.join('\n') || whenNone.text };
}
