import { NURSERY, type NamedCrops } from '../crops';
import { hasNoReferenceCounty } from '../cutoff';
import { fundDesignation, type Designation } from '../layouts';
import { officesTable } from '../tables';
import { cite, type Edit } from './edit';

const { fields } = fundDesignation;
/** The type for a rate that an FCI-33 gives, which has no number. Any other type is an FCI-2 agreement. */
const FCI_33 = '33';
const FCI_2_FLAGS = ['H', 'P', 'R', 'W'];
const AGREEMENT_NUMBER = /^\d{3}\S+$/;

const hasAgreement = (record: Designation): boolean => record.agreementType !== '';

function suitsFlag({ processingFlag, agreementType, cropCode }: Designation, crops: NamedCrops): boolean {
  if (processingFlag === '3') return agreementType === FCI_33;
  if (processingFlag === 'P' && !crops.macadamiaTrees.includes(cropCode)) return false;
  return !FCI_2_FLAGS.includes(processingFlag) || agreementType !== FCI_33;
}

export const agreementEdits: Edit<Designation>[] = [
  {
    code: 'das.agreement.type',
    severity: 'error',
    source: cite('09', 'fields 20 and 23 to 26'),
    summary: "A written agreement's number, date and flags come only with its type.",
    advice: 'Give the type, or clear the other written agreement fields.',
    field: fields.agreementType,
    applies: (record) => !hasAgreement(record),
    fails: (record) =>
      Boolean(record.agreementNumber || record.agreementDate || record.processingFlag || record.multiYearFlag),
    message: () => "The record has a written agreement's number, date or flag, but not its type.",
  },
  {
    code: 'das.agreement.number',
    severity: 'error',
    source: cite('09', 'fields 23 and 25'),
    summary: 'A written agreement of any type but 33 has a number, which starts with three digits.',
    advice: 'Give the number that RMA issued, left-justified.',
    field: fields.agreementNumber,
    applies: hasAgreement,
    fails: ({ agreementNumber, agreementType }) =>
      agreementNumber === '' ? agreementType !== FCI_33 : !AGREEMENT_NUMBER.test(agreementNumber),
    message: ({ agreementType }) =>
      `A written agreement of type ${agreementType} needs its number, starting with the three digits of the issuing office.`,
  },
  {
    code: 'das.agreement.office',
    severity: 'error',
    source: cite('09', 'field 23'),
    summary: "A written agreement's number starts with an office that serves the location state.",
    advice: 'Correct the number, or add the office to the table das-regional-offices.',
    field: fields.agreementNumber,
    applies: ({ agreementNumber }) => AGREEMENT_NUMBER.test(agreementNumber),
    needs: { table: officesTable, keys: ({ state }) => [state] },
    fails: ({ agreementNumber }, _, rows) => !rows.some((row) => agreementNumber.startsWith(row['Office Code'])),
    message: ({ agreementNumber, state }) =>
      `Office ${agreementNumber.slice(0, 3)} issues no agreements for state ${state}.`,
  },
  {
    code: 'das.agreement.date-required',
    severity: 'error',
    source: cite('09', 'field 24'),
    summary: 'A written agreement with no reference county (flag W, NC or NT) has a date.',
    advice: 'Give the date on which RMA approved the agreement.',
    field: fields.agreementDate,
    fails: (record) => hasNoReferenceCounty(record) && !record.agreementDate,
    message: ({ processingFlag }) =>
      `Processing flag ${processingFlag} needs the agreement's date, which sets the cutoff.`,
  },
  {
    code: 'das.agreement.date-future',
    severity: 'error',
    source: cite('09', 'field 24'),
    summary: "A written agreement's date is no later than the day on which the file arrives.",
    advice: 'Correct the date. Its form is MMDDCCYY.',
    field: fields.agreementDate,
    fails: ({ agreementDate = '' }, { today }) => agreementDate > today,
    message: ({ agreementDate }, { today }) => `The agreement's date, ${agreementDate}, is after today, ${today}.`,
  },
  {
    code: 'das.agreement.crop',
    severity: 'error',
    source: cite('09', 'field 25'),
    summary: 'Nursery and aquaculture have no written agreement type.',
    advice: 'Clear the written agreement fields.',
    field: fields.agreementType,
    fails: (record, { crops }) =>
      hasAgreement(record) && (record.cropCode === NURSERY || crops.aquaculture.includes(record.cropCode)),
    message: ({ cropCode }) => `Crop ${cropCode} can't have a written agreement type.`,
  },
  {
    code: 'das.agreement.flag',
    severity: 'error',
    source: cite('09', 'field 26'),
    summary:
      'Processing flag 3 goes with type 33, flags H, P, R and W with any other type, and P only with macadamia trees.',
    advice: 'Correct the processing flag or the type.',
    field: fields.processingFlag,
    fails: (record, { crops }) => hasAgreement(record) && !suitsFlag(record, crops),
    message: ({ processingFlag, agreementType, cropCode }) =>
      `Processing flag ${processingFlag} does not go with an agreement of type ${agreementType} for crop ${cropCode}.`,
  },
  {
    code: 'das.agreement.rate-county',
    severity: 'error',
    source: cite('09', 'note 3'),
    summary: 'The rate state and county differ from the location only under a written agreement.',
    advice: 'Repeat the location state and county, or give the written agreement.',
    field: fields.rateCounty,
    fails: (record) =>
      !hasAgreement(record) && (record.rateState !== record.state || record.rateCounty !== record.county),
    message: ({ state, county }) =>
      `With no written agreement, the rate state and county must be ${state} and ${county}.`,
  },
];
