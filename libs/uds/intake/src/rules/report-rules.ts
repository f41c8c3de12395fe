import { rule } from '@claimwire/findings';

export const reportedClaimUnknown = rule({
  code: 'uds.report.claim-unknown',
  severity: 'hold',
  source: 'UDS manual, chapter 5, data validation, item 2; chapter 3',
  summary: 'A fund reports on claims and policies that the receiver knows.',
  advice:
    'Submit the A or B record, which releases this one. If the fund used its own number, release it with --claim.',
});

export const reportedClaimantUnknown = rule({
  code: 'uds.report.claimant-unknown',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.8; section IV, item 3',
  summary: 'A fund uses the claimant numbers that the receiver gave.',
  advice: 'Ask the fund who this is. Releasing the record approves the claimant for later reports too.',
});

export const reportedCoverageChanged = rule({
  code: 'uds.report.coverage-changed',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.14 and Q.15',
  summary: 'A fund reports on the coverages that the receiver sent, until the receiver approves another.',
  advice:
    'Ask the fund whether it replaces a coverage or adds one. Releasing the record approves it for later reports too.',
});

export const reportedIdentifierChanged = rule({
  code: 'uds.report.identifier-changed',
  severity: 'warning',
  source: 'UDS manual, section IV, items 1 and 2; C record, fields 8 and 28',
  summary:
    "The policy number, the long and the receiver's claim numbers and the catastrophe code come back exactly as they were sent.",
  advice: 'Ask the fund to return them unchanged.',
});

export const snapshotMissing = rule({
  code: 'uds.report.snapshot-missing',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual 13.6, Q.17; section IV, item 8',
  summary: 'A C file has a snapshot for every claim on which that fund still has a reserve.',
  advice: "Ask the fund for the claim's reserves, or for its close. The last snapshot stands until then.",
});

export const coverageDropped = rule({
  code: 'uds.report.coverage-dropped',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual 13.6, Q.15; section IV, item 8',
  summary: "A claim's snapshots include every coverage that had a reserve. One that they leave out has none.",
  advice: 'Ask the fund whether another coverage has replaced it.',
});

export const reportedClaimDiffers = rule({
  code: 'uds.report.claim-differs',
  severity: 'warning',
  source: 'UDS manual, C record, fields 10, 11 and 32',
  summary: "A C record has its claim's insured and date of loss.",
  advice: 'Ask the fund which is right. All else agrees, so the record is taken to be on that claim.',
});

export const reportedClaimantDiffers = rule({
  code: 'uds.report.claimant-differs',
  severity: 'hold',
  source: 'UDS manual 13.6, Q.8 and Q.9; section IV, item 3',
  summary: "A C record does not give one claimant's number with the name of another on the same claim.",
  advice: 'Ask the fund for a replacement file. Releasing the record posts it under the number that it gives.',
});

export const ownNumberUnclear = rule({
  code: 'uds.report.own-number-unclear',
  severity: 'warning',
  fixed: true,
  source: 'UDS manual, chapter 3; C record, field 9',
  summary: "A fund's own number, given beside the receiver's, stands for one claim and the same as before.",
  advice: 'Ask the fund which claim it reported under that number.',
});
