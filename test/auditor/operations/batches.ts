// The receiver's files of each type, and their replacements. Each goes to the fund, and into the receiver's own books.
import { sampleFile } from '@claimwire/uds-records';
import { zipOf } from '../../../libs/uds/estate/test/office';
import { agree } from '../agree';
import { AMOUNTS, CLOSED_CLAIMS, OPEN_CLAIMS, POLICIES } from '../cast';
import type { Dice } from '../dice';
import {
  claimKey,
  highLevelOf,
  leftOpenIf,
  partKey,
  unique,
  type Batch,
  type Books,
  type ClaimRecord,
} from '../ledger/books';
import { mergeOnArrival, refitClaimants } from '../ledger/merges';
import { adopt, dropUnused, heldRecords, sentFor, standing, takeBatch } from '../ledger/register';
import type { Operation } from './operation';

function makeRecords(dice: Dice, books: Books, type: Batch['type']): ClaimRecord[] {
  const priced = (record: ClaimRecord) => ({ ...record, cents: dice.pick(AMOUNTS) });
  if (type === 'E') return dice.some(CLOSED_CLAIMS, 0.8);
  if (type === 'A') {
    const records = dice.some(OPEN_CLAIMS, books.batches.length === 0 ? 0.7 : 0.5).map(priced);
    for (const record of dice.some(records, 0.15)) record.coverage = highLevelOf(record.coverage);
    return records.filter(
      (record, at) =>
        records.findIndex((other) => other.claim === record.claim && partKey(other) === partKey(record)) === at,
    );
  }
  if (type === 'B') {
    const code = standing(books, 'B').length > 0 && dice.chance(0.6) ? '835' : '815';
    const certified = POLICIES.filter((policy) => code === '815' || sentFor(books, claimKey(policy)).length > 0);
    return dice.some(certified, 0.7).map((record) => ({ ...priced(record), code }));
  }
  const earlier = dice.some(standing(books, type), type === 'G' ? 0.8 : 0).map(({ record }) => record);
  const fresh = dice.times(1, 2, () => {
    const { claim, policy, insured, claimant, coverage } = dice.pick([
      ...OPEN_CLAIMS,
      ...OPEN_CLAIMS.slice(0, 3),
      ...CLOSED_CLAIMS,
      ...standing(books, 'AE').flatMap(({ record }) => [record, record, record]),
    ]);
    const record = { claim, policy, insured, claimant, coverage, check: String(dice.fresh()) };
    return type === 'G' ? { ...priced(record), code: dice.pick(['310', '310', '320', '410']) } : record;
  });
  return [...earlier, ...fresh];
}

function valuesOf(
  type: Batch['type'],
  { claim, policy, lossDate, insured, claimant, name, coverage, cents, code, check }: ClaimRecord,
) {
  const ids = {
    claimNumber: claim ?? '',
    policyNumber: policy,
    claimantNumber: String(claimant).padStart(5, '0'),
    coverageCode: coverage,
  };
  const names = { insuredName1: insured, insuredName2: '', claimantName1: name ?? insured, claimantName2: '' };
  return {
    A: { ...ids, ...names, dateOfLoss: lossDate, transactionAmount: cents },
    E: { ...ids, ...names, dateOfLoss: lossDate },
    B: { ...ids, ...names, transactionCode: code, returnPremiumAmount: cents },
    G: { ...ids, ...names, transactionCode: code, checkAmount: cents, checkNumber: check },
    F: { ...ids, noteId: Number(check) },
    I: { ...ids, ...names, documentId: check, documentPath: '\\Images\\', documentFilename: `${check}.pdf` },
    M: { ...ids, section111Data: `NGCD${check}` },
  }[type];
}

export const batch: Operation<Batch, { held: number }> = {
  weight: 12,
  at: ['fund', 'receiver'],
  freesRows: true,

  make(dice, books) {
    // Notes, images and Medicare records are seldom sent, so they are the first to be replaced.
    const rare = books.batches.filter(({ type }) => 'FIM'.includes(type));
    const old = dice.maybe(0.7, dice.pick(rare)) ?? dice.maybe(0.35, dice.pick(books.batches));
    const hasClaims = standing(books, 'A').length > 0;
    const type =
      old?.type ??
      dice.weighted({
        A: hasClaims ? 8 : 80,
        B: 5,
        E: 2,
        G: standing(books, 'G').length > 0 ? 20 : 8,
        F: 1,
        I: 1,
        M: 1,
      });
    const records = makeRecords(dice, books, type);
    if (records.length === 0) return undefined;
    return { type, number: old?.number ?? books.batches.length + 1, replacement: old && true, records };
  },

  predict(books, { type, number, replacement, records }) {
    const merged = books.setUps.flatMap(({ merged }) => merged?.into ?? []);
    const before = merged.map((claim) => sentFor(books, claim));
    takeBatch(books, { type, number, replacement, records });
    merged.forEach((claim, at) => refitClaimants(books, claim, before[at]));
    const medicare = standing(books, 'M').map(({ key, record }) => `${key} ${record.claimant}`);
    leftOpenIf(unique(medicare).length < medicare.length, 'two Medicare records for one claimant');
    for (const { key, record } of standing(books, 'B')) {
      const certified = sentFor(books, key).some(
        ({ code, claimant }) => code === '815' && claimant === record.claimant,
      );
      leftOpenIf(!certified, 'an 835 with no 815');
    }
    for (const claim of 'AE'.includes(type) ? unique(records.map(claimKey)) : []) dropUnused(books, claim);
    adopt(books);
    if ('AE'.includes(type)) mergeOnArrival(books, unique(records.map(claimKey)));
    leftOpenIf(
      books.setUps.some(({ number, merged }) => merged && merged.into !== number && sentFor(books, number).length > 0),
      'a claim comes under the number of a set-up that is merged with another',
    );
    return { held: heldRecords(books).filter(({ file }) => file === books.batches.length - 1).length };
  },

  async perform(offices, { type, number, replacement = false, records }, { held }, { today }) {
    const header = { batchNumber: number, replacement, preparedDate: today, recipient: offices.fund.us };
    const file = sampleFile(type, records.map((record) => valuesOf(type, record)) as never, header);
    const images =
      type === 'I' && (await zipOf(Object.fromEntries(records.map(({ check }) => [`Images/${check}.pdf`, '%PDF-']))));
    const zip = images && { name: file.name.replace('.txt', '.zip'), content: images };
    offices.fromReceiver.push(...(zip ? [zip] : []), file);
    for (const office of [offices.fund, offices.receiver]) {
      if (zip) await office.submit(zip.name, zip.content);
      const verdict = await offices.send(office, file, replacement);
      const total = records.length;
      if (office === offices.receiver)
        agree("The receiver's own records that it rejects", verdict.records.rejected, 0, verdict.findings);
      else
        agree(
          "A batch's records at the fund",
          verdict.records,
          { total, accepted: total - held, rejected: 0, held },
          verdict.findings,
        );
    }
  },
};
