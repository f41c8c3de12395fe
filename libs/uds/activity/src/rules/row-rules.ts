import { rule } from '@claimwire/findings';

/** Without these a row can't be stored, or can't become a valid C record, so no estate may lower them. */
const essential = { severity: 'error', fixed: true } as const;

export const columnMissing = rule({
  ...essential,
  code: 'activity.column.missing',
  source: 'Claimwire',
  summary: 'The file has one column each for id, estate, action and date, and one for claim or policy.',
  advice: 'Correct the header row, and send the file again.',
});

export const columnUnknown = rule({
  code: 'activity.column.unknown',
  severity: 'warning',
  source: 'Claimwire',
  summary: 'Each column is an activity column, or a field of the C record that a fund may set.',
  advice: 'Rename the column if it was meant to be read. Otherwise none is needed: it is left out.',
});

export const sheetUnread = rule({
  code: 'activity.sheet.unread',
  severity: 'warning',
  source: 'Claimwire',
  summary: 'No other sheet of the workbook looks like more of the activity.',
  advice: 'If its rows belong, send them on a sheet with the same header. Rows that were posted change nothing.',
});

export const readingAssumed = rule({
  code: 'activity.table.assumed',
  severity: 'warning',
  source: 'Claimwire',
  summary:
    'A table is read as it is written: with no NULL for an empty cell, no 1001.0 for 1001, and no date with the day first.',
  advice: 'Check that the reading is the one that was meant.',
});

export const totalsDiffer = rule({
  code: 'activity.totals.differ',
  severity: 'error',
  source: 'Claimwire',
  summary: 'A row of totals equals the sum of the amounts above it, as they are written.',
  advice: 'Nothing was posted. Find the row that is missing or changed, or remove the total, and send the file again.',
});

export const wcioUnlisted = rule({
  code: 'activity.wcio.unlisted',
  severity: 'warning',
  source: 'UDS manual, chapter 16',
  summary: "A well-formed WCIO code is in Claimwire's table. WCIO adds codes from time to time.",
  advice: 'Check the code. If it is new, load the newer table with `claimwire reference load`.',
});

export const idRespelled = rule({
  code: 'activity.id.respelled',
  severity: 'warning',
  fixed: true,
  source: 'Claimwire',
  summary: 'A row that is sent again keeps its id as it was written, leading zeros included.',
  advice: 'None if it is the same row: it is not posted twice. Format the id column as Text to keep its zeros.',
});

export const rowUnreadable = rule({
  ...essential,
  code: 'activity.row.unreadable',
  source: 'Claimwire',
  summary: 'A row has a cell for each column, and its quotes are closed.',
  advice: 'Put quotes around any cell that holds the separator.',
});

export const valueMissing = rule({
  ...essential,
  code: 'activity.value.missing',
  source: 'UDS manual, C record, extended description',
  summary: 'A row has every value that its action needs.',
  advice: 'Fill it in, and send the row again.',
});

export const valueInvalid = rule({
  ...essential,
  code: 'activity.value.invalid',
  source: 'UDS manual, C record, extended description',
  summary: 'Each value is of its kind, fits its C field, and is in its code table.',
  advice: 'Correct it, and send the row again.',
});

export const valueAltered = rule({
  code: 'activity.value.altered',
  severity: 'warning',
  source: 'UDS manual, chapter 4; 13.6, Q.23',
  summary: 'A value can be reported as it was given. Accents are folded, and a long comment or reference is shortened.',
  advice: 'Check what will be reported. The file as it was sent stays in the archive.',
});

export const valueUnused = rule({
  code: 'activity.value.unused',
  severity: 'warning',
  source: 'UDS manual, C record, extended description',
  summary: 'A row has only values that the C record allows with its action.',
  advice: 'Check that the action is the one that was meant. The value is left out.',
});

export const actionUnknown = rule({
  ...essential,
  code: 'activity.action.unknown',
  source: 'UDS manual, chapter 14; 13.6, Q.30',
  summary: 'An action is one of the activity words, or a current transaction code of the C record.',
  advice: 'Use one of the words or codes in docs/using/activity.md.',
});

export const amountSign = rule({
  ...essential,
  code: 'activity.amount.sign',
  source: 'UDS manual, C record, field 22',
  summary: 'With a word, an amount is positive. With a code, it is signed as the manual says.',
  advice: 'Correct the sign, or use void, reimbursement or recovery-reversal.',
});

export const coverageHighLevel = rule({
  ...essential,
  code: 'activity.coverage.high-level',
  source: 'UDS manual 13.6, Q.12; section IV, item 4',
  summary: 'Reserves and payments on a loss claim name a specific coverage, not one that ends in 00.',
  advice: 'Move the claimant to the right coverage with a recode row, and use that coverage.',
});

export const recoveryTypeMissing = rule({
  code: 'activity.recovery.type-missing',
  severity: 'warning',
  source: 'UDS manual, C record, field 29',
  summary: 'A recovery says what kind it is.',
  advice: 'Give recovery_code. Without it the recovery is reported as 8, unknown.',
});

export const dateInFuture = rule({
  code: 'activity.date.future',
  severity: 'warning',
  source: 'UDS manual, C record, field 21',
  summary: 'Activity is dated no later than the day on which it is sent.',
  advice: 'Check the year. The entry is reported in the period of its date.',
});

export const dateFarAhead = rule({
  code: 'activity.date.far-ahead',
  severity: 'hold',
  source: 'UDS manual, C record, field 21',
  summary: 'Activity is dated no more than a year after the day on which it is sent.',
  advice: 'Correct the year, and send the row again under the same id.',
});

export const idReused = rule({
  ...essential,
  code: 'activity.id.reused',
  source: 'Claimwire',
  summary: 'An id stands for one row. The same row sent again changes nothing.',
  advice: 'A posted row never changes. Void or reverse it, and send the correction under a new id.',
});
