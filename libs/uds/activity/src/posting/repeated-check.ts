import type { Posting } from '@claimwire/journal';
import { displayCents } from '@claimwire/money';
import { momentOf, shownCheck, type ClaimEntry, type FieldValues } from '@claimwire/uds-ledger';
import type { ActivityItem } from '../item';
import { checkRepeated } from '../rules/book-rules';
import type { ClaimBook } from './claim-book';

/** These tell two lines of one check apart. */
const LINE_KEYS = ['expenseCode', 'serviceFromDate', 'serviceThroughDate'];

/** Holds money that is in the books already under another id, as when an export numbers its rows afresh. */
export function isNewCheck(
  book: ClaimBook,
  item: ActivityItem,
  money: Pick<Posting, 'kind' | 'part' | 'cents'>,
  fields: FieldValues = {},
): boolean {
  const check = fields.checkNumber;
  const isSame = (each: ClaimEntry): boolean => {
    const { entry, detail } = each;
    if (entry.kind !== money.kind || entry.part !== money.part || entry.cents !== money.cents) return false;
    if (detail.moved === 'out' || LINE_KEYS.some((key) => detail.fields?.[key] !== fields[key])) return false;
    // A reference such as ACH names no one payment, and a void check may be entered again to correct it.
    return (
      momentOf(each).day === item.row.date ||
      (/[1-9]/.test(check) && book.liveEntries.get(detail.id as string) === each)
    );
  };
  const twin = book.entriesOfCheck(check).find(isSame);
  if (!twin) return true;
  const message = `Check ${shownCheck(check)} for ${displayCents(Math.abs(money.cents))} is posted already, on ${momentOf(twin).day}, as row ${twin.detail.id?.split('\n')[0]}.`;
  return book.raise(item, checkRepeated, { field: 'check', value: shownCheck(check), message });
}
