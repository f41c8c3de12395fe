import { textTable, type Verdict } from '@claimwire/standard';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt, wholeNumber } from './groups';

const letterId = wholeNumber('ID', 1, Number.MAX_SAFE_INTEGER);

export function addDeadLetters(program: Command, run: Invocation): void {
  commandAt(program, 'dead-letters list')
    .description('list the work that failed through a fault of Claimwire or its servers')
    .action(async () => {
      const deadLetters = await (await run.installation()).deadLetters.list();
      const rows = deadLetters.map(({ id, service, file, failedAt, error }) => [
        String(id),
        service,
        file ?? '',
        failedAt.toISOString(),
        error,
      ]);
      run.print(
        { deadLetters },
        rows.length > 0
          ? textTable(['Id', 'Service', 'File', 'Failed at', 'Error'], rows)
          : 'There are no dead letters.',
      );
    });
  commandAt(program, 'dead-letters replay')
    .description('try failed work again, and wait for its verdict')
    .argument('<id>', 'the dead letter', letterId)
    .action((id: number) => replay(run, id));
  commandAt(program, 'dead-letters withdraw')
    .description('give up on a file that can not be processed, so that its book can go on')
    .argument('<id>', 'the dead letter', letterId)
    .requiredOption('--reason <text>', 'why; it is kept with the verdict')
    .action((id: number, { reason }: { reason: string }) => replay(run, id, reason));
}

async function replay(run: Invocation, id: number, withdrawBecause?: string): Promise<void> {
  const { verdictsOf, waitForAnswer } = await import('@claimwire/installation');
  const installation = await run.pipeline();
  const { event, file } = await installation.deadLetters.replay(id, withdrawBecause);
  const action = withdrawBecause === undefined ? 'dead-letters replay' : 'dead-letters withdraw';
  await run.audit(action, { book: event.book, deadLetter: id, file, reason: withdrawBecause });
  const answer = file === null ? undefined : await waitForAnswer(installation, event.submissionId);
  const verdicts: Verdict[] = answer ? await verdictsOf(installation.database, event.submissionId) : [];
  if (verdicts.some(({ standard }) => standard)) return run.printVerdicts(verdicts);
  const text =
    answer?.outcome?.text ?? answer?.refusal ?? verdicts[0]?.findings[0]?.message ?? 'The event was sent again.';
  run.print({ batches: verdicts, message: text }, text);
}
