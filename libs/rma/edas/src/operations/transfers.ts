import { countOf, type InstructionContext, type Outcome } from '@claimwire/standard';
import { commit, openProviderYear } from '../state/open';
import { receiveAll } from '../state/transfers';

export async function receiveTransfers(context: InstructionContext): Promise<Outcome> {
  const providerYear = await openProviderYear(context, context.batchId);
  const { received, waiting } = await receiveAll(providerYear);
  await commit(providerYear, context.book, context.today);
  return { data: { received, waiting }, text: [`Took in ${countOf(received, 'transfer')}.`, ...waiting].join('\n') };
}
