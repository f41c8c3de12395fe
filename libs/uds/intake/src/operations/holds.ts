import { Findings, Refusal } from '@claimwire/findings';
import {
  countOf,
  type HoldScan,
  type Instruction,
  type InstructionContext,
  type Outcome,
  type Parameter,
} from '@claimwire/standard';
import {
  claimAccount,
  describeAccount,
  aliasRecord,
  claimNamed,
  sortable,
  estateOf,
  senderIn,
  UdsItem,
  estateOption,
  inEstate,
  reason,
  type Estate,
} from '@claimwire/uds-claims';
import { beginJudging } from '@claimwire/uds-ledger';
import { fundsName } from '../admit-report';
import { retry, retryHeldRecords } from '../retry';
import { reportedClaimUnknown } from '../rules/report-rules';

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
async function chosen({ book, args }: InstructionContext): Promise<{ filter: HoldScan; ids: number[] }> {
  if ((args.record === undefined) === (args.batch === undefined))
    throw new Refusal('Give either --record or --batch. "claimwire held list" shows the ids.');
  const asked = (args.record as string | undefined)?.split(',').map(Number);
  const filter = {
    ids: asked,
    batchId: args.batch === undefined ? undefined : Math.min(Number(args.batch), 2 ** 31 - 1),
  };
  const ids: number[] = [];
  for await (const holds of book.holds.open(filter)) for (const { id } of holds) ids.push(id);
  const stranger = asked?.find((id) => !ids.includes(id));
  if (stranger !== undefined)
    throw new Refusal(`Record ${stranger} is not held in this estate. "claimwire held list" shows what is.`);
  if (ids.length === 0)
    throw new Refusal(`Batch ${args.batch} has nothing held in this estate. "claimwire held list" shows what is.`);
  return { filter, ids };
}

/** Teaches the receiver that a fund's own number means one of its claims. */
async function pointAt(context: InstructionContext, estate: Estate, filter: HoldScan): Promise<void> {
  const claim = await claimNamed(context.book, estate, context.args.claim as string);
  const names = new Set<string>();
  for await (const holds of context.book.holds.open(filter)) {
    for (const hold of holds) {
      const item = UdsItem.from(hold);
      if (
        hold.code !== reportedClaimUnknown.code ||
        claim.premium ||
        hold.awaits !== claimAccount(item.get('claimNumber'))
      ) {
        throw new Refusal(`--claim is for C records on an unknown loss claim, and record ${hold.id} is not one.`);
      }
      names.add(fundsName(senderIn(item.origin), item.get('claimNumber')));
    }
  }
  if (names.size > 1)
    throw new Refusal(
      `These records are on several claims, and can't all be ${describeAccount(claim.account).toLowerCase()}.`,
    );
  await context.book.records.put([...names].map((name) => aliasRecord(name, claim.account)));
}

async function releaseRecords(context: InstructionContext, estate: Estate): Promise<Outcome> {
  const { book, args, batchId } = context;
  const { filter } = await chosen(context);
  if (args.claim) await pointAt(context, estate, filter);
  const judging = await beginJudging(book, estate, batchId, new Findings(book.severities), args.reason as string);
  const types = new Set<string>();
  await retry(
    judging,
    book.holds.open(filter),
    (hold) => Boolean(types.add(UdsItem.isHeldIn(hold) ? UdsItem.from(hold).type : '')),
    true,
  );
  const { released, rejected, held } = judging.dispositions.retried;
  const { obstacle } = judging.dispositions;
  // Claims that are let in may be what others were waiting for.
  if (released > 0 && [...'ABE'].some((type) => types.has(type))) await retryHeldRecords(judging);
  const rest = obstacle ? ` ${held} still held, ${rejected} rejected. The first: ${obstacle}` : '';
  return {
    data: { released, rejected, held, obstacle },
    text: `Released ${countOf(released, 'record')}.${rest}`,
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
      description: 'for C records on an unknown claim: the claim that they are really on',
    },
  ],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const estate = await estateOf(book);
    if (!(await context.waitingBatches()).includes(args.batch as number)) return releaseRecords(context, estate);
    await book.records.put([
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
    const { ids } = await chosen(context);
    await book.holds.settle(ids, 'rejected', args.reason as string);
    return { data: { rejected: ids.length }, text: `Rejected ${countOf(ids.length, 'record')}.` };
  },
};

export const holdOperations = [release, reject];
