import { rule } from '@claimwire/findings';

const source = 'RMA Appendix III, record layouts';
const guard = { severity: 'error', source, fixed: true } as const;

/** The rules on the form of a file, of its records and of their fields. */
export const formRules = {
  fileForm: rule({
    code: 'das.file.form',
    severity: 'warning',
    source,
    summary: 'A file is plain ASCII, with records of 550 or 600 characters and nothing between or after them.',
    advice: 'Nothing was lost. Send the file as it was exported, without saving it in an editor.',
  }),
  batchLimit: rule({
    ...guard,
    code: 'das.file.batch-limit',
    summary:
      'A provider has no more than 9,999 batches in a reinsurance year, because the batch number has four digits.',
    advice: 'Check the reinsurance year that the file was sent for.',
  }),
  type: rule({
    ...guard,
    code: 'das.record.type',
    summary: 'A record starts with its type, as two digits.',
    advice: 'Remove any line that is not a record, and look for a line break inside the record before it.',
  }),
  notValidated: rule({
    code: 'das.record.not-validated',
    severity: 'warning',
    source: 'Claimwire',
    fixed: true,
    summary: 'A record of a type other than 09, 12, 50 and 70 is passed through to the accepted file, with no edits.',
    advice: 'Do not take its place in the accepted file as a sign that it is right.',
  }),
  length: rule({
    ...guard,
    code: 'das.record.length',
    summary: 'A record has no more than 600 characters.',
    advice: 'Look for a field that is too long, or for two records on one line.',
  }),
  characters: rule({
    ...guard,
    code: 'das.record.characters',
    summary: 'A record has no control characters, and no accents that leave its positions in doubt.',
    advice: 'Write the record in plain ASCII, padded with spaces.',
  }),
  accents: rule({
    code: 'das.record.accents',
    severity: 'warning',
    source,
    summary: 'A record is plain ASCII.',
    advice: 'Write letters without their accents.',
  }),
  shifted: rule({
    ...guard,
    code: 'das.record.shifted',
    summary: 'Each field starts at its own position.',
    advice: 'Pad or shorten the field that the message names, or the one before it.',
  }),
  duplicate: rule({
    ...guard,
    code: 'das.record.duplicate',
    source: 'RMA Appendix III, record types 09, 12 and 50, Record Number',
    summary: 'A record number comes once for its policy or crop policy in a file, and so does a type 70 record.',
    advice: 'Give each record a number of its own. To correct a record, send it again in a later file.',
  }),
  providerForm: rule({
    ...guard,
    code: 'das.provider.form',
    summary: 'A record names its provider in two capital letters or digits.',
    advice: "Put the provider's code in positions 3 and 4.",
  }),
  missing: rule({
    ...guard,
    code: 'das.field.required',
    summary: 'A required field is not blank. A numeric one with nothing to say is filled with zeros.',
    advice: 'Fill in the field, and check that the line was not cut short.',
  }),
  malformed: rule({
    ...guard,
    code: 'das.field.format',
    summary: 'A number is digits with no point and any sign overpunched, and a date is a real day as MMDDCCYY.',
    advice: 'Write the field as its picture in the layout gives it.',
  }),
  'unknown-code': rule({
    ...guard,
    code: 'das.field.code',
    summary: 'A flag or code is one of those that the layout lists.',
    advice: 'Use one of the values in the message, in capitals and left-justified.',
  }),
  filler: rule({
    code: 'das.field.filler',
    severity: 'error',
    source,
    summary: 'A filler holds only spaces.',
    advice: 'Blank the filler, and check that the field before it is not too long.',
  }),
};
