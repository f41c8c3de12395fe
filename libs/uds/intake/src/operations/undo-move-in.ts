import { Refusal } from '@claimwire/findings';
import type { InstructionContext, Outcome, WritableBook } from '@claimwire/standard';
import type { Fund } from '@claimwire/uds-claims';
import { detailOf } from '@claimwire/uds-ledger';
import { reverseEntries } from '../supersede';
import { judgingFor } from './instruction';

/** Takes a fund's move back, so that it can move in anew. Undefined if the batch was no move of these funds. */
export async function undoMoveIn(
  context: InstructionContext,
  funds: readonly Fund<WritableBook>[],
): Promise<Outcome | undefined> {
  const batchId = context.args.batch as number;
  for (const { estate, book } of funds) {
    const periods = await book.records.find('moved-in', ['']);
    if (periods[0]?.batchId !== batchId) continue;
    const refuse = (why: string): never => {
      throw new Refusal(`Batch ${batchId} moved ${estate.us} in, and ${why}`);
    };
    if (await book.issued.has('file'))
      refuse('a file has been issued since. Correct it by ordinary activity, and tell the receiver.');
    if (await book.records.has('activity')) refuse('activity has been posted since. Undo that first.');
    let entries = 0;
    const judging = { ...(await judgingFor({ ...context, book }, estate)), book, reported: undefined };
    const correction = { reason: context.args.reason as string, by: context.by, quiet: true };
    await reverseEntries(
      judging,
      [{ batchId }],
      (entry) => {
        if (entry.batchId !== batchId) return false;
        // Only a merge's copy of an entry names its place.
        if (detailOf(entry).arrival !== undefined) refuse('a merge has moved its entries since.');
        return ++entries > 0;
      },
      correction,
    );
    await book.records.remove(periods);
    return {
      data: { rows: 0, held: 0, entries, reported: 0, irreversible: 0 },
      text: `Undid batch ${batchId}. ${estate.us} has no past now, and can move in again.`,
    };
  }
  return undefined;
}
