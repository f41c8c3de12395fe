import { rule } from '@claimwire/findings';

export const misaddressed = rule({
  code: 'uds.batch.misaddressed',
  severity: 'error',
  fixed: true,
  source: 'UDS manual, chapter 5, header and trailer validation, item 1',
  summary: 'A file is addressed to us, or is one of our own that we may send.',
  advice:
    'Tell the sender that the file reached the wrong office. If the estate was set up wrongly, see "claimwire estate list".',
});

export const unexpectedSender = rule({
  code: 'uds.batch.unexpected-sender',
  severity: 'warning',
  source: 'UDS manual, chapter 5, header and trailer validation, item 1',
  summary: "A fund's files come from the estate's receiver.",
  advice: 'Check who sent it. C reports still go to the receiver that the estate names.',
});

export const batchConflict = rule({
  code: 'uds.batch.conflict',
  severity: 'error',
  fixed: true,
  source: 'UDS manual, chapter 5, header and trailer validation, item 2',
  summary: 'A batch that was kept comes again with other content only as a replacement.',
  advice: 'Ask the sender to set the Replacement File Indicator to Y, or to give the file a new batch number.',
});

export const batchNumberGap = rule({
  code: 'uds.batch.number-gap',
  severity: 'warning',
  source: 'UDS manual, chapter 5, file name, field 7',
  summary: "A sender's batch numbers run on without a gap.",
  advice:
    'Ask the sender whether a file went missing. If it has one series for all funds, set --shared-batch-numbers on the estate.',
});

export const batchNumberRepeated = rule({
  code: 'uds.batch.number-repeated',
  severity: 'warning',
  source: 'UDS manual, chapter 5, file name, field 7',
  summary: 'A sender uses each batch number once.',
  advice: 'Check that this is not an earlier file sent again under a new date.',
});

export const nothingToReplace = rule({
  code: 'uds.batch.nothing-to-replace',
  severity: 'warning',
  source: 'UDS manual, chapter 5, header, field 13',
  summary: 'A replacement file has an earlier batch to replace.',
  advice: 'None is needed if the first file never arrived, or was rejected. The file is taken as a new batch.',
});

export const replacedClaimInUse = rule({
  code: 'uds.batch.replaced-claim-in-use',
  severity: 'warning',
  fixed: true,
  source: 'Claimwire',
  summary: 'A replacement file keeps the claims and policies on which money has been recorded.',
  advice: 'Ask the receiver why it was dropped. It stays in the books until it is closed.',
});

export const periodOverlap = rule({
  code: 'uds.period.overlap',
  severity: 'hold',
  source: 'UDS manual, chapter 5, header, field 10',
  summary: 'A C file covers no day that the same fund has reported already.',
  advice:
    'Its payments may be counted twice. Ask the fund for a replacement file and reject this batch, or release it if they are new.',
});

export const replacementUnclear = rule({
  code: 'uds.period.replacement-unclear',
  severity: 'hold',
  source: 'UDS manual, chapter 5, header, fields 10 and 13',
  summary: 'A replacement C file covers whole periods, and is no older than the files that it replaces.',
  advice:
    'Ask the fund which file stands. Released, this one supersedes the earlier records on the days that it covers.',
});

export const periodFarAhead = rule({
  code: 'uds.period.far-ahead',
  severity: 'hold',
  source: 'UDS manual, chapter 4; 13.6, Q.34',
  summary: "A C file's period ends no more than a year after the day on which it comes.",
  advice: 'Ask the fund to correct the year, and reject this batch.',
});

export const periodSkipped = rule({
  code: 'uds.period.skipped',
  severity: 'warning',
  source: 'UDS manual, chapter 5, header, field 10',
  summary: "A fund's first C file starts on the day of liquidation, and each later one the day after the last.",
  advice: 'Ask the fund for the missing period.',
});

export const discontinuedCode = rule({
  code: 'uds.report.discontinued-code',
  severity: 'error',
  source: 'UDS manual, chapter 14; 13.6, Q.31 and Q.32',
  summary: 'Discontinued transaction codes appear only in an inception-to-date file. Otherwise the batch is rejected.',
  advice: 'Ask the fund to send the file again with the current codes.',
});
