import { addDays, type IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import { displayCents } from '@claimwire/money';
import {
  countOf,
  textTable,
  type Instruction,
  type InstructionContext,
  type Outcome,
  type WritableBook,
} from '@claimwire/standard';
import {
  batchLog,
  codesOf,
  estateOf,
  estateOption,
  fundNamed,
  fundOption,
  fundsOf,
  inEstate,
  logRecord,
  requireLocation,
  type Estate,
  type Fund,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  formatBalance,
  mapBalance,
  movedInRecord,
  reportedThrough,
  type Balance,
  type MovedInPeriod,
} from '@claimwire/uds-ledger';
import { balanceLabels } from '@claimwire/uds-reports';
import { openFromCFiles } from './from-c-files';
import { openFromSheet } from './from-sheet';
import { Obstacles } from './obstacles';
import type { Opening, Post } from './opening';
import { readPastFiles } from './past-files';

const CLAIMS_SHOWN = 50;

/** The past must come before anything that rests on it. */
async function requireUnused({ estate, book }: Fund, sender: string): Promise<void> {
  const reported =
    estate.role === 'fund'
      ? await reportedThrough(book)
      : (await batchLog(book, sender)).findLast(({ type }) => type === 'C')?.throughDate;
  if (reported)
    throw new Refusal(
      `The books of ${sender} are reported through ${reported} already. Moving in comes first, and only once${estate.role === 'fund' ? ', unless "claimwire undo --batch" takes it back' : ''}.`,
    );
  if (estate.role === 'fund' && (await book.records.has('activity')))
    throw new Refusal(
      `${sender} has posted activity in this estate, and moving in comes first. Take that back with "claimwire undo".`,
    );
}

function checkSheetOptions({ args, files, today }: InstructionContext, { role, liquidated }: Estate): void {
  const end = args.through as IsoDate;
  if (files.length > 1)
    throw new Refusal('--through goes with one sheet of opening balances. C files give their own periods.');
  if (end < liquidated || end > today)
    throw new Refusal(`--through must be from the liquidation, ${liquidated}, to today.`);
  if (role === 'fund' && args.nextBatch === undefined)
    throw new Refusal('--next-batch is needed: the batch number of the next C report.');
  if (role === 'receiver' && !args.fund)
    throw new Refusal('--fund is needed: the fund whose opening balances these are.');
}

async function open(
  context: InstructionContext,
  funds: readonly Fund<WritableBook>[],
  postIn: (fund: Fund<WritableBook>) => Post,
): Promise<[Fund<WritableBook>, string, Opening]> {
  const { args } = context;
  const [{ estate }] = funds;
  const obstacles = new Obstacles();
  if (args.through) checkSheetOptions(context, estate);
  else if (estate.role === 'receiver')
    throw new Refusal(
      'A receiver takes past C files in with "claimwire submit". A sheet of opening balances needs --through and --fund.',
    );
  const files = args.through ? [] : await readPastFiles(context, obstacles);
  obstacles.refuseIfAny();
  const sender = (args.fund as string | undefined) ?? (funds.length === 1 ? estate.us : files[0]?.sender);
  if (!sender) throw new Refusal(`Estate ${estate.naic} has the funds ${codesOf(funds)}. Name one with --fund.`);
  const fund = estate.role === 'fund' ? fundNamed(funds, sender) : funds[0];
  await requireUnused(fund, sender);
  return [
    fund,
    sender,
    await (args.through
      ? openFromSheet(context, fund, sender, postIn(fund))
      : openFromCFiles(context, fund, files, postIn(fund))),
  ];
}

async function notePeriods(
  context: InstructionContext,
  { estate, book }: Fund<WritableBook>,
  sender: string,
  periods: readonly MovedInPeriod[],
): Promise<void> {
  const { batchId, today } = context;
  if (estate.role === 'fund') return book.records.add(periods.map(movedInRecord));
  const [{ name: file, batchNumber, from: fromDate, through: throughDate, records, total }] = periods;
  const header = {
    naic: estate.naic,
    type: 'C',
    sender,
    recipient: estate.us,
    batchNumber,
    fromDate,
    throughDate,
    preparedDate: throughDate,
    replacement: false,
  } as const;
  await book.records.add([
    logRecord({
      ...header,
      batchId,
      file,
      received: today,
      records,
      total: displayCents(BigInt(total)),
      opening: true,
    }),
  ]);
}

function describe({ periods, claims, remarks }: Opening, { role }: Estate, sender: string, dryRun: boolean): Outcome {
  const { through: end, nextBatch } = periods[periods.length - 1];
  const total = Object.fromEntries(
    balanceNames.map((name) => [name, claims.reduce((sum, { balance }) => sum + BigInt(balance[name]), 0n)]),
  ) as Balance<bigint>;
  const listed = claims.map(({ claim, closed, balance }) => ({
    claim: claim.premium ? null : claim.number,
    policy: claim.policy,
    status: closed ? 'closed' : 'open',
    balance,
  }));
  const cells = (balance: Balance<number | bigint>): string[] => Object.values(mapBalance(balance, displayCents));
  const rows = listed
    .slice(0, CLAIMS_SHOWN)
    .map(({ claim, policy, status, balance }) => [claim ?? `policy ${policy}`, status, ...cells(balance)]);
  const next =
    role === 'fund'
      ? ` The next C report is batch ${String(nextBatch).padStart(3, '0')}, from ${addDays(end, 1)}.`
      : '';
  const text = [
    `${sender} ${dryRun ? 'would open' : 'opens'} with ${countOf(claims.length, 'claim')}, as reported through ${end}.${next}`,
    textTable(
      ['Claim', 'Status', ...balanceNames.map((name) => balanceLabels[name])],
      [...rows, ['Total', '', ...cells(total)]],
    ),
    ...(listed.length > rows.length ? ['--json lists every claim.'] : []),
    ...remarks,
    ...(dryRun ? ['This was a dry run: nothing was kept.'] : []),
  ];
  const figures = {
    totals: formatBalance(total),
    claims: listed.map(({ balance, ...names }) => ({ ...names, ...formatBalance(balance) })),
  };
  return {
    data: {
      fund: sender,
      through: end,
      nextBatch,
      files: periods.map(({ name }) => name),
      dryRun,
      ...figures,
      remarks,
    },
    text: text.join('\n'),
  };
}

export const moveIn: Instruction = {
  kind: 'instruction',
  command: 'estate move-in',
  summary: "Start an estate in mid-course, from the fund's past C files or from opening balances",
  role: 'operator',
  takesFiles: "the fund's own C files since the liquidation, in any order, or one sheet of opening balances",
  parameters: [
    estateOption,
    {
      name: 'through',
      type: 'date',
      description: 'for a sheet: the last day that has been reported, which its balances are as of',
    },
    { name: 'nextBatch', type: 'integer', description: "the batch number of the fund's next file; needed for a sheet" },
    { ...fundOption, description: 'the fund whose past it is, where there is a choice' },
    { name: 'dryRun', type: 'flag', description: 'show the opening figures, and keep nothing' },
  ],
  book: inEstate,
  async run(context) {
    const { args, book, reference } = context;
    const [estate, dryRun] = [await estateOf(book), args.dryRun === true];
    if (args.nextBatch === 0 || Number(args.nextBatch) > 999) throw new Refusal('--next-batch must be from 1 to 999.');
    await requireLocation(reference, 'fund', args.fund as string | undefined);
    const [fund, sender, opening] = await open(
      context,
      await fundsOf(book),
      (own) => async (postings) => (dryRun ? undefined : own.book.post(postings)),
    );
    if (args.nextBatch) opening.periods[opening.periods.length - 1].nextBatch = Number(args.nextBatch);
    if (!dryRun) await notePeriods(context, fund, sender, opening.periods);
    const { data, text } = describe(opening, estate, sender, dryRun);
    if (dryRun || estate.role !== 'fund') return { data, text };
    const back = `Until the first report, "claimwire undo --estate ${estate.naic} --batch ${context.batchId}" takes this back.`;
    return { data: { ...data, batch: context.batchId }, text: `${text}\n${back}` };
  },
};
