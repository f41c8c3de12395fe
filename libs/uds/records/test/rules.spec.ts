import {
  imageMissing,
  imageUnlisted,
  imageZipDamaged,
  sampleFile,
  sampleLine,
  udsRules,
  type RecordType,
  type SampleFile,
  type UdsRecord,
} from '../src';
import { check, codesOf, edited, put } from './support';

type Records<T extends RecordType> = (string | Partial<UdsRecord<T>>)[];
const of =
  <T extends RecordType>(type: T) =>
  (...records: Records<T>) =>
    sampleFile(type, records);
const [A, B, E, F, G, I, M] = [of('A'), of('B'), of('E'), of('F'), of('G'), of('I'), of('M')];
const snapshots = [{ transactionCode: '130' }, { transactionCode: '230' }];
const zeroSnapshots = snapshots.map((snapshot) => ({ ...snapshot, transactionAmount: 0 }));
const C = (...records: Records<'C'>) => sampleFile('C', [...records, ...snapshots]);
const bareC = of('C');

const a = sampleLine('A');
const two = A({}, { claimNumber: '2' });
const rawA = (position: number, text: string) => A(put(a, position, text), { claimNumber: '2' });
const lines = (change: (lines: string[]) => string[]) =>
  edited(two, (text) => `${change(text.split('\r\n').slice(0, -1)).join('\r\n')}\r\n`);
const at = (line: number, position: number, text: string) =>
  lines((all) => all.with(line - 1, put(all[line - 1], position, text)));
const utf8 = (file: SampleFile, from: string, to: string) => edited(file, (text) => text.replace(from, to), 'utf8');
const LONG = 'WASHING-0052439801-3AUT0007';
const ssn = { claimantIdIndicator: 'S', claimantId: '900221111' };
const fromFund = { sender: 'NY10', recipient: 'CA01' };
const note = sampleLine('F', { entryText: 'CAFE', longClaimNumber: LONG });

type Outcome = 'batch' | 'record' | 'warning';

/** A rule, what it does, a file that passes it, and a like file that fails it and no other. */
// prettier-ignore
const cases: [string, Outcome, SampleFile, SampleFile][] = [
  ['uds.header.missing', 'batch', two, lines((all) => all.slice(1))],
  ['uds.header.repeated', 'batch', two, lines((all) => [all[0], ...all])],
  ['uds.header.malformed', 'batch', two, at(1, 1, 'HEADER01')],
  ['uds.header.malformed', 'batch', two, at(1, 46, '20180231')],
  ['uds.header.malformed', 'batch', two, sampleFile('A', [{}], { fromDate: '2018-01-02' })],
  ['uds.trailer.missing', 'batch', two, lines((all) => all.slice(0, -1))],
  ['uds.trailer.repeated', 'batch', two, lines((all) => [...all, all[3]])],
  ['uds.trailer.malformed', 'batch', two, at(4, 65, 'TWO')],
  ['uds.trailer.mismatch', 'batch', two, at(4, 35, '002')],
  ['uds.trailer.data-after', 'batch', two, lines((all) => [...all, a])],
  ['uds.trailer.count', 'batch', at(4, 65, '000000002'), at(4, 65, '000000004')],
  ['uds.trailer.total', 'batch', at(4, 74, '00000001000000+'), at(4, 74, '00000001000001+')],
  ['uds.trailer.total', 'batch', edited(F({}), (text) => text.replace('000000000000000 ', '00000000000000+ ')), edited(F({}), (text) => text.replace('000000000000000 ', '00000000000001+ '))],
  ['uds.file-name.mismatch', 'batch', two, { ...two, name: '21040ACA01NJ1000120180101.txt' }],
  ['uds.file-name.renamed', 'warning', { ...two, name: '21040ACA01NY1000120180101.txt' }, { ...two, name: 'claims.txt' }],
  ['uds.file.not-validated', 'warning', two, { name: '21040DNY10CA01001201805152018010120180331.txt', content: Buffer.from('FIGURES') }],
  ['uds.text.encoding', 'warning', two, utf8(two, 'HEADER', '\ufeffHEADER')],
  ['uds.text.line-ends', 'warning', two, edited(two, (text) => text.replaceAll('\r', ''))],
  ['uds.text.stray', 'warning', two, edited(two, (text) => `${text}\r\n`)],
  ['uds.text.spaces', 'warning', two, A(`${a}  `)],
  ['uds.text.lower-case', 'warning', A({ claimNumber: 'ab-1' }), rawA(77, 'Arden')],
  ['uds.text.accents', 'warning', two, rawA(77, 'PEÑAS')],
  ['uds.text.replaced', 'warning', two, utf8(two, 'ARDEN', 'ŁODZA')],
  ['uds.text.ambiguous', 'record', F(note), utf8(F(put(note, 1081, 'XX').trimEnd()), 'CAFE', 'CAFÉ')],
  ['uds.text.control', 'record', two, rawA(80, '\t')],
  ['uds.record.type', 'record', two, rawA(1, 'E')],
  ['uds.record.length', 'record', two, A(`${a}X`)],
  ['uds.record.length', 'record', two, A(a.slice(0, 650))],
  ['uds.record.length', 'record', G({}), G(sampleLine('G').slice(0, 470))],
  ['uds.record.shifted', 'record', two, A(`${a.slice(0, 100)} ${a.slice(100, 400)}${a.slice(401)}`)],
  ['uds.record.estate', 'record', sampleFile('A', [{}], { naic: 'SIF01' }), A({ naic: '21041' })],
  ['uds.record.location', 'record', two, A({ locationCode: '11' })],
  ['uds.record.location', 'record', C({ transactionCode: '080', locationState: 'FL' }), C({ locationState: 'FL' })],
  ['uds.transfer.destination', 'warning', C({ transactionCode: '081', locationCode: '01' }), C({ transactionCode: '080' })],
  ['uds.claim.missing', 'record', G({ transactionCode: '820', claimNumber: '' }), G({ claimNumber: '' })],
  ['uds.claim.missing', 'record', two, A({ claimNumber: '' })],
  ['uds.claim.missing', 'batch', C({ transactionCode: '820' }), C({ claimNumber: '' })],
  ['uds.key.missing', 'record', two, A({ claimantNumber: '' })],
  ['uds.key.missing', 'batch', C({ transactionCode: '792', coverageCode: '' }), C({ transactionCode: '550', coverageCode: '' })],
  ['uds.key.invalid', 'record', two, rawA(257, '1    ')],
  ['uds.key.invalid', 'record', F({}), F({ noteLine: 0 })],
  ['uds.field.required', 'record', E({ claimantState: '' }), A({ claimantState: '' })],
  ['uds.field.required', 'record', B({ payeeIndicator: 'F', payeeId: '900000001' }), B({ payeeIndicator: 'F' })],
  ['uds.field.required', 'record', sampleFile('I', [{ fundClaimNumber: 'F1' }], fromFund), sampleFile('I', [{}], fromFund)],
  ['uds.field.required', 'record', sampleFile('M', [{ fundClaimNumber: 'F1' }], fromFund), sampleFile('M', [{}], fromFund)],
  ['uds.field.required', 'record', F({}, { noteLine: 2, entryText: '' }), F({ entryText: '' })],
  ['uds.field.required', 'batch', C({}), C(put(sampleLine('C'), 17, ' '.repeat(20)))],
  ['uds.field.required', 'batch', C({}), C({ fundClaimNumber: '' })],
  ['uds.field.required', 'batch', C({}), C({ claimantName1: '' })],
  ['uds.field.required', 'batch', C({ transactionCode: '530' }), C({ transactionCode: '530', checkNumber: '' })],
  ['uds.field.required', 'batch', C({ transactionCode: '870' }), C({ transactionCode: '870', payeeName1: '' })],
  ['uds.field.required', 'batch', C({ transactionCode: '450' }), C({ transactionCode: '410', expenseCode: '' })],
  ['uds.field.required', 'batch', C({ transactionCode: '899' }), C({ transactionCode: '860', transactionComment: '' })],
  ['uds.field.required', 'batch', C({ coverageCode: '965005' }), C({ coverageCode: '965005', serviceFromDate: '' })],
  ['uds.field.blank', 'warning', A({ insuredAddress1: '' }), rawA(446, ' ')],
  ['uds.field.unexpected', 'warning', C({ transactionCode: '410' }), C({ transactionCode: '450', expenseCode: '04' })],
  ['uds.field.unexpected', 'warning', C({ transactionCode: '610' }), C({ transactionCode: '610', checkNumber: '1' })],
  ['uds.field.unexpected', 'warning', C({ policyDeductibleIndicator: 'Y' }), C({ transactionCode: '820', policyDeductibleIndicator: 'N' })],
  ['uds.policy.blank', 'warning', A({ policyNumber: 'UDSUNKNOWN' }), rawA(17, ' '.repeat(20))],
  ['uds.amount.invalid', 'record', B(put(sampleLine('B'), 295, '0000000000')), B(put(sampleLine('B'), 295, '0000000100'))],
  ['uds.trailer.unproven', 'record', two, at(2, 431, '00000500OOO+')],
  ['uds.date.invalid', 'record', rawA(233, '19010101'), rawA(233, '00000000')],
  ['uds.date.invalid', 'record', rawA(519, '20200229'), rawA(519, '20190229')],
  ['uds.number.invalid', 'record', I({ captureTime: '23595999' }), I({ captureTime: '24000000' })],
  ['uds.coverage.unknown', 'record', A({ coverageCode: '635045' }), A({ coverageCode: '555120' })],
  ['uds.coverage.unknown', 'record', two, rawA(11, 'CUSTOM')],
  ['uds.state.unknown', 'record', A({ claimantState: 'GU' }), A({ claimantState: 'ZZ' })],
  ['uds.location.unknown', 'record', two, A({ locationCode: '04' })],
  ['uds.transaction.unknown', 'record', two, A({ transactionCode: '010' })],
  ['uds.transaction.unknown', 'record', G({ transactionCode: '340' }), G({ transactionCode: '450' })],
  ['uds.transaction.unknown', 'batch', C({ transactionCode: '340' }), C({ transactionCode: '311' })],
  ['uds.wcio.unknown', 'record', A({ coverageCode: '965005', wcioPartOfBody: '36P' }), A({ coverageCode: '965005', wcioPartOfBody: '36Q' })],
  ['uds.code.unknown', 'record', A({ recoveryCode: '9' }), A({ recoveryCode: 'A' })],
  ['uds.claimant.zero', 'record', F({ claimantNumber: '0' }), A({ claimantNumber: '0' })],
  ['uds.claim.long-number', 'warning', A({ longClaimNumber: 'L'.repeat(21) }), A({ longClaimNumber: 'L'.repeat(20) })],
  ['uds.address.zip', 'warning', A({ insuredState: 'FC', insuredZip: '' }), A({ insuredZip: '' })],
  ['uds.address.zip', 'warning', A({ claimantZip: '122070001' }), A({ claimantZip: '1220' })],
  ['uds.name.punctuation', 'warning', A({ insuredName1: 'ACME, INC.', insuredName2: '' }), A({ insuredName1: "O'DAY" })],
  ['uds.coverage.unspecific', 'warning', B({ coverageCode: '605100' }), A({ coverageCode: '605100' })],
  ['uds.reserve.negative', 'warning', A({ transactionAmount: 0 }), A({ transactionAmount: -1 })],
  ['uds.reserve.closed', 'record', E({}), E({ transactionAmount: 1 })],
  ['uds.policy.term', 'warning', A({ policyExpirationDate: '1901-01-01' }), A({ policyExpirationDate: '2017-02-28' })],
  ['uds.loss.outside-term', 'warning', A({ dateOfLoss: '2018-03-01' }), A({ dateOfLoss: '2018-03-02' })],
  ['uds.loss.reported-early', 'warning', A({ claimReportDate: '2017-06-15' }), A({ claimReportDate: '2017-06-14' })],
  ['uds.claimant.birth-date', 'warning', A({ claimantBirthDate: '' }), A({ coverageCode: '785005', claimantBirthDate: '' })],
  ['uds.claimant.tax-id', 'warning', A(ssn), A({ claimantId: '900221111' })],
  ['uds.wcio.unlisted', 'warning', A({ coverageCode: '965005', wcioNatureOfInjury: '83', wcioCause: '83' }), A({ coverageCode: '965005', wcioNatureOfInjury: '84' })],
  ['uds.wcio.missing', 'warning', A({ coverageCode: '965005' }), A({ coverageCode: '965005', wcioAct: '' })],
  ['uds.wcio.unexpected', 'warning', C({ coverageCode: '965005', wcioAct: '01' }), A({ wcioAct: '01' })],
  ['uds.claim.duplicate', 'record', A({}, { coverageCode: '635010' }, { claimNumber: ' 13456' }), A({}, {})],
  ['uds.claim.second-policy', 'record', A({}, { claimantNumber: '2', policyNumber: '' }), A({}, { claimantNumber: '2', policyNumber: 'X' })],
  ['uds.claim.long-conflict', 'record', A({ longClaimNumber: LONG }, { claimantNumber: '2', longClaimNumber: LONG }), A({ longClaimNumber: LONG }, { claimNumber: '2', longClaimNumber: LONG })],
  ['uds.claimant.shared-id', 'warning', A(ssn, { ...ssn, coverageCode: '635010' }), A(ssn, { ...ssn, claimantNumber: '4' })],
  ['uds.premium.mixed', 'batch', B({}, { policyNumber: '2', transactionCode: '835' }), B({}, { policyNumber: '2', transactionCode: '800' })],
  ['uds.premium.audit', 'record', B({ transactionCode: '800' }), B({ finalAuditIndicator: 'Y' })],
  ['uds.premium.subject-to-audit', 'record', B({ transactionCode: '800', cancellationCode: '5' }), B({ cancellationCode: '5' })],
  ['uds.premium.default-date', 'record', B({ transactionCode: '800', cancellationDate: '' }), B({ cancellationDate: '' })],
  ['uds.premium.cancellation', 'warning', B({ cancellationDate: '2018-03-01' }), B({ cancellationDate: '2018-03-02', cancellationCode: '9' })],
  ['uds.premium.negative', 'warning', B({ transactionCode: '835', returnPremiumAmount: -1 }), B({ returnPremiumAmount: -1 })],
  ['uds.premium.duplicate', 'warning', B({}, { claimantNumber: '2' }), B({}, {})],
  ['uds.coverage.high-level', 'batch', C({ transactionCode: '820' }), C({ coverageCode: '515200' })],
  ['uds.transaction.period', 'record', C({ transactionDate: '2018-05-31' }), C({ transactionDate: '2018-06-01' })],
  ['uds.snapshot.date', 'record', C(), C({ transactionCode: '130', transactionDate: '2018-05-30' })],
  ['uds.amount.sign', 'record', C({ transactionCode: '091' }), C({ transactionCode: '090', transactionAmount: 1 })],
  ['uds.amount.sign', 'record', C({ transactionCode: '840', transactionAmount: -1 }), C({ transactionCode: '610', transactionAmount: -1 })],
  ['uds.comment.reversal', 'warning', C({ transactionAmount: -1, transactionComment: 'VOID' }), C({ transactionAmount: -1 })],
  ['uds.comment.reversal', 'warning', C({ transactionCode: '530', transactionAmount: 1, recoveryCode: 'Y' }), C({ transactionCode: '530', transactionAmount: 1 })],
  ['uds.recovery.type', 'warning', C({ recoveryCode: '0' }), C({ transactionCode: '530', recoveryCode: '0' })],
  ['uds.expense.pre-2005', 'warning', C({ transactionCode: '410' }), C({ transactionCode: '410', expenseCode: '99' })],
  ['uds.snapshot.duplicate', 'record', C({ transactionCode: '130', claimantNumber: '2' }), C({ transactionCode: '130' })],
  ['uds.snapshot.missing', 'warning', bareC({ transactionCode: '320' }), bareC({}, snapshots[0])],
  ['uds.snapshot.closed', 'warning', bareC({ transactionCode: '030' }, ...zeroSnapshots), C({ transactionCode: '030' })],
  ['uds.check.reference', 'warning', C({ checkNumber: 'W-77' }), C({ checkNumber: 'ACH' })],
  ['uds.service.order', 'warning', G({ serviceFromDate: '2017-07-01', serviceThroughDate: '2017-07-01' }), G({ serviceFromDate: '2017-07-02', serviceThroughDate: '2017-07-01' })],
  ['uds.service.missing', 'warning', G({ coverageCode: '965005' }), G({ coverageCode: '965005', serviceThroughDate: '' })],
  ['uds.note.duplicate', 'record', F({}, { entryDate: '2017-07-02' }), F({}, {})],
  ['uds.note.gap', 'warning', F({ noteLine: 2 }, {}), F({ noteLine: 3 }, {})],
  ['uds.image.no-id', 'warning', I({}, {}), I({ documentId: '' })],
  ['uds.image.path', 'warning', I({ documentPath: '' }), I({ documentPath: 'Images/x/' })],
  ['uds.image.type', 'warning', I({ documentFilename: 'a.tiff', fileType: 'TIF' }), I({ fileType: 'TIF' })],
  ['uds.image.repeated-page', 'warning', I({ documentPage: 1 }, { documentPage: 2 }), I({ documentPage: 1 }, { documentPage: 1 })],
  ['uds.medicare.layout', 'warning', M({ section111Data: 'NGCE mixed Case' }), M({ section111Data: 'XXXX' })],
];

/** Rules that can't be broken alone, and what comes with them. */
const companions: Record<string, string[]> = {
  'uds.trailer.unproven': ['uds.amount.invalid'],
  'uds.text.ambiguous': ['uds.text.accents', 'uds.text.spaces'],
};

describe.each(cases)('%s (%s)', (code, outcome, passing, failing) => {
  it('passes', async () => expect(await check(passing)).toMatchObject({ status: 'accepted', findings: [] }));

  it('fails', async () => {
    const verdict = await check(failing);
    const { total, rejected } = verdict.records;
    expect(codesOf(verdict)).toEqual([code, ...(companions[code] ?? [])].sort());
    expect(rejected).toBe({ batch: total, record: 1, warning: 0 }[outcome]);
    expect(verdict.status === 'accepted').toBe(outcome === 'warning');
  });
});

describe('the catalogue', () => {
  const zipCodes = [imageMissing, imageUnlisted, imageZipDamaged].map((rule) => rule.code);

  it('has a case for each rule that a file alone can break, and no code twice', () => {
    expect(udsRules.map((rule) => rule.code).sort()).toEqual(
      [...new Set(cases.map(([code]) => code)), ...zipCodes].sort(),
    );
  });

  it('gives each rule a source, a summary and advice', () => {
    const lacking = udsRules.filter(
      (rule) => !/^(UDS manual \S+|Claimwire$)/.test(rule.source) || !rule.summary || !rule.advice,
    );
    expect(lacking).toEqual([]);
  });

  it("lists the ZIP's edits as skipped for an index alone", async () => {
    expect((await check(I({}))).skipped.map((edit) => edit.code)).toEqual(zipCodes);
  });
});
