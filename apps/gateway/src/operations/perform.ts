import { audit, isAudited } from '@claimwire/access';
import type { Source } from '@claimwire/bytes';
import { Refusal } from '@claimwire/findings';
import { Intake, runOperation, verdictsOf, type Installation, type Sender } from '@claimwire/installation';
import { answerOf } from '@claimwire/postgres';
import {
  findOperation,
  isUnmasking,
  parseArguments,
  type Arguments,
  type Operation,
  type Outcome,
} from '@claimwire/standard';
import type { z } from 'zod';
import { awaitAnswers, outputsOf, receiptFor, urlOf } from '../batches/receipts';
import { formFiles } from '../files/form-files';
import type { Call } from '../http/call';
import { Scratch } from '../http/downloads';
import { Problem } from '../http/problem';

export type OperationInput = z.ZodType<Record<string, unknown>>;

const WAIT_SECONDS = 120;
/** A C file for each month of fifty years. */
const MOST_PAST_FILES = 600;

const asJson = ({ data, text, unfinished }: Outcome): object => ({ ...data, message: text.trimEnd(), unfinished });

/** The parser names parameters as the command line does. Here `--as-of` is `asOf`. */
function readArguments(
  installation: Installation,
  command: string,
  given: Record<string, unknown>,
): [Operation, Arguments] {
  try {
    const operation = findOperation(installation.standards, command, given);
    return [operation, parseArguments(operation.parameters, given)];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    throw new Problem(
      400,
      error.message.replace(/(?<=^|\s)--([a-z-]+)/g, (_, name: string) => camelCase(name)),
    );
  }
}

/** A page that refreshes is opened only once. The caller's word is taken for that only if the opening is on record. */
async function auditOpening(
  { database }: Installation,
  call: Call,
  command: string,
  subject: { book: string } & Record<string, unknown>,
): Promise<void> {
  const isRefresh = call.request.headers['claimwire-refresh'] === 'true';
  if (!isRefresh || !(await isAudited(database, call.caller, command, subject)))
    await audit(database, call.caller, command, subject);
}

export async function performOperation(
  installation: Installation,
  call: Call<OperationInput>,
  command: string,
): Promise<object> {
  const { download: asked = false, ...given } = call.input;
  const [operation, args] = readArguments(installation, command, given);
  const book = operation.book(args);
  const download = String(asked) === 'true';
  if (String(asked) !== 'false' && !(download && operation.writesFiles))
    throw new Problem(400, operation.writesFiles ? 'download must be true or false.' : 'download does not apply here.');
  call.requireRole(operation.role);
  const unmasking = isUnmasking(operation.parameters, args);
  if (download || unmasking) call.requireRole('submitter');
  // A query over every book is narrowed to the caller's as it runs.
  if (operation.kind !== 'query' || !book.endsWith(':')) call.requireBook(book);

  const sender: Sender = { origin: call.caller.actor, options: { allowedBooks: call.books } };
  const handOut = async (scratch: Scratch, files: Source[], { text }: Outcome): Promise<object> => {
    if (files.length === 0) throw new Refusal(`There is no file to download. ${text}`.trim());
    for (const file of files)
      await audit(installation.database, call.caller, 'download', { book, file: file.name, command });
    return scratch.bundle(files, `${command.replaceAll(' ', '-')}.zip`);
  };

  if (operation.kind === 'query') {
    return Scratch.during(call, async (scratch) => {
      let outcome!: Outcome;
      const files = await scratch.collect(
        async (output) => (outcome = await runOperation(installation, command, given, sender, output)),
      );
      if (unmasking) await audit(installation.database, call.caller, 'unmask', { book, command, ...args });
      const { claim, policy } = args;
      if (claim ?? policy) await auditOpening(installation, call, command, { book, claim, policy });
      return download ? handOut(scratch, files, outcome) : asJson(outcome);
    });
  }

  // Not by `runOperation`, whose wait has no end: a request must be answered even while the services are down.
  const request = (files?: Source[]): Promise<number> =>
    new Intake(installation).request(operation, args, sender, files);
  const takesFiles = operation.kind === 'instruction' && operation.takesFiles;
  const id = await (takesFiles
    ? Scratch.during(call, async (scratch) => request((await formFiles(call, scratch, ['file'], MOST_PAST_FILES)).file))
    : request());
  call.reply.header('location', urlOf(id));
  const blocked = await awaitAnswers(installation, call, [id], WAIT_SECONDS);
  const answer = await answerOf(installation.database, id);
  if (!answer) return { ...(await receiptFor(installation, call, [id], 0)), blocked };
  const { outcome, outputs, resumed = [] } = answer;
  if (!outcome) throw new Refusal(answer.refusal as string);
  if (download)
    return Scratch.during(call, (scratch) =>
      handOut(
        scratch,
        outputs.map((file) => installation.archive.open(file)),
        outcome,
      ),
    );
  await awaitAnswers(installation, call, resumed, WAIT_SECONDS);
  const verdicts = await Promise.all(resumed.map((each) => verdictsOf(installation.database, each)));
  const batches = verdicts.flat().filter((verdict) => verdict.book === book);
  return {
    ...asJson(outcome),
    ...(operation.writesFiles && { outputs: outputsOf(id, outputs) }),
    ...(batches.length > 0 && { batches }),
  };
}
