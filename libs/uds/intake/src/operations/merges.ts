import { Refusal } from '@claimwire/findings';
import { countOf, type Book, type Instruction } from '@claimwire/standard';
import {
  aliasRecord,
  allSetUps,
  claimAccount,
  claimOption,
  estateOf,
  estateOption,
  findClaims,
  inEstate,
  isOwnAccount,
  isStandIn,
  loadClaims,
  ownNumberOf,
  reason,
  setUpRecord,
  type Claim,
  type SetUp,
} from '@claimwire/uds-claims';
import type { Judging } from '@claimwire/uds-ledger';
import { openClaim } from '@claimwire/uds-records';
import { retryHeld } from '../retry';
import { isFormerMerge, unmergeFormer } from '../set-ups/former-merge';
import { mergeSetUp, unmergeSetUp, useOf } from '../set-ups/merge';
import { fitOf, renumberings } from '../set-ups/set-up-matching';
import { followers, fundNumber, judgingFor, shortNumber, text } from './instruction';

async function setUpNamed(book: Book, number: string): Promise<[SetUp, Claim]> {
  const setUp = (await allSetUps(book)).find((each) => isOwnAccount(each.account) && ownNumberOf(each) === number);
  if (!setUp) throw new Refusal(`The fund has set up no claim ${number}.`);
  return [setUp, await claimAt(book, setUp.account)];
}

const claimAt = async (book: Book, account: string): Promise<Claim> =>
  (await loadClaims(book.records, [account])).get(account) as Claim;

function claimantsGiven(pairs: string | undefined, own: Claim): Record<string, string> | undefined {
  const given = pairs?.split(',').map((pair) => pair.split('=').map((number) => number.trim().padStart(5, '0')));
  const stranger = given?.find(([ours]) => !own.recordFor(ours));
  if (stranger) throw new Refusal(`--claimants: the fund's claim has no claimant ${Number(stranger[0])}.`);
  return given && Object.fromEntries(given);
}

const merge: Instruction = {
  kind: 'instruction',
  command: 'claim merge',
  summary: "Say which of the receiver's claims is the one that the fund set up",
  role: 'operator',
  parameters: [
    estateOption,
    fundNumber,
    { ...claimOption, description: "the insolvent company's claim number, whether or not its A record has come" },
    text('claimants', "each of the fund's claimant numbers with the receiver's, where names don't tell", {
      form: [/^0*[1-9]\d{0,4}=0*[1-9]\d{0,4}(, ?0*[1-9]\d{0,4}=0*[1-9]\d{0,4})*$/, 'pairs such as 1=2,2=3'],
    }),
    {
      name: 'anyway',
      type: 'flag',
      description: 'merge even if the insured, and the policy or the date of loss, differ',
    },
  ],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const judging = await judgingFor(context, await estateOf(book, 'fund'));
    const [before, own] = await setUpNamed(book, args.number as string);
    if (before.merged) throw new Refusal(`Claim ${args.number} is the receiver's claim ${before.claim} already.`);
    const name = claimAccount(args.claim as string);
    const found = (await findClaims(book.records, [name])).get(name);
    const sent = found?.account === own.account ? undefined : found;
    const other =
      sent &&
      (await allSetUps(book)).find(
        (each) => isOwnAccount(each.account) && (each.into ?? each.account) === sent.account,
      );
    if (other) throw new Refusal(`Claim ${args.claim} is the one that the fund set up as ${ownNumberOf(other)}.`);
    const setUp = {
      ...before,
      claim: args.claim as string,
      claimants: claimantsGiven(args.claimants as string | undefined, own),
      anyway: args.anyway as boolean | undefined,
      apart: undefined,
    };
    if (!sent) await book.records.put([setUpRecord(setUp)]);
    const remarks = sent ? await mergeNow(judging, setUp, own, sent) : [];
    await retryHeld(judging);
    const { merged = false } = (await setUpNamed(book, args.number as string))[0];
    const obstacle = [...judging.dispositions.fates.values()].find((fate) =>
      fate.reason?.includes(`claim ${args.number} of its own`),
    );
    if (obstacle && args.claim === args.number) throw new Refusal(`${obstacle.reason} ${CURES}`);
    const when = merged ? 'are now one' : 'will be one when its A record comes';
    const others = followers(judging);
    return {
      data: { merged, ...others.data },
      text:
        [`The fund's claim ${args.number} and the receiver's claim ${args.claim} ${when}.`, ...remarks].join(' ') +
        others.text,
    };
  },
};

const CURES = 'If they are one claim all the same, add --anyway, or say who is who with --claimants.';

async function mergeNow(judging: Judging, setUp: SetUp, own: Claim, sent: Claim): Promise<string[]> {
  const { obstacle, numbers, likeness } = fitOf(setUp, own, sent.rows, true);
  if (obstacle) throw new Refusal(`Claims ${own.number} and ${sent.number} were not merged: ${obstacle}. ${CURES}`);
  const { inUse, closed } = await useOf(judging.book, [own, sent]);
  if (closed)
    throw new Refusal(
      `Both claims have entries, and only ${closed.number} is closed. Reopen it, or close the other, first.`,
    );
  await mergeSetUp(judging, setUp, [own, sent], numbers);
  return [
    ...(likeness.differing.length > 0 ? [`They differ in ${likeness.differences}.`] : []),
    ...renumberings(numbers),
    ...(inUse ? ['Both had entries, so check the reserves with "claimwire claim show".'] : []),
  ];
}

const unmerge: Instruction = {
  kind: 'instruction',
  command: 'claim unmerge',
  summary: "Part a claim that the fund set up from the receiver's claim that it was merged with",
  role: 'operator',
  parameters: [estateOption, fundNumber, reason],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const judging = await judgingFor(context, await estateOf(book, 'fund'));
    const [setUp, own] = await setUpNamed(book, args.number as string);
    if (!setUp.claim) throw new Refusal(`Claim ${args.number} has not been merged.`);
    if (!setUp.merged) {
      await book.records.put([setUpRecord({ ...setUp, claim: undefined, claimants: undefined, anyway: undefined })]);
      return { data: { entries: 0 }, text: `Claim ${args.number} will no longer be merged with claim ${setUp.claim}.` };
    }
    if (setUp.claim === ownNumberOf(setUp))
      throw new Refusal(
        `Both would be claim ${setUp.claim}. Give the fund's another number first, with "claimwire claim renumber".`,
      );
    const { entries, reported } = isFormerMerge(setUp)
      ? await unmergeFormer(judging, setUp, own, args.reason as string)
      : await unmergeSetUp(judging, setUp, [own, await claimAt(book, setUp.into as string)], args.reason as string);
    await renumberStandIns(judging, await claimAt(book, own.account), ownNumberOf(setUp));
    await retryHeld(judging);
    const others = followers(judging);
    const what = isFormerMerge(setUp)
      ? "All the fund's entries stay with its own."
      : `${countOf(entries, 'entry', 'entries')} went back.`;
    const next = reported && entries > 0 ? ' The next report moves the money that the receiver has on its claim.' : '';
    return {
      data: { entries, ...others.data },
      text: `The fund's claim ${args.number} and the receiver's claim ${setUp.claim} are two again. ${what}${next}${others.text}`,
    };
  },
};

async function renumberStandIns({ book }: Judging, own: Claim, number: string): Promise<void> {
  const { claimNumber } = openClaim.fields;
  const renumbered = (line: string): string =>
    line.slice(0, claimNumber.start) + claimNumber.write(number) + line.slice(claimNumber.start + claimNumber.length);
  await book.records.put(own.rows.filter(isStandIn).map((row) => ({ ...row, data: renumbered(row.data) })));
}

const renumber: Instruction = {
  kind: 'instruction',
  command: 'claim renumber',
  summary: 'Give another number to a claim that the fund set up, because the receiver has used its number',
  role: 'operator',
  parameters: [estateOption, fundNumber, text('to', 'its new number', { required: true, ...shortNumber })],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const judging = await judgingFor(context, await estateOf(book, 'fund'));
    const [setUp, own] = await setUpNamed(book, args.number as string);
    const [number, name] = [args.to as string, claimAccount(args.to as string)];
    if ((await findClaims(book.records, [name])).size > 0)
      throw new Refusal(`Claim ${number} is in the estate already.`);
    // Format 1 knows a merged claim's own number, too, only by this alias.
    if (!isFormerMerge(setUp) || setUp.claim !== args.number)
      await book.records.remove([aliasRecord(claimAccount(args.number as string), '')], { forget: true });
    await book.records.put([
      aliasRecord(name, setUp.into ?? setUp.account),
      setUpRecord({ ...setUp, number, renumberedAfter: judging.reported }),
    ]);
    await renumberStandIns(judging, own, number);
    await retryHeld(judging);
    const others = followers(judging);
    return {
      data: { claim: number, ...others.data },
      text: `The fund's claim ${args.number} is now ${number}.${others.text}`,
    };
  },
};

export const mergeInstructions = [merge, unmerge, renumber];
