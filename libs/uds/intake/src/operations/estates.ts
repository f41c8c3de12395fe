import { Refusal, severities, type Severity } from '@claimwire/findings';
import { displayCents, formatCents, parseCents, type Cents } from '@claimwire/money';
import {
  countOf,
  estateBook,
  textTable,
  type Arguments,
  type Book,
  type Instruction,
  type Outcome,
  type Parameter,
  type Query,
  type Reference,
} from '@claimwire/standard';
import {
  addFund,
  batchLog,
  estateOf,
  findEstate,
  fundsOf,
  inEstate,
  location,
  naicArgument,
  naicOf,
  requireCode,
  requireLocation,
  saveEstate,
  type Estate,
} from '@claimwire/uds-claims';
import { limitsChanged, reportedThrough } from '@claimwire/uds-ledger';
import { coverageTable } from '@claimwire/uds-records';
import { isDeepStrictEqual } from 'node:util';
import { estateRules } from '../rules';

const LIMITS = {
  cap: 'the statutory cap on a claim',
  deductible: 'the statutory deductible',
  premiumCap: "the cap on a policy's return premium, if it differs",
  premiumDeductible: "the deductible on a policy's return premium",
  compensationCap: "a cap on a workers' compensation claim",
  compensationDeductible: "a deductible on a workers' compensation claim",
} as const;
const limitNames = Object.keys(LIMITS) as (keyof typeof LIMITS)[];

const MAX_LOSS_DAYS = 3660;

const settings: Parameter[] = [
  { name: 'name', type: 'text', required: true, description: "the insolvent company's name" },
  { name: 'liquidated', type: 'date', required: true, description: 'the day of the liquidation order' },
  { name: 'role', type: 'text', required: true, choices: ['fund', 'receiver'], description: 'our part in it' },
  { name: 'us', ...location, required: true, description: 'our state and location code, such as NY10' },
  {
    name: 'receiver',
    ...location,
    description: "the receiver's state and location code (default: whoever sends the first claims)",
  },
  ...limitNames.map((name): Parameter => ({ name, type: 'money', description: LIMITS[name] })),
  {
    name: 'capPer',
    type: 'text',
    choices: ['claim', 'claimant'],
    description: 'what the cap applies to (default: claim)',
  },
  {
    name: 'lineCaps',
    type: 'text',
    description: 'caps of their own for some lines or coverages, such as 635000=500000,785005=100000',
  },
  { name: 'lossDays', type: 'integer', description: 'for how many days after the liquidation a loss is covered' },
  { name: 'barDate', type: 'date', description: 'the last day for filing a claim' },
  {
    name: 'adoptReserves',
    type: 'flag',
    description: "start the fund's loss reserves at the receiver's, and not at zero",
  },
  {
    name: 'sharedBatchNumbers',
    type: 'flag',
    description: 'the receiver numbers its batches in one series for all funds, so gaps get no warning',
  },
];

async function describe(book: Book, estate: Estate): Promise<Outcome> {
  const {
    naic,
    name,
    liquidated,
    role,
    us,
    receiver,
    adoptReserves = false,
    capPer,
    lineCaps,
    lossDays,
    barDate,
  } = estate;
  const limits = limitNames
    .filter((limit) => estate[limit] !== undefined)
    .map((limit) => [limit, estate[limit] as number] as const);
  const reported = await reportedThrough(book);
  const facts = [
    `liquidated ${liquidated}`,
    `we are the ${role}, ${us}`,
    ...(receiver && role === 'fund' ? [`the receiver is ${receiver}`] : []),
    ...limits.map(
      ([limit, cents]) => `${limit.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)} ${displayCents(cents)}`,
    ),
    ...(capPer === 'claimant' ? ['a cap is for each claimant'] : []),
    ...Object.entries(lineCaps ?? {}).map(([code, cents]) => `cap on ${code} ${displayCents(cents)}`),
    ...(lossDays === undefined ? [] : [`losses are covered for ${countOf(lossDays, 'day')}`]),
    ...(barDate ? [`bar date ${barDate}`] : []),
    ...(adoptReserves ? ["the receiver's reserves are adopted"] : []),
    ...(reported ? [`reported through ${reported}`] : []),
    ...Object.entries(book.severities).map(([code, severity]) => `${code} is set to ${severity}`),
  ];
  const money = Object.fromEntries(limits.map(([limit, cents]) => [limit, formatCents(cents)]));
  const data = {
    naic,
    name,
    liquidated,
    role,
    us,
    receiver,
    ...money,
    ...{ capPer, lossDays, barDate },
    lineCaps:
      lineCaps && Object.fromEntries(Object.entries(lineCaps).map(([code, cents]) => [code, formatCents(cents)])),
    adoptReserves,
    sharedBatchNumbers: estate.sharedBatchNumbers,
    reportedThrough: reported,
    severities: book.severities,
  };
  return { data, text: `${name} (${naic}): ${facts.join('; ')}.` };
}

/** The arguments as an estate keeps them. */
async function readSettings({ lineCaps, ...args }: Arguments, reference: Reference): Promise<Partial<Estate>> {
  if (Number(args.lossDays) > MAX_LOSS_DAYS) throw new Refusal(`--loss-days must be ${MAX_LOSS_DAYS} at most.`);
  if (lineCaps === undefined) return args;
  const caps: Record<string, Cents> = {};
  for (const pair of String(lineCaps).split(/[,; ]+(?=\d{6} ?=)/)) {
    const [, code, amount = ''] = /^(\d{6}) ?= ?\$?(\d[\d,.]*)$/.exec(pair) ?? [];
    const cents = parseCents(amount);
    if (cents === undefined || code in caps)
      throw new Refusal(
        `--line-caps takes each code once, with its cap, such as 635000=500000. "${pair}" is not that.`,
      );
    await requireCode(reference, coverageTable, 'lineCaps', code);
    caps[code] = cents;
  }
  return { ...args, lineCaps: caps };
}

function checkRole({ role, us, receiver, adoptReserves }: Estate): void {
  if (role === 'fund' && receiver === us)
    throw new Refusal("--receiver is the receiver's location, and can't be the fund's own.");
  if (role === 'receiver' && adoptReserves)
    throw new Refusal("--adopt-reserves is for a fund. A receiver's reserves come from the funds' snapshots.");
}

const addEstate: Instruction = {
  kind: 'instruction',
  command: 'estate add',
  summary: "Set up an estate, or another of the office's funds in one, and judge any batches that were held for it",
  role: 'administrator',
  parameters: [naicArgument, ...settings],
  book: inEstate,
  async run({ book, args, reference, retryWaiting }) {
    const estate = { ...(await readSettings(args, reference)), naic: naicOf(book) } as Estate;
    await requireLocation(reference, 'us', estate.us);
    await requireLocation(reference, 'receiver', estate.receiver);
    checkRole(estate);
    const funds = await fundsOf(book);
    const existing = funds.find((fund) => fund.estate.us === estate.us);
    const differs = (from: Estate, names: readonly string[]): boolean =>
      names.some(
        (name) =>
          args[name] !== undefined && !isDeepStrictEqual(estate[name as keyof Estate], from[name as keyof Estate]),
      );
    if (
      existing
        ? differs(
            existing.estate,
            settings.map(({ name }) => name),
          )
        : funds.length > 0 && (estate.role !== 'fund' || differs(funds[0].estate, ['liquidated', 'role']))
    ) {
      const another = existing ? '' : ' Another fund of the office needs the same --liquidated, and the role fund.';
      throw new Refusal(
        `Estate ${estate.naic} is set up already, with other settings. Change them with "claimwire estate set".${another}`,
      );
    }
    if (funds.length === 0) await saveEstate(book, estate);
    const own = existing?.book ?? (funds.length === 0 ? book : await addFund(book, estate));
    const resumed = funds.length === 0 ? await retryWaiting() : 0;
    const { data, text } = await describe(own, existing?.estate ?? estate);
    const held = resumed > 0 ? `\n${countOf(resumed, 'batch was', 'batches were')} waiting for it.` : '';
    return { data: { estate: data }, text: `${existing ? 'Set up already' : 'Set up'}: ${text}${held}` };
  },
};

/** Everything in the books was judged by these. */
const FOUNDATIONS = ['liquidated', 'role', 'us', 'adoptReserves'] as const;

const CAP_SETTINGS = ['cap', 'compensationCap', 'capPer', 'lineCaps'] as const;

const changeEstate: Instruction = {
  kind: 'instruction',
  command: 'estate set',
  summary: "Change an estate's settings, for what comes from now on",
  role: 'administrator',
  parameters: [
    naicArgument,
    ...settings.map((setting) => ({ ...setting, required: false })),
    {
      name: 'clear',
      type: 'text',
      choices: [...limitNames, 'adoptReserves', 'sharedBatchNumbers', 'lineCaps', 'lossDays', 'barDate'],
      description: 'remove a setting',
    },
  ],
  book: inEstate,
  async run({ book, args: { clear, ...changes }, reference }) {
    const before = await estateOf(book);
    const estate = {
      ...before,
      ...(await readSettings(changes, reference)),
      ...(clear && { [clear as string]: undefined }),
      naic: before.naic,
    } as Estate;
    await requireLocation(reference, 'us', estate.us);
    await requireLocation(reference, 'receiver', estate.receiver);
    checkRole(estate);
    const moved = FOUNDATIONS.find((name) => estate[name] !== before[name]);
    const inUse = async (): Promise<boolean> =>
      (await book.records.has('batch')) || (await book.records.has('claim')) || book.issued.has('file');
    if (moved && (await inUse()))
      throw new Refusal(
        `The setting "${moved}" can't be changed once the estate has records, which were all judged by it.`,
      );
    if (moved && moved !== 'adoptReserves' && (await fundsOf(book)).length > 1)
      throw new Refusal(`The setting "${moved}" can't be changed once the estate has several funds.`);
    await saveEstate(book, estate);
    if (CAP_SETTINGS.some((name) => !isDeepStrictEqual(estate[name], before[name])))
      await book.records.put([limitsChanged], { forget: true });
    const { data, text } = await describe(book, estate);
    return { data: { estate: data }, text };
  },
};

const setSeverity: Instruction = {
  kind: 'instruction',
  command: 'estate severity',
  summary: "Raise or lower a rule's severity for one estate",
  role: 'administrator',
  parameters: [
    naicArgument,
    { name: 'rule', type: 'text', required: true, positional: true, description: 'the code of the rule' },
    {
      name: 'severity',
      type: 'text',
      required: true,
      positional: true,
      choices: [...severities, 'default'],
      description: 'what it is to be',
    },
  ],
  book: inEstate,
  async run({ book, args, setSeverities }) {
    const estate = await estateOf(book);
    const rule = estateRules.find(({ code }) => code === args.rule);
    if (!rule) throw new Refusal(`There is no UDS or activity rule ${args.rule}. "claimwire explain uds" lists them.`);
    if (rule.fixed)
      throw new Refusal(
        `${rule.code} protects a control total or a value that the books need, or only informs, so its severity is fixed.`,
      );
    const severity = args.severity === 'default' ? rule.severity : (args.severity as Severity);
    const overrides = { ...book.severities, [rule.code]: severity };
    if (severity === rule.severity) delete overrides[rule.code];
    await setSeverities(overrides);
    return {
      data: { severities: overrides },
      text: `In estate ${estate.naic}, ${rule.code} is now of severity ${severity}, for files that come from now on.`,
    };
  },
};

const listEstates: Query = {
  kind: 'query',
  command: 'estate list',
  summary: 'List the estates and their settings',
  role: 'viewer',
  parameters: [],
  book: () => estateBook(''),
  whenNone: { data: { estates: [] }, text: 'No estate is set up. Start with "claimwire estate add".' },
  async run({ book }) {
    const estate = await findEstate(book);
    const described = estate && (await describe(book, estate));
    return { data: { estates: described ? [described.data] : [] }, text: described?.text ?? '' };
  },
};

const listBatches: Query = {
  kind: 'query',
  command: 'estate batches',
  summary: "Show the log of an estate's UDS batches",
  role: 'viewer',
  parameters: [naicArgument],
  book: inEstate,
  async run({ book }) {
    await estateOf(book);
    const batches = await batchLog(book);
    const rows = batches.map(({ batchId, file, received, fromDate, throughDate, records, total = '', replacedBy }) => [
      ...[String(batchId), file, received, `${fromDate} to ${throughDate}`, String(records), total],
      replacedBy ? `replaced by batch ${replacedBy}` : '',
    ]);
    return {
      data: { log: batches.map((batch) => ({ ...batch, total: batch.total?.replaceAll(',', '') })) },
      text:
        rows.length > 0
          ? textTable(['Batch', 'File', 'Received', 'Period', 'Records', 'Total', 'Note'], rows)
          : 'No UDS batch has been kept.',
    };
  },
};

export { addEstate, changeEstate, listBatches, listEstates, setSeverity };
