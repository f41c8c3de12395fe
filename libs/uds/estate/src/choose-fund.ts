import { Refusal } from '@claimwire/findings';
import { joinOutcomes, type Arguments, type Book, type Operation, type Outcome, type Query } from '@claimwire/standard';
import {
  claimAccount,
  codesOf,
  findTypedClaims,
  fundNamed,
  fundOption,
  fundsOf,
  policyAccount,
  type Fund,
} from '@claimwire/uds-claims';

/** The funds that have the claim, or the held records, that a command names. Undefined if it names neither. */
async function fundsConcerned(funds: readonly Fund[], args: Arguments): Promise<Fund[] | undefined> {
  const number = args.number ?? args.claim;
  const holds = args.record
    ? { ids: String(args.record).split(',').map(Number) }
    : args.batch
      ? { batchId: Math.min(Number(args.batch), 2 ** 31 - 1) }
      : undefined;
  if (!holds && typeof (args.claim ?? number) !== 'string') return undefined;
  const name = String(typeof number === 'string' ? number : args.claim);
  const found: Fund[] = [];
  for (const fund of funds) {
    const { book, estate } = fund;
    if (!holds && (await findTypedClaims(book.records, estate, [claimAccount(name), policyAccount(name)])).size > 0)
      found.push(fund);
    for await (const page of holds ? book.holds.open(holds) : [])
      if (page.length > 0 && !found.includes(fund)) found.push(fund);
  }
  return found;
}

async function chosenBook(command: string, book: Book, args: Arguments): Promise<Book> {
  const funds = await fundsOf(book);
  if (funds[0]?.estate.role !== 'fund') return book;
  if (args.fund) return fundNamed(funds, args.fund as string).book;
  if (funds.length === 1) return book;
  const concerned = await fundsConcerned(funds, args);
  // With nothing found, the first fund's own refusal says what is missing. Only a set-up makes a claim that none has.
  if (concerned?.length === 1 || (concerned?.length === 0 && command !== 'claim setup'))
    return (concerned[0] ?? funds[0]).book;
  throw new Refusal(
    `In estate ${funds[0].estate.naic} this may be for ${codesOf(concerned?.length ? concerned : funds)}. Name one with --fund.`,
  );
}

type Context = { book: Book; args: Arguments };

function wrapped<O extends Operation>(
  operation: O,
  run: (context: Context, runIn: (book: Book) => Promise<Outcome>) => Promise<Outcome>,
): O {
  const declared = operation.parameters.some(({ name }) => name === 'fund');
  const runOwn = operation.run as (context: Context) => Promise<Outcome>;
  return {
    ...operation,
    parameters: declared ? operation.parameters : [...operation.parameters, fundOption],
    run(context: Context) {
      const args = Object.fromEntries(Object.entries(context.args).filter(([name]) => declared || name !== 'fund'));
      return run(context, (book) => runOwn({ ...context, book, args }));
    },
  };
}

/** Lets an operation that was written for one fund work where an office has several. */
export const forOneFund = <O extends Operation>(operation: O): O =>
  wrapped(operation, async ({ book, args }, runIn) => runIn(await chosenBook(operation.command, book, args)));

/** The same for a list, which is of all the funds unless one is named. */
export const forEachFund = (query: Query): Query =>
  wrapped(query, async ({ book, args }, runIn) => {
    const funds = await fundsOf(book);
    if (funds.length < 2) return runIn(book);
    const outcomes: Outcome[] = [];
    for (const fund of funds)
      if (fund.estate.us === (args.fund ?? fund.estate.us)) outcomes.push(await runIn(fund.book));
    return joinOutcomes(outcomes, query.whenNone ?? { data: {}, text: '' });
  });
