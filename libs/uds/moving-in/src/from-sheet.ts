import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Posting } from '@claimwire/journal';
import type { Cents } from '@claimwire/money';
import { optionName, type InstructionContext } from '@claimwire/standard';
import { Binding, openRows, readCode, readMoney, refuseUnreadSheet, Schema, type BoundRow } from '@claimwire/tables';
import { MAX_AMOUNT_CENTS } from '@claimwire/uds-activity';
import {
  Claim,
  claimAccount,
  claimantIn,
  coverageIn,
  describeAccount,
  findTypedClaims,
  groupBy,
  numberIn,
  partOf,
  policyAccount,
  sameLineOfBusiness,
  type Fund,
} from '@claimwire/uds-claims';
import {
  balanceNames,
  balanceOf,
  claimKinds,
  isLevel,
  noFigures,
  reportedPart,
  type Balance,
  type ClaimDetail,
  type ClaimKind,
  type FieldValues,
} from '@claimwire/uds-ledger';
import { coverageTable, isHighLevelCoverage } from '@claimwire/uds-records';
import { remarksOnLeftOut } from './left-out';
import { Obstacles } from './obstacles';
import type { Opening, Post } from './opening';

const FIGURES = balanceNames;

const schema = new Schema([
  { key: 'claim', names: ['claim number', 'claim no'], kind: 'identifier' },
  { key: 'policy', names: ['policy number', 'policy no'], kind: 'identifier' },
  { key: 'claimant', names: ['claimant number'], kind: 'code' },
  { key: 'coverage', names: ['coverage code'], kind: 'code' },
  { key: 'status', kind: 'code' },
  { key: 'fund', kind: 'code' },
  ...FIGURES.map((key) => ({ key, kind: 'amount' as const })),
]);

/** A sheet has no checks. These stand in, so that a recode can still move the money in valid C records. */
const STAND_INS = { checkNumber: 'OPENING', payeeName1: 'OPENING BALANCE' };

// prettier-ignore
const ENTRIES: readonly [figure: keyof Balance, kind: ClaimKind, sign: number, fields?: FieldValues][] = [
  ['lossPaid', 'payment', 1, STAND_INS],
  ['expensePaid', 'dcc-expense', 1, { ...STAND_INS, expenseCode: '05' }],
  ['recovered', 'recovery', -1, { ...STAND_INS, recoveryCode: '8' }],
  
  ['lossReserve', 'reserve', 1],
  ['expenseReserve', 'expense-reserve', 1],
];

const POLICY_ENTRIES: typeof ENTRIES = [
  ['expensePaid', 'premium-expense', 1, STAND_INS],
  ['returnPremiumPaid', 'return-premium', 1, STAND_INS],
];

interface OpeningRow {
  line: number;
  claim: Claim;
  part: string;
  closed: boolean;
  balance: Balance;
}

/** Gives what is wrong with the row in place of it. */
function readRow(
  binding: Binding,
  row: BoundRow,
  claim: Claim | undefined,
  name: string,
  fund: string,
): OpeningRow | string {
  const cell = (key: string): string => binding.valueOf(row, key).trim();
  if (row.problem) return row.problem;
  if (cell('fund') && cell('fund').toUpperCase() !== fund)
    return `The row is for ${cell('fund')}. Move in one fund at a time.`;
  if (!claim)
    return numberIn(name)
      ? `${describeAccount(name)} is not in the estate. Submit its A, B or E record first.`
      : 'The row has no claim or policy.';
  const status = cell('status').toLowerCase();
  if (!/^(o|open|c|closed)$/.test(status)) return `The status must be open or closed, not "${cell('status')}".`;
  const [claimant, coverage] = [
    cell('claimant') && readCode(cell('claimant'), 5).value,
    cell('coverage') && readCode(cell('coverage'), 6).value,
  ];
  if (claimant === undefined || coverage === undefined)
    return 'The claimant must be a number, and the coverage six digits.';
  const ofClaimant = [...claim.parts.keys()].filter((part) => !claimant || claimantIn(part) === claimant);
  const choices = new Set(ofClaimant.map((part) => (coverage ? partOf(claimantIn(part), coverage) : part)));
  if (choices.size !== 1)
    return `${describeAccount(name)} ${choices.size === 0 ? `has no claimant ${claimant}` : 'has several that fit, so give the claimant and coverage'}.`;
  const balance = balanceOf(noFigures());
  for (const figure of FIGURES) {
    const { value, problem } =
      cell(figure) === '' ? { value: 0, problem: undefined } : readMoney(cell(figure), binding.table);
    const header = binding.table.headers[binding.placeOf(figure) ?? 0];
    if (value === undefined || value < 0 || value > MAX_AMOUNT_CENTS)
      return `${header} ${problem ?? 'must be from 0.00 to 999,999,999.99. Recoveries are positive too.'}`;
    balance[figure] = value;
  }
  const [[part], closed] = [choices, status[0] === 'c'];
  const reserved = balance.lossReserve + balance.expenseReserve;
  if (closed && reserved > 0) return 'A closed claim has no reserve.';
  const others = claim.premium ? reserved + balance.lossPaid + balance.recovered : balance.returnPremiumPaid;
  if (others > 0)
    return 'return_premium_paid goes with a policy and no claim, and reserves, loss_paid and recovered with a claim.';
  if (!claim.premium && isHighLevelCoverage(coverageIn(part)) && FIGURES.some((figure) => balance[figure] > 0))
    return `Give the specific coverage, and not the policy type ${coverageIn(part)}.`;
  return { line: row.line, claim, part, closed, balance };
}

async function readSheet(
  { files: [source], reference }: InstructionContext,
  { estate, book }: Fund,
  fund: string,
): Promise<OpeningRow[]> {
  const table = await openRows(source, (headers) => headers.filter((header) => schema.keyOf(header)).length);
  const binding = table && new Binding(table, schema);
  if (
    !binding?.gives('status') ||
    !(binding.gives('claim') || binding.gives('policy')) ||
    !FIGURES.some((figure) => binding.gives(figure))
  )
    throw new Refusal(
      `${source.name} is not a sheet of opening balances: claim, claimant, coverage, status, loss_reserve, expense_reserve, loss_paid, expense_paid, recovered.`,
    );
  const obstacles = new Obstacles();
  for (const problem of binding.problems) obstacles.add(problem);
  // A misspelt figure must not pass for zero.
  for (const figure of FIGURES.filter(
    (each) => each !== 'returnPremiumPaid' && !binding.gives(each) && binding.unused.length > 0,
  ))
    obstacles.add(
      `There is no column ${optionName(figure).slice(2).replaceAll('-', '_')}, and these are not read: ${binding.unused.join(', ')}.`,
    );
  const coverages = new Set((await reference.rows(coverageTable)).map(({ code }) => code));
  const [rows, statuses] = [new Map<string, OpeningRow>(), new Map<string, boolean>()];
  for await (const page of binding.pages(refuseUnreadSheet)) {
    const names = page.map((row) =>
      binding.valueOf(row, 'claim').trim()
        ? claimAccount(binding.valueOf(row, 'claim').trim())
        : policyAccount(binding.valueOf(row, 'policy').trim()),
    );
    const claims = await findTypedClaims(
      book.records,
      estate,
      names.filter((name) => numberIn(name) !== ''),
    );
    for (const [at, given] of page.entries()) {
      const row = readRow(binding, given, claims.get(names[at]), names[at], fund);
      const tell = (problem: string): void => obstacles.add(`${source.name}, line ${given.line}: ${problem}`);
      if (typeof row === 'string') {
        tell(row);
        continue;
      }
      const { account, premium } = row.claim;
      const twin = rows.get(account + row.part);
      if (twin) tell(`Line ${twin.line} has the same claim, claimant and coverage.`);
      if (!coverages.has(coverageIn(row.part))) tell(`${coverageIn(row.part)} is not a UDS coverage code.`);
      if (!premium && (statuses.get(account) ?? row.closed) !== row.closed)
        tell('An earlier row gives this claim another status.');
      rows.set(account + row.part, row);
      statuses.set(account, row.closed);
    }
  }
  if (rows.size === 0) obstacles.add(`${source.name} has no row that can be used.`);
  obstacles.refuseIfAny();
  return [...rows.values()];
}

/** Posts opening balances as entries of their last day. On a receiver's side they stand for one C file of `fund`, from the liquidation. */
export async function openFromSheet(
  context: InstructionContext,
  office: Fund,
  fund: string,
  post: Post,
): Promise<Opening> {
  const { estate } = office;
  const [date, isFund] = [context.args.through as IsoDate, estate.role === 'fund'];
  const sheet = await readSheet(context, office, fund);
  const byClaim = groupBy(sheet, ({ claim }) => claim.account);
  const postings: Posting[] = [];
  for (const [account, rows] of byClaim) {
    const [[{ claim }], closed] = [rows, rows.every((row) => row.closed)];
    const add = (line: number, kind: ClaimKind, part: string, cents: Cents, detail: ClaimDetail = {}): unknown =>
      postings.push({
        account,
        kind,
        date,
        cents,
        line,
        part: isFund ? part : reportedPart(part, fund),
        detail: JSON.stringify({
          ...detail,
          opening: true,
          reason: 'Opening balance',
          code: isFund ? undefined : claimKinds[kind].code,
        }),
      });
    if (!claim.premium && !closed && claim.closedAtFirst) add(rows[0].line, 'reopen', '', 0);
    for (const { line, part, balance, closed: settled } of rows) {
      const sent = [...claim.parts.keys()].find(
        (each) =>
          claimantIn(each) === claimantIn(part) &&
          isHighLevelCoverage(coverageIn(each)) &&
          sameLineOfBusiness(coverageIn(each), coverageIn(part)),
      );
      if (isFund && !claim.premium && sent && !claim.parts.has(part)) add(line, 'recode', sent, 0, { to: part });
      for (const [figure, kind, sign, fields] of claim.premium ? POLICY_ENTRIES : ENTRIES) {
        const isSet = isLevel(kind) && !closed && !isHighLevelCoverage(coverageIn(part));
        if (balance[figure] > 0 || isSet)
          add(line, kind, part, sign * balance[figure], { id: `opening, line ${line}, ${kind}`, fields });
      }
      // An 860 would close the policy for its other claimants too.
      if (claim.premium && settled && balance.returnPremiumPaid === 0)
        add(line, closed ? 'premium-close' : 'memo', part, 0, closed ? {} : { closes: true });
    }
    if (!claim.premium && closed && !claim.closedAtFirst) add(rows[0].line, 'close', '', 0);
  }
  await post(postings);
  const sumOf = (some: readonly Posting[]): string => String(some.reduce((sum, { cents }) => sum + BigInt(cents), 0n));
  const nextBatch = Number(context.args.nextBatch ?? 1);
  const period = {
    name: context.files[0].name,
    batchNumber: nextBatch === 1 ? 999 : nextBatch - 1,
    nextBatch,
    from: estate.liquidated,
    through: date,
    prepared: context.today,
    opening: true,
  };
  const claims = [...byClaim.values()].map((rows) => ({
    claim: rows[0].claim,
    closed: rows.every(({ closed }) => closed),
    balance: Object.fromEntries(
      FIGURES.map((figure) => [figure, rows.reduce((sum, { balance }) => sum + balance[figure], 0)]),
    ) as Balance,
  }));
  return {
    periods: [
      {
        ...period,
        records: postings.length,
        total: sumOf(postings),
        booked: sumOf(postings.filter(({ kind }) => !isLevel(kind))),
      },
    ],
    claims,
    remarks: isFund
      ? await remarksOnLeftOut(office, new Set(sheet.map(({ claim, part }) => claim.account + part)))
      : [],
  };
}
