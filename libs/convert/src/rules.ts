import type { Rule, Severity } from '@claimwire/findings';

const declare = (severity: Severity, code: string, summary: string, advice: string): Rule => ({
  code,
  severity,
  source: 'Claimwire',
  summary,
  advice,
  fixed: true,
});

const again = 'Correct it in the file of rejected rows, and convert that file.';

export const conversion = {
  row: declare('error', 'convert.row.unreadable', 'A row has one readable cell for each column.', again),
  cell: declare(
    'error',
    'convert.cell.invalid',
    "A cell holds a value of its field's kind, and the value fits the field.",
    again,
  ),
  route: declare('error', 'convert.row.no-fund', 'A row names the state of the fund that it goes to.', again),
  otherBatch: declare(
    'error',
    'convert.row.other-batch',
    'The rows of a table have the same batch columns.',
    'Convert each batch from a table of its own.',
  ),
  folded: declare(
    'warning',
    'convert.text.folded',
    'Accents are written as plain letters, because UDS is ASCII.',
    'Check that the text still reads correctly.',
  ),
  cut: declare(
    'warning',
    'convert.text.cut',
    'A value is cut to fit only where the mapping or the manual says so.',
    'Check that what is left is enough.',
  ),
  shortNumber: declare(
    'warning',
    'convert.claim.short-number',
    'A claim number of more than 20 characters is given a short one, which is the same in every conversion.',
    'Keep the short number with the claim: funds report under it.',
  ),
  unusedColumn: declare(
    'warning',
    'convert.column.unused',
    'Each column is a field, or is listed in the mapping as left out.',
    'Map the column to a field, or list it with no field.',
  ),
  unreadSheet: declare(
    'warning',
    'convert.sheet.unread',
    'No other sheet of the workbook looks like more of the table.',
    'Convert that sheet too, with --sheet, if its rows belong.',
  ),
  assumed: declare(
    'warning',
    'convert.table.assumed',
    'A table is read as it is written: with no NULL for an empty cell, no 1001.0 for 1001, and no date with the day first.',
    'Check that the reading is the one that was meant.',
  ),
  record: declare(
    'error',
    'convert.record.faulty',
    "A DAS record has its layout's length, and well-formed fields.",
    'Correct the record. In a table, a cell that starts with ? holds what could not be read.',
  ),
  form: declare(
    'warning',
    'convert.file.form',
    'A file is plain ASCII, with nothing between or after its records.',
    'Nothing was lost.',
  ),
  notHeld: declare(
    'warning',
    'convert.uds3.not-held',
    'What one version of UDS has no place for is listed.',
    'Send it by other means if the recipient needs it.',
  ),
  leftOut: declare(
    'error',
    'convert.uds3.left-out',
    'Each record has a place in the other version of UDS.',
    'Send the record in the version that it came in.',
  ),
  rowCount: declare(
    'warning',
    'convert.uds3.row-count',
    "A UDS 3.0 batch's RowCount is the number of its policies.",
    'Ask the sender whether the file is whole.',
  ),
  documents: declare(
    'warning',
    'convert.split.documents',
    'An index that is split has its ZIP, and the two list the same documents.',
    'Ask the sender for what is missing.',
  ),
};

export const convertRules: readonly Rule[] = Object.values(conversion);
