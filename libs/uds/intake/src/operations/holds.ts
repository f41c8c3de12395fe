import { Refusal } from '@claimwire/findings';
import {
  countOf,
  type Hold,
  type HoldScan,
  type Instruction,
  type InstructionContext,
  type Outcome,
  type Parameter,
} from '@claimwire/standard';
import { ActivityItem, claimUnknown } from '@claimwire/uds-activity';
import {
  aliasRecord,
  claimNamed,
  describeAccount,
  estateOf,
  estateOption,
  inEstate,
  isPolicyAccount,
  reason,
  senderIn,
  sortable,
  UdsItem,
  wholeBookOf,
  type Estate,
} from '@claimwire/uds-claims';
import { fundsName, fundsNumberIn, nameInReport } from '../reported/find-claims';
import { retryHeld } from '../retry';
import { reportedClaimUnknown } from '../rules/report-rules';
import { followers, judgingFor } from './instruction';

const choice: Parameter[] = [
  estateOption,
  {
    name: 'record',
    type: 'text',
    form: [/^\d{1,15}(, ?\d{1,15})*$/, 'one id, or several parted by commas'],
    description: 'the ids of held records, as "held list" shows them',
  },
  { name: 'batch', type: 'integer', description: 'a held batch, or all the held records of a batch' },
  reason,
];

/** The held records that were asked for. */
async function chosen({ book, args }: InstructionContext): Promise<Hold[]> {
  if ((args.record === undefined) === (args.batch === undefined))
    throw new Refusal('Give either --record or --batch. "claimwire held list" shows the ids.');
  const asked = (args.record as string | undefined)?.split(',').map(Number);
  const sentAgain = async (): Promise<number[]> =>
    (await book.records.find('held-again', [String(args.batch)])).map(({ key }) => Number(key));
  const filters: HoldScan[] = asked
    ? [{ ids: asked }]
    : [{ batchId: Math.min(Number(args.batch), 2 ** 31 - 1) }, { ids: await sentAgain() }];
  const found: Hold[] = [];
  for (const filter of filters)
    for await (const holds of book.holds.open(filter)) for (const hold of holds) found.push(hold);
  const stranger = asked?.find((id) => !found.some((hold) => hold.id === id));
  if (stranger !== undefined)
    throw new Refusal(`Record ${stranger} is not held in this estate. "claimwire held list" shows what is.`);
  if (found.length === 0)
    throw new Refusal(`Batch ${args.batch} has nothing held in this estate. "claimwire held list" shows what is.`);
  return found;
}

/** Teaches the receiver that a fund's own number means one of its claims. */
async function pointAt(context: InstructionContext, estate: Estate, holds: readonly Hold[]): Promise<void> {
  const claim = await claimNamed(context.book, estate, context.args.claim as string);
  const names = new Set<string>();
  for (const hold of holds) {
    const item = UdsItem.from(hold);
    if (hold.code !== reportedClaimUnknown.code || isPolicyAccount(nameInReport(item)) !== claim.premium)
      throw new Refusal(
        `--claim is for C records on an unknown claim of the same kind, and record ${hold.id} is not one.`,
      );
    names.add(fundsName(senderIn(item.origin), fundsNumberIn(item)));
  }
  if (names.size > 1)
    throw new Refusal(
      `These records are on several claims, and can't all be ${describeAccount(claim.account).toLowerCase()}.`,
    );
  await context.book.records.put([...names].map((name) => aliasRecord(name, claim.account)));
}

/** The account that a fund's rows are really on. Their number is a slip, or may yet be another claim's, so it is not remembered. */
async function accountMeant(context: InstructionContext, estate: Estate, holds: readonly Hold[]): Promise<string> {
  const claim = await claimNamed(context.book, estate, context.args.claim as string);
  const names = new Set<string>();
  for (const hold of holds) {
    const name = hold.code === claimUnknown.code && new ActivityItem(hold.line, hold.data).row.name;
    if (!name || isPolicyAccount(name) !== claim.premium)
      throw new Refusal(`--claim is for rows on an unknown claim of the same kind, and record ${hold.id} is not one.`);
    names.add(name);
  }
  if (names.size > 1)
    throw new Refusal(
      `These rows are on several claims, and can't all be ${describeAccount(claim.account).toLowerCase()}.`,
    );
  return claim.account;
}

async function releaseRecords(context: InstructionContext, estate: Estate): Promise<Outcome> {
  const holds = await chosen(context);
  const isFund = estate.role === 'fund';
  if (context.args.claim && !isFund) await pointAt(context, estate, holds);
  const meant = context.args.claim && isFund ? await accountMeant(context, estate, holds) : undefined;
  const judging = await judgingFor(context, estate);
  const ids = new Set(holds.map(({ id }) => id));
  await retryHeld(judging, { released: ids, meant });
  const fates = holds.map(
    ({ id, message }) => judging.dispositions.fates.get(id) ?? { outcome: 'held', reason: message },
  );
  const [released, rejected, held] = ['released', 'rejected', 'held'].map(
    (each) => fates.filter(({ outcome }) => outcome === each).length,
  );
  const obstacle = fates.find((fate) => fate.reason)?.reason;
  if (meant && released < holds.length)
    throw new Refusal(`Nothing was changed, because it could not be posted there. ${obstacle}`);
  const rest = obstacle ? ` ${held} still held, ${rejected} rejected. The first: ${obstacle}` : '';
  const others = followers(judging, ids);
  return {
    data: { released, rejected, held, obstacle, ...others.data },
    text: `Released ${countOf(released, 'record')}.${rest}${others.text}`,
    unfinished: obstacle !== undefined,
  };
}

const release: Instruction = {
  kind: 'instruction',
  command: 'held release',
  summary: 'Accept held records, or a held batch, in spite of the rule that held them',
  role: 'operator',
  parameters: [
    ...choice,
    {
      name: 'claim',
      type: 'text',
      description: 'for records on an unknown claim: the claim that they are really on',
    },
  ],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const estate = await estateOf(book);
    if (!(await context.waitingBatches()).includes(args.batch as number)) return releaseRecords(context, estate);
    await wholeBookOf(book).records.put([
      { kind: 'release', owner: sortable(args.batch as number), key: '', line: 0, data: args.reason as string },
    ]);
    await context.retryWaiting(args.batch as number);
    return { data: { releasedBatch: args.batch }, text: `Released batch ${args.batch}.` };
  },
};

const reject: Instruction = {
  kind: 'instruction',
  command: 'held reject',
  summary: 'Reject held records, or a held batch',
  role: 'operator',
  parameters: choice,
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    if (args.batch !== undefined && (await context.rejectWaiting(args.batch as number, args.reason as string))) {
      return { data: { rejectedBatch: args.batch }, text: `Rejected batch ${args.batch}.` };
    }
    const ids = (await chosen(context)).map(({ id }) => id);
    await book.holds.settle(ids, 'rejected', args.reason as string);
    const judging = await judgingFor(context, await estateOf(book));
    await retryHeld(judging);
    const others = followers(judging);
    return {
      data: { rejected: ids.length, ...others.data },
      text: `Rejected ${countOf(ids.length, 'record')}.${others.text}`,
    };
  },
};

export const holdOperations = [release, reject];
