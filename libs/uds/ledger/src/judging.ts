import type { IsoDate } from '@claimwire/calendar';
import type { Findings } from '@claimwire/findings';
import { countOf, type Figure, type Judgement, type WritableBook } from '@claimwire/standard';
import { Dispositions, type Estate } from '@claimwire/uds-claims';
import { issuedFiles, periodsIn } from './periods';

/** What is at hand while one batch or instruction works on an estate. */
export interface Judging {
  readonly book: WritableBook;
  readonly estate: Estate;
  readonly batchId: number;
  readonly today: IsoDate;
  readonly findings: Findings;
  readonly dispositions: Dispositions;
  /** The last day that a C report has covered. */
  readonly reported?: IsoDate;
  /** The day of the opening balances, if the fund moved in from a sheet. */
  readonly openedThrough?: IsoDate;
}

export async function beginJudging(
  { book, today }: { book: WritableBook; today: IsoDate },
  estate: Estate,
  batchId: number,
  findings: Findings,
  releaseReason?: string,
): Promise<Judging> {
  const periods = periodsIn(await issuedFiles(book));
  return {
    book,
    estate,
    batchId,
    today,
    findings,
    dispositions: new Dispositions(book, findings, releaseReason),
    reported: periods.at(-1)?.through,
    openedThrough: periods.find(({ opening }) => opening)?.through,
  };
}

export const wholeBatch = (whole: 'refused' | 'waiting'): Judgement => ({
  accepted: 0,
  rejected: 0,
  held: 0,
  kept: false,
  whole,
});

/** The judgement that the dispositions come to, with the records that the stateless edits rejected. */
export function judgementOf(
  { dispositions }: Pick<Judging, 'dispositions'>,
  batch: { total: number; rejected: number },
  figures: Figure[] = [],
): Judgement {
  const { accepted, held, rejected, heldBefore } = dispositions.fresh;
  const { released, rejected: dropped } = dispositions.retried;
  const freed =
    released + dropped > 0
      ? [{ label: 'Held earlier', value: `${countOf(released, 'record')} now released, ${dropped} rejected` }]
      : [];
  const kept = accepted + held > 0 || batch.total === 0;
  return { accepted, held, heldBefore, rejected: rejected + batch.rejected, kept, figures: [...figures, ...freed] };
}
