import { isInsuredByType } from '../crops';
import { fundDesignation, isGiven, type Designation } from '../layouts';
import { cropsTable } from '../tables';
import { cite, type Edit } from './edit';

const { fields } = fundDesignation;

export const isSubsequent = (record: Designation): boolean => record.addedCounty === 'S';
export const isPrimary = (record: Designation): boolean => record.addedCounty === 'P' || record.addedCounty === 'N';

const needsReferenceType = (record: Designation): boolean =>
  isSubsequent(record) && isInsuredByType(record.referenceState, record.referenceCrop);

const referenceKeys = [
  'referenceState',
  'referencePolicy',
  'referenceCropYear',
  'referenceCrop',
  'referenceCounty',
] as const;

export const addedCountyEdits: Edit<Designation>[] = [
  {
    code: 'das.added-county.forage',
    severity: 'error',
    source: cite('09', 'field 31'),
    summary: 'Forage production has no added county option.',
    advice: 'Blank the added county flag.',
    field: fields.addedCounty,
    fails: (record, { crops }) => record.addedCounty !== '' && crops.forage.includes(record.cropCode),
    message: ({ cropCode }) => `Forage production (${cropCode}) does not qualify for added county.`,
  },
  {
    code: 'das.added-county.category',
    severity: 'error',
    source: cite('09', 'field 31'),
    summary: 'Only a Category B crop has the added county option.',
    advice: "Blank the added county flag, or correct the crop's category in the table das-crops.",
    field: fields.addedCounty,
    applies: (record) => record.addedCounty !== '',
    needs: { table: cropsTable, keys: ({ cropCode }) => [cropCode] },
    fails: (_record, _context, [crop]) => crop?.Category !== 'B',
    message: ({ cropCode }) => `Crop ${cropCode} is not listed in Category B, so it does not qualify for added county.`,
  },
  ...referenceKeys.map((key): Edit<Designation> => ({
    code: 'das.added-county.reference-required',
    severity: 'error',
    source: cite('09', 'fields 33 to 37'),
    summary: "A subsequent county (S) gives its primary record's state, policy, crop year, crop and county.",
    advice: 'Copy these from the record that has flag P or N.',
    field: fields[key],
    fails: (record) => isSubsequent(record) && !isGiven(record[key]),
    message: () => `${fields[key].name} is required when the added county flag is S.`,
  })),
  {
    code: 'das.added-county.reference-unexpected',
    severity: 'error',
    source: cite('09', 'field 33'),
    summary: 'Only a subsequent county (S) has a reference state.',
    advice: 'Fill the reference fields with zeros, or set the flag to S.',
    field: fields.referenceState,
    fails: (record) => !isSubsequent(record) && isGiven(record.referenceState),
    message: () => 'The reference state must be zeros unless the added county flag is S.',
  },
  {
    code: 'das.added-county.reference-type',
    severity: 'error',
    source: cite('09', 'field 38'),
    summary: 'A reference to California or Arizona grapes has a type code, and no other does.',
    advice: "Give the primary record's type for those grapes, and zeros otherwise.",
    field: fields.referenceType,
    fails: (record) => needsReferenceType(record) !== isGiven(record.referenceType),
    message: (record) =>
      needsReferenceType(record)
        ? 'A reference to these grapes needs their type code.'
        : 'The reference type code must be zeros, except in a reference to California or Arizona grapes.',
  },
];
