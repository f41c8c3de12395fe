import { Refusal } from '@claimwire/findings';
import {
  countOf,
  takenBack,
  type Instruction,
  type InstructionContext,
  type StoredRecord,
  type WritableBook,
} from '@claimwire/standard';
import { ActivityItem } from '@claimwire/uds-activity';
import {
  Claim,
  codesOf,
  estateOf,
  estateOption,
  fundNamed,
  fundOption,
  fundsOf,
  groupBy,
  inEstate,
  loadClaims,
  reason,
  UdsItem,
  wholeBookOf,
  type Fund,
} from '@claimwire/uds-claims';
import {
  claimKinds,
  isClose,
  isLevel,
  isReversible,
  reversalOf,
  standingEntries,
  wasReported,
  type ClaimKind,
} from '@claimwire/uds-ledger';
import { retryHeld } from '../retry';
import { dependentsOf } from './dependents';
import { judgingFor, text } from './instruction';
import { undoMoveIn } from './undo-move-in';

const ACCOUNTS_AT_ONCE = 500;
const DEPENDENTS_SHOWN = 20;

/** One fund's share of what is to be taken back. */
interface Undoing {
  fund: Fund<WritableBook>;
  /** The records of the rows' ids, which give their batch and lines. */
  rows: StoredRecord[];
  held: number[];
}

async function find({ args }: InstructionContext, fund: Fund<WritableBook>): Promise<Undoing> {
  const { records, holds } = fund.book;
  const batchId = args.batch === undefined ? undefined : Math.min(Number(args.batch), 2 ** 31 - 1);
  const rows = batchId === undefined ? await records.find('activity', [args.id as string]) : [];
  for await (const page of batchId === undefined ? [] : records.scan('activity', { batchId }))
    for (const row of page) rows.push(row);
  const held: number[] = [];
  for await (const page of holds.open({ batchId }))
    for (const hold of page)
      if (!UdsItem.isHeldIn(hold) && (batchId !== undefined || new ActivityItem(0, hold.data).row.id === args.id))
        held.push(hold.id);
  return { fund, rows, held };
}

interface Undone {
  entries: number;
  /** How many the receiver has had, and of those, how many no C record can cancel. */
  reported: number;
  irreversible: number;
}

async function takeBack(
  context: InstructionContext,
  { fund: { estate, book }, rows, held }: Undoing,
  undone: Undone,
): Promise<void> {
  const judging = await judgingFor({ ...context, book }, estate);
  const why = context.args.reason as string;
  const [batchId, lines] = [rows.at(0)?.batchId, new Set(rows.map(({ line }) => line))];
  const accounts = new Set<string>();
  for await (const page of batchId ? book.journal.scan({ batchId }) : [])
    for (const { account, line } of page) if (lines.has(line)) accounts.add(account);
  const dependents: string[] = [];
  for (const all = [...accounts]; all.length > 0;) {
    const claims = await loadClaims(book.records, all.splice(0, ACCOUNTS_AT_ONCE));
    for (const [account, entries] of groupBy(await book.journal.find([...claims.keys()]), (entry) => entry.account)) {
      const going = standingEntries(entries).filter((entry) => entry.batchId === batchId && lines.has(entry.line));
      const claim = claims.get(account) as Claim;
      for (const [id, need] of dependentsOf(estate, claim, entries, new Set(going.map((entry) => entry.id))))
        dependents.push(`row ${id} ${need}`);
      await judging.book.post(going.map((entry) => reversalOf(judging, entry, { reason: why, by: context.by })));
      const sent = going.filter((entry) => wasReported(judging, entry));
      undone.entries += going.length;
      undone.reported += sent.length;
      undone.irreversible += sent.filter(
        ({ kind }) =>
          claimKinds[kind as ClaimKind].code &&
          !isReversible(kind) &&
          !isLevel(kind) &&
          !isClose(kind) &&
          kind !== 'reopen',
      ).length;
    }
  }
  if (dependents.length > 0) {
    const more = dependents.length > DEPENDENTS_SHOWN ? `, and ${dependents.length - DEPENDENTS_SHOWN} more` : '';
    throw new Refusal(
      `Nothing was undone, because other rows depend on it: ${dependents.slice(0, DEPENDENTS_SHOWN).join('; ')}${more}. Undo those first.`,
    );
  }
  await book.records.remove(rows);
  await book.holds.settle(held, 'rejected', `Undone: ${why}`);
  if (batchId) await wholeBookOf(book).records.put([takenBack(batchId)], { forget: true });
  await retryHeld(judging);
}

export const undo: Instruction = {
  kind: 'instruction',
  command: 'undo',
  summary: 'Take back a row of activity, or a whole batch of it, by new entries',
  role: 'operator',
  parameters: [
    estateOption,
    text('id', "the row's id"),
    {
      name: 'batch',
      type: 'integer',
      description: 'a batch of activity, with its held rows, or the batch that moved a fund in',
    },
    reason,
    fundOption,
  ],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const { naic } = await estateOf(book, 'fund');
    if ((args.id === undefined) === (args.batch === undefined)) throw new Refusal('Give either --id or --batch.');
    const funds = await fundsOf(book);
    const move = args.batch === undefined ? undefined : await undoMoveIn(context, funds);
    if (move) return move;
    const shares: Undoing[] = [];
    for (const fund of args.fund ? [fundNamed(funds, args.fund as string)] : funds)
      shares.push(await find(context, fund));
    const found = shares.filter(({ rows, held }) => rows.length + held.length > 0);
    const named = args.id ? `row ${args.id}` : `batch ${args.batch}`;
    if (found.length === 0)
      throw new Refusal(
        `Estate ${naic} has no activity in ${named}, or it is undone already. "claimwire claim show" gives each entry's row and batch.`,
      );
    if (args.id && found.length > 1)
      throw new Refusal(`${codesOf(found.map(({ fund }) => fund))} each have a ${named}. Name one with --fund.`);
    const undone: Undone = { entries: 0, reported: 0, irreversible: 0 };
    for (const share of found) await takeBack(context, share, undone);
    const [rows, held] = [found.flatMap((share) => share.rows).length, found.flatMap((share) => share.held).length];
    const told = [
      `Undid ${named}: ${countOf(rows, 'posted row')}${held > 0 ? ` and ${held} held` : ''}.`,
      undone.reported > 0
        ? 'The next C report corrects what the receiver has had.'
        : 'None of it had been reported, and none will be.',
      ...(undone.irreversible > 0
        ? [
            `No C record can cancel ${undone.irreversible} of those entries (a transfer, a denial, a deductible or the like), so tell the receiver.`,
          ]
        : []),
      'A mended row may be sent under the same id.',
    ];
    return { data: { rows, held, ...undone }, text: told.join(' ') };
  },
};
