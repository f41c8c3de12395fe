import type { Judging } from '@claimwire/uds-ledger';
import type { RecordType } from '@claimwire/uds-records';
import type { Admission, Arriving } from './admission';
import { AttachmentAdmission } from './admit-attachments';
import { ClaimAdmission } from './admit-claims';
import { ReportAdmission } from './reported/admit-report';

export async function admissionOf(judging: Judging, type: RecordType, arriving?: Arriving): Promise<Admission> {
  if (type === 'C') return new ReportAdmission(judging, arriving);
  return 'ABE'.includes(type)
    ? ClaimAdmission.begin(judging, arriving?.superseded)
    : new AttachmentAdmission(judging, arriving?.header);
}
