import { rule, type Rule } from '@claimwire/findings';

const aboutTheFile = { severity: 'error', source: 'Claimwire', fixed: true } as const;

export const emptyFile = rule({
  ...aboutTheFile,
  code: 'file.empty',
  summary: 'A file has something in it.',
  advice: 'Ask the sender for the file again: its transfer may have failed.',
});

export const unknownFile = rule({
  ...aboutTheFile,
  code: 'file.unknown',
  summary: 'A file is in one of the formats that Claimwire reads.',
  advice: 'Check that this is the file that was meant, and that it is not encrypted.',
});

export const unreadableFile = rule({
  ...aboutTheFile,
  code: 'file.unreadable',
  summary: 'A file can be read to its end, within the stated limits.',
  advice: 'Correct what the message names, and send the whole file again.',
});

export const bookNotAllowed = rule({
  ...aboutTheFile,
  code: 'file.not-allowed',
  summary: 'A sender writes only to the estates and providers that its drop, account or key is tied to.',
  advice: 'Send the file the way agreed for that estate or provider, or ask an administrator for access.',
});

export const rejectedByOperator = rule({
  ...aboutTheFile,
  code: 'file.rejected-by-operator',
  summary: 'An operator may reject a held batch, giving a reason.',
  advice: 'Read the reason. The file is judged again if it is sent again.',
});

export const endsWithinLine = rule({
  ...aboutTheFile,
  code: 'file.ends-within-line',
  severity: 'warning',
  summary:
    'A text file that comes by a drop should end with a line break, since an upload that was cut short does not.',
  advice:
    'Compare the last line with what the sender sent. If a row was posted cut short, take it back with "claimwire undo" and send the file again. Have the sender end the file with a line break, or use a marker.',
});

/** The rules that hold for a file of any standard. */
export const fileRules: readonly Rule[] = [
  emptyFile,
  unknownFile,
  unreadableFile,
  bookNotAllowed,
  rejectedByOperator,
  endsWithinLine,
];
