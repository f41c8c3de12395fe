import { rateLrp, type LrpRating } from '@claimwire/edas';
import { writeInto } from '@claimwire/settings';
import type { Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt } from './groups';

export function addRate(program: Command, run: Invocation): void {
  commandAt(program, 'rate lrp')
    .description('price and check a table of LRP endorsements on the loaded rates; nothing is kept')
    .argument(
      '<file>',
      'CSV or Excel: id, effective_date, state, commodity, type, weeks, coverage_price, head, target_weight, share',
    )
    .option('--out <dir>', 'where to write the results, as CSV and Excel')
    .action(async (path: string, { out }: { out?: string }) => {
      const [source] = await run.open([path]);
      const context = { source, today: run.today, reference: await (await run.installation()).reference.snapshot() };
      let rating: LrpRating | undefined;
      const outputs = out
        ? await writeInto(out, async (output) => (rating = await rateLrp({ ...context, output })))
        : [];
      const { data, text } = rating ?? (await rateLrp(context));
      run.status = data.endorsements.some(({ status }) => status === 'rejected') ? 1 : 0;
      run.print({ ...data, outputs }, () => [text(), ...outputs.map((each) => `Wrote ${each}`)].join('\n'));
    });
}
