import { digits, integer, layout, text, type FieldSpec, type RecordOf } from '@claimwire/fixed-width';
import { signed } from './overpunch';
import { controlFields, RECORD_LENGTH, recordType, required, type WithNumbers } from './shared-fields';

export const CROP_SLOTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] as const;
export const CLAIM_SLOTS = [1, 2, 3, 4, 5, 6, 7] as const;
type CropSlot = (typeof CROP_SLOTS)[number];
type ClaimSlot = (typeof CLAIM_SLOTS)[number];

type SlotFields = Record<
  `${'cropCode' | 'planCode' | 'coverageFlag'}${CropSlot}` | `claimNumber${ClaimSlot}`,
  FieldSpec<string>
> &
  Record<`premium${CropSlot}` | `${'lossCredit' | 'indemnity'}${ClaimSlot}`, FieldSpec<number | undefined>>;

function cropFields(slot: CropSlot): Partial<SlotFields> {
  const [number, position] = [8 + (slot - 1) * 4, 31 + (slot - 1) * 14];
  return {
    [`cropCode${slot}`]: digits(number, `CROP-CODE${slot}`, position, 4),
    [`planCode${slot}`]: digits(number + 1, `REV70-PLAN-CODE${slot}`, position + 4, 2),
    [`coverageFlag${slot}`]: text(number + 2, `REV70-COVERAGE-FLAG${slot}`, position + 6, 1),
    [`premium${slot}`]: integer(number + 3, `TOTAL-PREMIUM${slot}`, position + 7, 7),
  };
}

function claimFields(slot: ClaimSlot): Partial<SlotFields> {
  const [number, position] = [48 + (slot - 1) * 3, 171 + (slot - 1) * 24];
  return {
    [`claimNumber${slot}`]: digits(number, `CLAIM-NUMBER${slot}`, position, 8),
    [`lossCredit${slot}`]: signed(0)(number + 1, `LOSS-CREDIT-TOTAL-AMOUNT${slot}`, position + 8, 8),
    [`indemnity${slot}`]: signed(0)(number + 2, `TOTAL-INDEMNITY${slot}`, position + 16, 8),
  };
}

// prettier-ignore
export const bookOfBusiness = layout('70', RECORD_LENGTH, {
  recordType:   recordType('70', 'RECORD TYPE'),
  provider:     text(2, 'REPORTING ORGANIZATION', 3, 2, required),
  state:        digits(3, 'LOCATION STATE', 5, 2, required),
  company:      digits(4, 'COMPANY', 7, 3, required),
  policyNumber: digits(5, 'POLICY-NUMBER', 10, 7, required),
  cropYear:     digits(6, 'CROP-YEAR', 17, 4, required),
  paidAmount:   signed(2)(7, 'PAID-AMOUNT', 21, 10, required),
  ...(Object.assign({}, ...CROP_SLOTS.map(cropFields), ...CLAIM_SLOTS.map(claimFields)) as SlotFields),
  filler69:     text(69, 'FILLER', 339, 212),
  ...controlFields(70),
  filler77:     text(77, 'Filler', 581, 20),
});

export type PolicySummary = WithNumbers<RecordOf<typeof bookOfBusiness>, 'paidAmount'>;
