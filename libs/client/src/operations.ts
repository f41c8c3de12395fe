import type { OpenSink } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { copyTo, now } from '@claimwire/platform';
import { findOperation, parseArguments, type Arguments, type Outcome, type Query } from '@claimwire/standard';
import { bookIn, fileOfBatch, findBook } from '@claimwire/store';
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
    const book = bookIn(session, await findBook(session, query.book(args)));
    return query.run({
      args,
      book,
      output,
      reference,
      today: now(sender.today ?? installation.settings.today).today,
      shared: async (name) => bookIn(session, await findBook(session, `shared:${name}`)).records,
      fileOf: async (batchId) => installation.archive.open(await fileOfBatch(session, book.name, batchId)),
    });
  });
}
