import type { JudgeContext, Judgement } from '@claimwire/standard';
import { naicOf, setUpCommand } from '@claimwire/uds-claims';
import type { UdsHeader } from '@claimwire/uds-records';
import { wholeBatch } from './judging';
import { estateUnknown } from './rules';

/** Holds a batch whose estate is not set up, and gives the command that will. */
export function awaitEstate(
  { book, findings }: JudgeContext,
  header?: Pick<UdsHeader, 'type' | 'recipient'>,
): Judgement {
  const known = header && { role: header.type === 'C' ? 'receiver' : 'fund', us: header.recipient };
  findings.add(estateUnknown, {
    message: `Estate ${naicOf(book)} is not set up. Run: ${setUpCommand(naicOf(book), known)}`,
  });
  return wholeBatch('waiting');
}
