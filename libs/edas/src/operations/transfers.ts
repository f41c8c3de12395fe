import { countOf, type InstructionContext, type Outcome } from '@claimwire/standard';
import { commit, openOffice } from '../state/open';
import { receiveAll } from '../state/transfers';

export async function receiveTransfers(context: InstructionContext): Promise<Outcome> {
  const office = await openOffice(context, context.batchId);
  const { received, waiting } = await receiveAll(office);
  await commit(office, context.book, context.today);
  return { data: { received, waiting }, text: [`Took in ${countOf(received, 'transfer')}.`, ...waiting].join('\n') };
}
