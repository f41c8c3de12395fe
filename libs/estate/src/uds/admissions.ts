import type { RecordType, UdsHeader } from '@claimwire/uds';
import type { Desk } from '../desk';
import { AttachmentAdmission } from './admit-attachments';
import { ClaimAdmission } from './admit-claims';
import { ReportAdmission } from './admit-report';
import type { Admission } from './item';

/** The file that records are coming from. Absent when they are held ones, from any file. */
export interface Arriving {
  header: UdsHeader;
  replacedId?: number;
}

export async function admissionOf(desk: Desk, type: RecordType, arriving?: Arriving): Promise<Admission> {
  if (type === 'C') return new ReportAdmission(desk, arriving);
  return 'ABE'.includes(type)
    ? ClaimAdmission.begin(desk, arriving?.replacedId !== undefined)
    : new AttachmentAdmission(desk, arriving?.header);
}
