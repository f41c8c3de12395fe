import {
  aliasRecord,
  claimAccount,
  isStandIn,
  ORIGIN_LENGTH,
  senderIn,
  valueIn,
  type Claim,
  type SetUp,
} from '@claimwire/uds-claims';
import { detailOf, moveOf, standingEntries, type Judging } from '@claimwire/uds-ledger';
import { attachmentKinds } from '../admit-attachments';
import { arrivalRecord } from '../arrivals';
import { noteOn, noteParted, type Parting } from './merge';

/** Format 1 merged by moving the receiver's records to the set-up's account, where later ones must still go. */
export const isFormerMerge = (setUp: SetUp): boolean =>
  setUp.merged === true && !setUp.into && setUp.account.startsWith('own:');

/** Takes such a merge back. It kept no note of which number a row gave, so all the fund's entries stay with the set-up. */
export async function unmergeFormer(judging: Judging, setUp: SetUp, claim: Claim, reason: string): Promise<Parting> {
  const { book, estate } = judging;
  const account = claimAccount(claim.number);
  const sent = claim.rows.filter((row) => !isStandIn(row));
  const standIns = new Map(
    (await book.records.history('claim', [claim.account])).filter(isStandIn).map((row) => [row.key, row]),
  );
  await book.records.remove(sent);
  await book.records.put([...sent.map((row) => ({ ...row, owner: account })), ...standIns.values()]);
  for (const kind of Object.values(attachmentKinds)) {
    const theirs = (await book.records.find(kind, [claim.account])).filter(
      ({ data }) => senderIn(data.slice(0, ORIGIN_LENGTH)) !== estate.us,
    );
    await book.records.remove(theirs);
    await book.records.put(theirs.map((record) => ({ ...record, owner: account })));
  }
  const long = valueIn(claim.lead, 'longClaimNumber');
  await book.records.remove([aliasRecord(account, '')], { forget: true });
  await book.records.put(long ? [aliasRecord(claimAccount(long), account)] : [], { forget: true });
  await book.records.put(
    [...new Set(sent.map(({ batchId }) => batchId))].map((source) => arrivalRecord(judging, source)),
    { forget: true },
  );
  const adopted = standingEntries(await book.journal.find([claim.account])).filter((entry) => detailOf(entry).adopted);
  await book.post([
    ...adopted.flatMap((entry) => moveOf(judging, entry, { account, quiet: true })),
    noteOn(judging, claim.account, 'memo', { reason: `Parted from claim ${claim.number}: ${reason}` }),
  ]);
  await noteParted(judging, setUp, account);
  return { entries: 0, reported: false };
}
