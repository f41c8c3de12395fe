import { claimantIn, coverageIn, partOf } from '@claimwire/uds-claims';
import { momentOf } from '@claimwire/uds-ledger';
import { isHighLevelCoverage } from '@claimwire/uds-records';
import { detailFor, type ActivityItem } from '../item';
import { missingServiceDate } from '../reading/read-fields';
import { partUnclear } from '../rules/book-rules';
import { coverageHighLevel, valueMissing } from '../rules/row-rules';
import type { ClaimBook } from './claim-book';
import { knowsClaimant, refuseChoice } from './find-part';

/** Moves a claimant's coverage: its reserves go over, and its money is reversed and entered again (Q.13 and Q.14). */
export function postRecode(book: ClaimBook, item: ActivityItem): boolean {
  const { row } = item;
  const from = sourceOf(book, item);
  if (!from || (row.toClaimant && !knowsClaimant(book, item, row.toClaimant))) return false;
  const to = partOf(row.toClaimant ?? claimantIn(from), row.to ?? coverageIn(from));
  if (isHighLevelCoverage(coverageIn(to)))
    return book.refuse(item, coverageHighLevel, {
      field: 'to',
      message: 'A recode moves to a specific coverage.',
    });
  if (to === from)
    return book.refuse(item, partUnclear, {
      field: 'to',
      message: 'The recode moves to the coverage that it moves from.',
    });
  const later = book.later.find(({ entry }) => entry.part === from);
  if (later) {
    const message = `Coverage ${coverageIn(from)} has an entry on ${momentOf(later).day}. Date the recode on or after its last one.`;
    return book.refuse(item, partUnclear, { field: 'date', value: row.date, message });
  }

  const { serviceFromDate, serviceThroughDate } = row.fields ?? {};
  const moves = [...book.liveEntries.values()]
    .filter(({ entry }) => entry.part === from)
    .map(({ entry, detail: { id, fields } }) => {
      const needsDates = missingServiceDate(entry.kind, coverageIn(to), fields) !== undefined;
      return {
        entry,
        id,
        old: fields,
        fields: needsDates ? { ...fields, serviceFromDate, serviceThroughDate } : fields,
      };
    });
  if (moves.some(({ entry, fields }) => missingServiceDate(entry.kind, coverageIn(to), fields))) {
    const message =
      "service_from and service_through must be given, for the payments that move to workers' compensation.";
    return book.refuse(item, valueMissing, { field: 'service_from', message });
  }
  for (const { entry, id, old } of moves) {
    book.post(
      item,
      { ...entry, cents: -entry.cents },
      { id, moved: 'out', fields: { ...old, transactionComment: `CORRECTION: MOVED TO ${describe(to)}` } },
    );
  }
  for (const { entry, id, fields } of moves) {
    book.post(
      item,
      { ...entry, part: to },
      { id, moved: 'in', fields: { ...fields, transactionComment: `CORRECTION: MOVED FROM ${describe(from)}` } },
    );
  }
  book.post(item, { kind: 'recode', part: from, cents: 0 }, { ...detailFor(item), to });
  return true;
}

const describe = (part: string): string => `COVERAGE ${coverageIn(part)} CLAIMANT ${claimantIn(part)}`;

/** The part that the row names. If it names none, the only other one, or the only one that is still at high level. */
function sourceOf(book: ClaimBook, item: ActivityItem): string | undefined {
  const { claimant, coverage, to } = item.row;
  if (claimant && !knowsClaimant(book, item, claimant)) return undefined;
  const fitting = book.parts.filter(
    (part) =>
      (!claimant || claimantIn(part) === claimant) &&
      (coverage ? coverageIn(part) === coverage : coverageIn(part) !== to),
  );
  const highLevel = fitting.filter((part) => isHighLevelCoverage(coverageIn(part)));
  const choices = highLevel.length === 1 ? highLevel : fitting;
  return choices.length === 1 ? choices[0] : refuseChoice(book, item, choices);
}
