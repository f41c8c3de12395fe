import { isInsuredByType } from '../crops';
import { bookOfBusiness, fundDesignation, payment, supplementalPolicy } from '../layouts';
import { addedCountyEdits } from './added-county-edits';
import { agreementEdits } from './agreement-edits';
import { designationEdits } from './designation-edits';
import { paymentEdits } from './payment-edits';
import { summaryEdits } from './summary-edits';
import { supplementEdits } from './supplement-edits';
import type { RecordType } from './type-checker';

const pick = <F, K extends keyof F>({ fields }: { fields: F }, ...keys: K[]): F[K][] => keys.map((key) => fields[key]);
const { state, cropCode, typeCode } = fundDesignation.fields;

export const recordTypes: readonly RecordType<never>[] = [
  {
    layout: fundDesignation,
    edits: [...designationEdits, ...agreementEdits, ...addedCountyEdits],
    unique: pick(
      fundDesignation,
      'provider',
      'state',
      'policyNumber',
      'cropYear',
      'cropCode',
      'planCode',
      'county',
      'recordNumber',
    ),
    alsoUnique: ({ text }) => (isInsuredByType(state.raw(text), cropCode.raw(text)) ? typeCode : undefined),
  },
  {
    layout: payment,
    edits: paymentEdits,
    unique: pick(payment, 'provider', 'state', 'company', 'policyNumber', 'cropYear', 'recordNumber'),
  },
  {
    layout: supplementalPolicy,
    edits: supplementEdits,
    unique: pick(
      supplementalPolicy,
      'provider',
      'state',
      'company',
      'policyNumber',
      'cropYear',
      'cropCode',
      'county',
      'recordNumber',
    ),
  },
  {
    layout: bookOfBusiness,
    edits: summaryEdits,
    unique: pick(bookOfBusiness, 'provider', 'state', 'company', 'cropYear', 'policyNumber'),
  },
];
