import { headerLine, recordLocation, type UdsHeader } from '../batch-header';
import {
  isClaimLevel,
  isDcc,
  isLossPayment,
  isPayment,
  isRecovery,
  isSnapshot,
  isStatus,
  isUnearnedPremium,
  isWorkersCompensation,
} from '../codes/meanings';
import { udsFileName } from '../file-name';
import { totalledFields, type RecordType, type UdsRecord } from '../layouts';
import { udsLine } from '../line';
import { trailerLine } from '../writer';

/** Estate 21040, from receiver CA01 to fund NY10 on 2018-01-01; a C batch goes the other way, for May 2018. */
export function sampleHeader(type: RecordType, changes: Partial<UdsHeader> = {}): UdsHeader {
  const batch = { naic: '21040', type, batchNumber: 1, replacement: false };
  const way =
    type === 'C'
      ? {
          sender: 'NY10',
          recipient: 'CA01',
          preparedDate: '2018-06-15',
          fromDate: '2018-05-01',
          throughDate: '2018-05-31',
        }
      : {
          sender: 'CA01',
          recipient: 'NY10',
          preparedDate: '2018-01-01',
          fromDate: '2018-01-01',
          throughDate: '2018-01-01',
        };
  return { ...batch, ...way, ...changes };
}

type Values = Record<string, string | number | undefined>;

const claim = {
  claimNumber: '13456',
  policyNumber: 'HO-1001',
  claimantNumber: '00001',
  coverageCode: '635005',
  dateOfLoss: '2017-06-15',
};
const people = { insuredName1: 'ARDEN', insuredName2: 'LEE', claimantName1: 'ARDEN', claimantName2: 'LEE' };
const insuredAt = { insuredAddress1: '12 ELM ST', insuredCity: 'ALBANY', insuredState: 'NY', insuredZip: '12207' };
const claimantAt = { claimantAddress1: '12 ELM ST', claimantCity: 'ALBANY', claimantState: 'NY', claimantZip: '12207' };
const term = { policyEffectiveDate: '2017-03-01', policyExpirationDate: '2018-03-01' };
const lossClaim = { ...claim, ...people, ...insuredAt, ...claimantAt, ...term, claimantBirthDate: '1970-04-02' };

/** What a workers' compensation claim must have besides. */
export const compensationValues = {
  wcioInjury: '05',
  wcioPartOfBody: '42',
  wcioNatureOfInjury: '52',
  wcioCause: '56',
  wcioAct: '01',
  wcioTypeOfLoss: '01',
  wcioTypeOfRecovery: '01',
  wcioTypeOfCoverage: '01',
  wcioTypeOfSettlement: '00',
  wcioVocationalRehab: 'N',
  descriptionOfInjury: 'STRAINED LOWER BACK WHILE LIFTING',
};

function activityValues(
  { transactionCode: code = '310', coverageCode = claim.coverageCode }: Values,
  header: UdsHeader,
): Values {
  const values: Values = { ...claim, ...people, ...claimantAt, fundClaimNumber: 'F-1', transactionCode: code };
  values.transactionDate = isSnapshot(code) ? header.throughDate : header.fromDate;
  values.transactionAmount = isStatus(code) ? 0 : isRecovery(code) ? -5000 : 10_000;
  if (isClaimLevel(code)) Object.assign(values, { coverageCode: '', claimantNumber: '' });
  if (isUnearnedPremium(code)) Object.assign(values, { claimNumber: '', fundClaimNumber: '', coverageCode: '635000' });
  if (isUnearnedPremium(code) && isStatus(code)) values.transactionComment = 'NOTHING IS DUE';
  if (isPayment(code) || isRecovery(code)) Object.assign(values, { checkNumber: '10100', payeeName1: 'ARDEN' });
  if (isRecovery(code)) values.recoveryCode = '3';
  if (isDcc(code)) values.expenseCode = '04';
  if (isLossPayment(code) && isWorkersCompensation(coverageCode)) {
    Object.assign(values, { serviceFromDate: header.fromDate, serviceThroughDate: header.fromDate });
  }
  return values;
}

function baseValues(type: RecordType, given: Values, header: UdsHeader): Values {
  const compensation = isWorkersCompensation(given.coverageCode ?? '');
  switch (type) {
    case 'A':
    case 'E':
      return { ...lossClaim, transactionAmount: type === 'A' ? 500_000 : 0, ...(compensation && compensationValues) };
    case 'B': {
      const code = { transactionCode: '815', finalAuditIndicator: given.transactionCode === '800' ? 'Y' : 'N' };
      const cancelled = { dateOfLoss: '2018-01-01', cancellationDate: '2018-01-31', cancellationCode: '1' };
      return {
        ...lossClaim,
        ...code,
        ...cancelled,
        coverageCode: '635000',
        writtenPremium: 100_000,
        returnPremiumAmount: 20_000,
      };
    }
    case 'C':
      return activityValues(given, header);
    case 'F':
      return { ...claim, entryDate: '2017-07-01', noteId: 1, noteLine: 1, entryText: 'CALLED THE INSURED.' };
    case 'G': {
      const service = compensation && { serviceFromDate: '2017-07-01', serviceThroughDate: '2017-07-14' };
      const paid = {
        checkDate: '2017-08-01',
        transactionCode: '310',
        checkAmount: 25_000,
        checkNumber: '9001',
        payeeName1: 'ARDEN',
      };
      return { ...claim, ...people, ...paid, ...service };
    }
    case 'I': {
      const file = { documentPath: '\\Images\\13456\\', documentFilename: 'report.pdf', fileType: 'PDF' };
      return { ...claim, ...people, documentId: 'D-1', captureDate: '2017-07-01', ...file };
    }
    case 'M':
      return { ...claim, section111Data: 'NGCD0000000001' };
  }
}

/** A record that passes every edit, on claim 13456, with the given values in place of the usual. */
export function sampleLine<T extends RecordType>(
  type: T,
  values: Partial<UdsRecord<T>> = {},
  header = sampleHeader(type),
): string {
  const location = recordLocation(header);
  const place = { naic: header.naic, locationState: location.slice(0, 2), locationCode: location.slice(2) };
  return udsLine(type, { ...place, ...baseValues(type, values as Values, header), ...values });
}

export interface SampleFile {
  name: string;
  content: Buffer;
}

/** A whole file in memory, with a trailer that balances. A record is a line, or the values for `sampleLine`. */
export function sampleFile<T extends RecordType>(
  type: T,
  records: readonly (string | Partial<UdsRecord<T>>)[] = [{}],
  changes: Partial<UdsHeader> = {},
): SampleFile {
  const header = sampleHeader(type, changes);
  const lines = records.map((record) => (typeof record === 'string' ? record : sampleLine(type, record, header)));
  const total = lines.reduce((sum, line) => sum + BigInt(totalledFields[type]?.value(line) ?? 0), 0n);
  const all = [headerLine(header), ...lines, trailerLine(header, lines.length, total), ''];
  return { name: udsFileName(header), content: Buffer.from(all.join('\r\n'), 'latin1') };
}
