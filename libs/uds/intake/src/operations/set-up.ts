import { Findings, Refusal } from '@claimwire/findings';
import type { Arguments, Instruction, InstructionContext, Parameter } from '@claimwire/standard';
import {
  claimAccount,
  claimRecord,
  describeAccount,
  numberIn,
  OWN_MARK,
  ownAccount,
  policyAccount,
  valueIn,
  aliasRecord,
  claimNamed,
  findClaims,
  sortable,
  estateOf,
  noteRows,
  ORIGIN_LENGTH,
  claimOption,
  estateOption,
  inEstate,
  requireCode,
  type Estate,
} from '@claimwire/uds-claims';
import { detailOf, beginJudging, type Judging } from '@claimwire/uds-ledger';
import { claimNote, coverageTable, stateTable, udsLine, UNKNOWN_DATE } from '@claimwire/uds-records';
import { attachmentKinds } from '../admit-attachments';
import { adoptedReserve, arrivalRecord } from '../admit-claims';
import { retryHeldRecords } from '../retry';
import { allSetUps, completeMerge, setUpRecord, type SetUp } from '../set-ups';

const text = (name: string, description: string, more: Partial<Parameter> = {}): Parameter => ({
  name,
  type: 'text',
  description,
  ...more,
});
const shortNumber = { form: [/^[ -~]{1,20}$/, 'at most 20 plain characters'] } as const;
const fundNumber = text('number', "the fund's own number for the claim", { required: true, ...shortNumber });

const address = (who: 'insured' | 'claimant'): Parameter[] => [
  text(`${who}Address`, `the ${who}'s street address`),
  text(`${who}City`, `the ${who}'s city`),
  text(`${who}State`, `the ${who}'s state (default: the fund's)`, { upperCase: true }),
  text(`${who}Zip`, `the ${who}'s ZIP code`),
];

async function judgingFor({ book, batchId }: InstructionContext, estate: Estate): Promise<Judging> {
  return beginJudging(book, estate, batchId, new Findings(book.severities));
}

/** The A or B record that the receiver would have sent. */
function standIn(estate: Estate, args: Arguments): string {
  const given = args as Record<string, string | undefined>;
  const state = estate.us.slice(0, 2);
  const values = {
    ...{
      naic: estate.naic,
      locationState: state,
      locationCode: estate.us.slice(2),
      coverageCode: given.coverage,
      policyNumber: given.policy,
    },
    ...{ insuredName1: given.insured, insuredAddress1: given.insuredAddress, insuredCity: given.insuredCity },
    ...{ insuredState: given.insuredState ?? state, insuredZip: given.insuredZip?.replace('-', '') },
    ...{
      claimantNumber: String(args.claimant ?? 1),
      claimantName1: given.claimantName ?? given.insured,
      claimantAddress1: given.claimantAddress,
    },
    ...{
      claimantCity: given.claimantCity,
      claimantState: given.claimantState ?? state,
      claimantZip: given.claimantZip?.replace('-', ''),
    },
    ...{ policyEffectiveDate: given.policyFrom, policyExpirationDate: given.policyThrough },
  };
  return args.premium
    ? udsLine('B', {
        ...values,
        dateOfLoss: estate.liquidated,
        cancellationDate: given.lossDate,
        transactionCode: '800',
        finalAuditIndicator: 'Y',
      })
    : udsLine('A', { ...values, claimNumber: given.number, dateOfLoss: given.lossDate, transactionAmount: 0 });
}

const setUp: Instruction = {
  kind: 'instruction',
  command: 'claim setup',
  summary: 'Open a claim that reached the fund before the receiver sent it, or add a claimant or coverage to one',
  role: 'operator',
  parameters: [
    estateOption,
    {
      ...fundNumber,
      required: false,
      description: "the fund's own number for a new claim, or the number of the claim to add to",
    },
    { name: 'premium', type: 'flag', description: 'an unearned premium claim, which goes by its policy number' },
    text('coverage', 'the coverage code', { required: true, form: [/^\d{6}$/, 'six digits'] }),
    { name: 'lossDate', type: 'date', description: 'the date of loss, or for unearned premium the cancellation date' },
    text('policy', 'the policy number', shortNumber),
    text('claim', "the insolvent company's claim number, if it is known"),
    text('insured', "the insured's name"),
    ...address('insured'),
    { name: 'claimant', type: 'integer', description: "the claimant's number (default 1)" },
    text('claimantName', "the claimant's name (default: the insured's)"),
    ...address('claimant'),
    { name: 'policyFrom', type: 'date', description: "the policy's effective date" },
    { name: 'policyThrough', type: 'date', description: "the policy's expiration date" },
  ],
  book: inEstate,
  async run(context) {
    const { book, args, reference, today } = context;
    const estate = await estateOf(book, 'fund');
    const given = args as Record<string, string | undefined>;
    const number = args.premium ? given.policy : given.number;
    if (!number)
      throw new Refusal(
        args.premium
          ? '--policy is needed for an unearned premium claim.'
          : "--number is needed: the fund's own number for the claim.",
      );
    if (args.claimant === 0) throw new Refusal('--claimant counts from 1.');
    await requireCode(reference, coverageTable, 'coverage', given.coverage as string);
    for (const name of ['insuredState', 'claimantState'])
      if (given[name]) await requireCode(reference, stateTable, name, given[name]);

    const name = args.premium ? policyAccount(number) : claimAccount(number);
    const known = await findClaims(book.records, [name, claimAccount(given.claim ?? '')]);
    const claim = known.get(name);
    if (!claim && known.size > 0)
      throw new Refusal(`Claim ${given.claim} is in the estate already. To add a claimant to it, give it as --number.`);
    if (!claim && !args.premium && !given.lossDate) throw new Refusal('--loss-date is needed for a new claim.');
    const inherited = claim && {
      number: claim.number,
      policy: claim.policy,
      insured: valueIn(claim.lead, 'insuredName1'),
      lossDate: valueIn(claim.lead, 'dateOfLoss'),
    };
    const record = claimRecord(
      claim?.account ?? (args.premium ? name : ownAccount(number)),
      standIn(estate, { ...args, ...inherited }),
      0,
      OWN_MARK,
    );
    if (claim?.parts.has(record.key.slice(0, 11)))
      throw new Refusal(`${describeAccount(name)} has that claimant and coverage already.`);

    const judging = await judgingFor(context, estate);
    const earlier = (await allSetUps(book)).find(({ account }) => account === record.owner);
    const facts = {
      policy: given.policy,
      dateOfLoss: given.lossDate ?? UNKNOWN_DATE,
      claim: earlier ? given.claim : (claim?.number ?? given.claim),
    };
    await book.records.put([
      record,
      arrivalRecord(judging),
      setUpRecord({ account: record.owner, ...facts, ...earlier, requested: today, merged: false }),
    ]);
    if (!claim && !args.premium) await book.records.put([aliasRecord(name, record.owner)]);
    await retryHeldRecords(judging);
    const { released } = judging.dispositions.retried;
    const next = `Send the receiver its coding sheet: claimwire claim sheet --estate ${estate.naic} --claim ${number}`;
    return {
      data: { claim: number, released },
      text: `${describeAccount(name)} is set up.${released > 0 ? ` Held rows now posted: ${released}.` : ''} ${next}`,
    };
  },
};

const merge: Instruction = {
  kind: 'instruction',
  command: 'claim merge',
  summary: "Say which of the receiver's claims is the one that the fund set up",
  role: 'operator',
  parameters: [
    estateOption,
    fundNumber,
    { ...claimOption, description: "the insolvent company's claim number, whether or not its A record has come" },
  ],
  book: inEstate,
  async run(context) {
    const { book, args } = context;
    const estate = await estateOf(book, 'fund');
    const own = (await allSetUps(book)).find(({ account }) => account === ownAccount(args.number as string));
    if (!own) throw new Refusal(`The fund has set up no claim ${args.number}.`);
    if (own.merged) throw new Refusal(`Claim ${args.number} is the receiver's claim ${own.claim} already.`);
    const sent = (await findClaims(book.records, [claimAccount(args.claim as string)])).get(
      claimAccount(args.claim as string),
    );
    if (sent?.account.startsWith('own:'))
      throw new Refusal(`Claim ${args.claim} is the one that the fund set up as ${numberIn(sent.account)}.`);
    if (sent) await absorb(await judgingFor(context, estate), { ...own, claim: sent.number }, sent.account);
    else await book.records.put([setUpRecord({ ...own, claim: args.claim as string })]);
    const when = sent ? 'are now one' : 'will be one when its A record comes';
    return {
      data: { merged: sent !== undefined },
      text: `The fund's claim ${args.number} and the receiver's claim ${args.claim} ${when}.`,
    };
  },
};

/** The journal can't move, so the receiver's records move to the account that has the fund's entries. */
async function absorb(judging: Judging, own: SetUp, account: string): Promise<void> {
  const { book } = judging;
  const entries = await book.journal.find([account]);
  const lastLevels = new Map(entries.map((entry) => [entry.part, entry.cents]));
  if (
    entries.some((entry) => !detailOf(entry).adopted) ||
    (judging.reported && [...lastLevels.values()].some((cents) => cents > 0))
  ) {
    throw new Refusal(
      `${describeAccount(account)} has entries of its own, so the two can't be made one. Reverse and close one of them instead.`,
    );
  }
  for (const kind of ['claim', ...Object.values(attachmentKinds)]) {
    const records = await book.records.find(kind, [account]);
    await book.records.remove(records);
    await book.records.put(records.map((record) => ({ ...record, owner: own.account })));
    const long = kind === 'claim' ? valueIn(records[0].data, 'longClaimNumber') : '';
    if (long) await book.records.put([aliasRecord(claimAccount(long), own.account)]);
  }
  const adopted = [...lastLevels].flatMap(([key, cents]) => [
    adoptedReserve(judging, { owner: account, key, line: 0 }, 0),
    adoptedReserve(judging, { owner: own.account, key, line: 0 }, cents),
  ]);
  await book.post(adopted);
  await completeMerge(judging, [own]);
}

const addNote: Instruction = {
  kind: 'instruction',
  command: 'note add',
  summary: "Add the fund's own note to a claim",
  role: 'submitter',
  parameters: [
    estateOption,
    claimOption,
    text('text', 'the note', { required: true }),
    { name: 'claimant', type: 'integer', description: 'the claimant that it is about (default: the whole claim)' },
  ],
  book: inEstate,
  async run({ book, args, today, batchId }) {
    const estate = await estateOf(book, 'fund');
    const claim = await claimNamed(book, estate, args.claim as string);
    if (claim.premium) throw new Refusal('UDS has notes only on loss claims.');
    const shared = {
      naic: estate.naic,
      claimNumber: claim.number,
      claimantNumber: String(args.claimant ?? 0),
      entryDate: today,
      noteId: 1,
    };
    const origin = `${estate.naic}F${estate.us}`.padEnd(ORIGIN_LENGTH);
    const lines = noteRows(args.text as string).map((entryText, at) =>
      claimNote.write({ ...shared, noteLine: at + 1, entryText }),
    );
    await book.records.add(
      lines.map((line, at) => ({
        kind: 'note',
        owner: claim.account,
        key: sortable(batchId) + sortable(at),
        line: 0,
        data: origin + line,
      })),
    );
    return { data: { claim: claim.number }, text: `Noted on claim ${claim.number}.` };
  },
};

export const claimInstructions = [setUp, merge, addNote];
