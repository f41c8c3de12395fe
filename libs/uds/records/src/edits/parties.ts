import { digitsAt, holdsByte, isBlank, type AnyLayout, type Field } from '@claimwire/fixed-width';
import { recordLocation, type UdsHeader } from '../batch-header';
import { isTransfer } from '../codes/meanings';
import { error, fixed, warning } from './declare';
import type { Edit, Inspection } from './inspection';

export const partyRules = {
  estate: error(
    'uds.record.estate',
    'chapter 5',
    "Each record has the header's NAIC number.",
    "Send each estate's records in a file of its own.",
    fixed,
  ),
  location: error(
    'uds.record.location',
    '6.5.3-4; 13.5.3-4',
    "A record's location is the header's recipient, or its sender in C and I files.",
    'Send the record to the fund that it names, or correct its location.',
  ),
  transfer: warning(
    'uds.transfer.destination',
    '13.5.3-4',
    'A transfer (080 or 081) has the location to which the claim file went.',
    'Ask the fund where it sent the claim file.',
  ),
  claimantZero: error(
    'uds.claimant.zero',
    'appendix, claimant number',
    'A claimant number is not 00000, except on a note, image or Medicare record.',
    'Give the number that the receiver assigned to the claimant.',
    fixed,
  ),
  longNumber: warning(
    'uds.claim.long-number',
    '6.6, Q.9',
    'LONG CLAIM NUMBER is filled only for a number of more than 20 characters.',
    'Put a number of 20 characters or fewer in the claim number field alone.',
  ),
  zip: warning(
    'uds.address.zip',
    '6.6, Q.13; appendix',
    'A ZIP code has five or nine digits. An insured in the US has one, and a foreign address has none.',
    'Check the address before sending mail to it.',
  ),
  punctuation: warning(
    'uds.name.punctuation',
    'appendix, names',
    "A person's name has no commas or apostrophes.",
    'Part the words of a name with spaces.',
  ),
};

/** The record belongs in this batch. */
export function addressingEdit({ fields }: AnyLayout, header: UdsHeader): Edit {
  const { naic, locationState, locationCode, transactionCode } = fields;
  const expected = recordLocation(header);
  const [state, code] = [expected.slice(0, 2), expected.slice(2)];
  const whose = expected === header.sender ? 'from' : 'for';
  return {
    alone: true,
    record(record) {
      if (!record.is(naic, header.naic) && !record.isFaulty(naic)) {
        record.fail(
          partyRules.estate,
          naic,
          () => `The record is for another estate than the header's ${header.naic}.`,
        );
      }
      if (!locationState || record.isFaulty(locationState) || record.isFaulty(locationCode)) return;
      const odd = !record.is(locationState, state)
        ? locationState
        : !record.is(locationCode, code)
          ? locationCode
          : undefined;
      if (header.type === 'C' && isTransfer(record.number(transactionCode))) {
        if (!odd)
          record.fail(
            partyRules.transfer,
            locationState,
            'The transfer names the reporting fund, not where the file went.',
          );
      } else if (odd) {
        const given = (): string => record.text(locationState) + record.text(locationCode);
        record.fail(
          partyRules.location,
          odd,
          () => `The record's location is ${given()}, but the batch is ${whose} ${expected}.`,
        );
      }
    },
  };
}

export function checkClaimantNumber(record: Inspection, field: Field): void {
  if (record.number(field) === 0)
    record.fail(partyRules.claimantZero, field, 'Claimant number 00000 is not allowed here.');
}

const SHORT_CLAIM_NUMBER = 20;
const [COMMA, APOSTROPHE] = [0x2c, 0x27];

/** Names, addresses and the long claim number, in whichever layout has them. */
export function partyEdit({ fields, name: type }: AnyLayout): Edit {
  const { longClaimNumber } = fields;
  const parties = ['insured', 'claimant'].map((who) => ({
    last: fields[`${who}Name1`],
    first: fields[`${who}Name2`],
    state: fields[`${who}State`],
    zip: fields[`${who}Zip`],
    needsZip: who === 'insured' && type !== 'C',
  }));
  return {
    alone: true,
    record(record) {
      const { bytes, at } = record;
      if (longClaimNumber && !record.isBlank(longClaimNumber)) {
        if (
          isBlank(bytes, at + longClaimNumber.start + SHORT_CLAIM_NUMBER, longClaimNumber.length - SHORT_CLAIM_NUMBER)
        ) {
          record.fail(
            partyRules.longNumber,
            longClaimNumber,
            'LONG CLAIM NUMBER is filled with a number of 20 characters or fewer.',
          );
        }
      }
      for (const { last, first, state, zip, needsZip } of parties) {
        // Only a person has a second name. A business may well have a comma.
        if (last && !record.isBlank(first)) {
          checkPunctuation(record, last);
          checkPunctuation(record, first);
        }
        if (zip) checkZip(record, zip, state, needsZip);
      }
    },
  };
}

function checkPunctuation(record: Inspection, name: Field): void {
  const start = record.at + name.start;
  if (holdsByte(record.view, start, name.length, COMMA) || holdsByte(record.view, start, name.length, APOSTROPHE)) {
    record.fail(partyRules.punctuation, name, () => `${name.name} has a comma or an apostrophe.`);
  }
}

function checkZip(record: Inspection, zip: Field, state: Field, needed: boolean): void {
  const { bytes } = record;
  const start = record.at + zip.start;
  const foreign = record.is(state, 'FC');
  if (record.isBlank(zip)) {
    if (needed && !foreign && !record.isBlank(state))
      record.fail(partyRules.zip, zip, () => `${zip.name} is blank for a US address.`);
  } else if (foreign) {
    record.fail(
      partyRules.zip,
      zip,
      () => `${zip.name} should be blank: a foreign postal code goes in the second address line.`,
    );
  } else if (digitsAt(bytes, start, 5) < 0 || !(isBlank(bytes, start + 5, 4) || digitsAt(bytes, start + 5, 4) >= 0)) {
    record.fail(partyRules.zip, zip, () => `${zip.name} is not five or nine digits.`);
  }
}
