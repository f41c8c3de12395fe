import { Findings } from '@claimwire/findings';
import { countOf, type InstructionContext, type Outcome, type Parameter } from '@claimwire/standard';
import type { Estate } from '@claimwire/uds-claims';
import { beginJudging, seeingOwnEntries, type Judging, type SeeingOwnEntries } from '@claimwire/uds-ledger';

export const text = (name: string, description: string, more: Partial<Parameter> = {}): Parameter => ({
  name,
  type: 'text',
  description,
  ...more,
});
export const shortNumber = { form: [/^[ -~]{1,20}$/, 'at most 20 plain characters'] } as const;
export const fundNumber = text('number', "the fund's own number for the claim", { required: true, ...shortNumber });

export async function judgingFor(context: InstructionContext, estate: Estate): Promise<SeeingOwnEntries> {
  const { book, batchId, args } = context;
  return seeingOwnEntries(
    await beginJudging(context, estate, batchId, new Findings(book.severities), args.reason as string),
  );
}

/** What became of the held records that an instruction did not name, but that were waiting on it. */
export function followers({ dispositions }: Judging, named: ReadonlySet<number> = new Set()): Outcome {
  const others = [...dispositions.fates].filter(([id]) => !named.has(id));
  const [alsoReleased, alsoRejected] = ['released', 'rejected'].map(
    (each) => others.filter(([, { outcome }]) => outcome === each).length,
  );
  const told = [
    ...(alsoReleased > 0 ? [`${countOf(alsoReleased, 'held record')} now posted`] : []),
    ...(alsoRejected > 0
      ? [`${countOf(alsoRejected, 'held record')} now rejected ("claimwire held list --settled" says why)`]
      : []),
  ];
  return { data: { alsoReleased, alsoRejected }, text: told.length > 0 ? ` With that, ${told.join(', and ')}.` : '' };
}
