import type { Source } from '@claimwire/bytes';
import { Findings } from '@claimwire/findings';
import { statusOf, verdictOf, type OpenBatch, type Reference, type Verdict } from '@claimwire/standard';
import { inspectUds, type Fates, type UdsHeader } from '@claimwire/uds-records';

export interface Outcome {
  standard: 'uds' | 'das';
  type: string;
  book?: string;
  total: number;
  rejected: number;
  findings: Findings;
  figures?: Verdict['figures'];
  outputs: string[];
}

/** A conversion reports in the shape that `check` does, with the names of the files that it wrote. */
export function verdictOn(source: Source, outcome: Outcome): Verdict {
  const { standard, type, book = '', total, rejected, findings, figures = [], outputs } = outcome;
  const records = { total, accepted: total - rejected, rejected, held: 0 };
  return {
    file: source.name,
    standard,
    type,
    book,
    status: statusOf(records),
    records,
    figures,
    ...findings.summary(),
    outputs,
  };
}

export interface CheckedUds {
  batch: OpenBatch;
  header?: UdsHeader;
  fates?: Fates;
  verdict(outputs: string[]): Verdict;
}

/** Runs the edits of `check` on a UDS file that is about to be converted. */
export async function checkedUds(
  source: Source,
  reference: Reference,
  visitor?: Parameters<typeof inspectUds>[1],
): Promise<CheckedUds> {
  const open = async (book: string, type: string): Promise<OpenBatch> => ({
    book,
    type,
    total: 0,
    rejected: 0,
    held: 0,
    refused: false,
    figures: [],
    findings: new Findings(),
    keep: async () => undefined,
  });
  const { batch, fates } = await inspectUds({ source, reference, keeping: false, batch: open }, visitor);
  const verdict = (outputs: string[]): Verdict => ({
    ...verdictOf(source.name, 'uds', { ...batch, ...batch.findings.summary() }),
    outputs,
  });
  return { batch, fates, header: batch.facts as UdsHeader | undefined, verdict };
}

/** A file's name without its extension. */
export const stem = (name: string): string => name.replace(/\.[A-Za-z]\w{0,4}$/, '');
