import { Refusal } from '@claimwire/findings';
import type { Arguments, Book, Instruction, Parameter } from '@claimwire/standard';
import {
  aliasRecord,
  allSetUps,
  claimAccount,
  claimNamed,
  claimOption,
  claimRecord,
  describeAccount,
  estateOf,
  estateOption,
  factsIn,
  findClaims,
  inEstate,
  isKnownPolicy,
  Likeness,
  loadClaims,
  NO_POLICY,
  noteRows,
  numberIn,
  ORIGIN_LENGTH,
  OWN_MARK,
  ownAccount,
  policyAccount,
  Policyholders,
  requireCode,
  setUpRecord,
  sortable,
  valueIn,
  type Estate,
} from '@claimwire/uds-claims';
import { claimNote, coverageTable, stateTable, udsLine, UNKNOWN_DATE } from '@claimwire/uds-records';
import { arrivalRecord } from '../arrivals';
import { retryHeld } from '../retry';
import { isFormerMerge } from '../set-ups/former-merge';
import { fundNumber, judgingFor, shortNumber, text } from './instruction';

const address = (who: 'insured' | 'claimant'): Parameter[] => [
  text(`${who}Address`, `the ${who}'s street address`),
  text(`${who}City`, `the ${who}'s city`),
  text(`${who}State`, `the ${who}'s state (default: the fund's)`, { upperCase: true }),
  text(`${who}Zip`, `the ${who}'s ZIP code`),
];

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

async function policyholderAccount(book: Book, record: string): Promise<string> {
  const policyholders = await Policyholders.load(book.records);
  const [known, rival] = policyholders.holding(record).filter((account) => account !== NO_POLICY);
  return known && !rival ? known : policyholders.newAccount();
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
    { name: 'filed', type: 'date', description: 'the day on which it was filed, for the bar date (default: today)' },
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

    const unnumbered = args.premium && !isKnownPolicy(number);
    if (unnumbered && !given.insured)
      throw new Refusal('--insured is needed: with no policy number, nothing else tells whose claim it is.');
    const name = unnumbered
      ? await policyholderAccount(book, standIn(estate, args))
      : args.premium
        ? policyAccount(number)
        : claimAccount(number);
    const known = await findClaims(book.records, [name, claimAccount(given.claim ?? '')]);
    const claim = known.get(name);
    const facts = { policy: given.policy ?? '', dateOfLoss: given.lossDate ?? '', insured: given.insured ?? '' };
    const likeness = claim && !claim.premium && new Likeness(facts, factsIn(claim.lead));
    if (likeness && likeness.differing.length > 0)
      throw new Refusal(
        `${describeAccount(name)} is in the estate already, and differs in ${likeness.differences}. Give a new claim another number.`,
      );
    if (!claim && !args.premium && (await loadClaims(book.records, [ownAccount(number)])).size > 0)
      throw new Refusal(`The fund has used the number ${number} before. Give this claim another.`);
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
    const first = {
      policy: given.policy,
      dateOfLoss: given.lossDate ?? UNKNOWN_DATE,
      claim: earlier ? given.claim : (claim?.number ?? given.claim),
    };
    await book.records.put([
      record,
      arrivalRecord(judging),
      setUpRecord({
        account: record.owner,
        ...first,
        ...earlier,
        requested: today,
        filed: [given.filed, earlier?.filed, earlier?.requested].sort()[0],
        merged: earlier !== undefined && isFormerMerge(earlier),
      }),
    ]);
    if (!claim && !args.premium) await book.records.put([aliasRecord(name, record.owner)]);
    await retryHeld(judging);
    const { released } = judging.dispositions.retried;
    const next = `Send the receiver its coding sheet: claimwire claim sheet --estate ${estate.naic} --claim ${numberIn(name)}`;
    return {
      data: { claim: numberIn(name), released },
      text: `${describeAccount(name)} is set up.${released > 0 ? ` Held rows now posted: ${released}.` : ''} ${next}`,
    };
  },
};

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

export const claimInstructions = [setUp, addNote];
