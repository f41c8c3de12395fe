import type { IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import { groupBy } from '@claimwire/uds-claims';
import { codeOf, detailOf, isLevel, type BookedEntry, type FundFold, type History } from '@claimwire/uds-ledger';
import type { Transaction } from './c-line';

/** The period's own entries. Levels are left to the end of the period, and what a merge brought was reported where it came from. */
export function transactionsIn(booked: readonly BookedEntry[], { from }: { from: IsoDate }): Transaction[] {
  return booked
    .filter(({ entry, detail, code }) => code && entry.date >= from && !detail.quiet && !isLevel(entry.kind))
    .map(({ entry: { part, date, cents }, detail: { fields, to }, code }) => ({
      code: code as string,
      part,
      date,
      cents,
      fields,
      to,
    }));
}

/** What the receiver has had and the fund has since taken back, under the same check with the opposite sign (Q.13). */
export function reversalsIn({ entries }: History, known: FundFold, { from }: { from: IsoDate }): Transaction[] {
  return entries
    .filter((entry) => entry.kind === 'reversal' && entry.date >= from && !detailOf(entry).quiet)
    .map((reversal) => {
      const { kind, part, detail } = entries.find(({ id }) => id === detailOf(reversal).reverses) as Entry;
      const fields = { ...detailOf({ detail }).fields, transactionComment: 'CORRECTION: REVERSES AN EARLIER RECORD' };
      return {
        code: codeOf(kind, known.isClosedFor(part)) as string,
        part,
        date: reversal.date,
        cents: reversal.cents,
        fields,
      };
    });
}

const isCloseCode = (code: string): boolean => code === '030' || code === '031';

/**
 * A 030 or 050 that no row gave, if the receiver would otherwise be wrong about whether the claim is open, as after a merge or an
 * undo. A file's records have no order, so a receiver can only count each day's closes against its reopenings.
 */
export function statusCorrection(
  wasClosed: boolean,
  sent: readonly Transaction[],
  closed: boolean,
  date: IsoDate,
): Transaction[] {
  const changes = sent.filter(({ code }) => isCloseCode(code) || code === '050');
  let believed = wasClosed;
  for (const day of groupBy(changes, (change) => change.date).values()) {
    const net = day.reduce((sum, { code }) => sum + (isCloseCode(code) ? 1 : -1), 0);
    if (net !== 0) believed = net > 0;
  }
  if (believed === closed) return [];
  const correction = { code: closed ? '030' : '050', part: '', date, cents: 0 };
  return [correction, ...statusCorrection(wasClosed, [...changes, correction], closed, date)];
}
