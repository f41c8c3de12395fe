import { addDays, endOfMonth, type IsoDate } from '@claimwire/calendar';
import { formatCents } from '@claimwire/money';
import {
  claimsOf,
  drawsOf,
  isWorkersCompensation,
  pick,
  sampleFile,
  syntheticEstate,
  type ClaimRow,
  type SampleFile,
} from '@claimwire/uds-records';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step, Tour } from './demo-tour';

const MONTHS = 13;
const CAP = 300_000;
const VENDORS = ['FAIRVIEW CLINIC', 'RIVERTON LAW OFFICE', 'LAKESIDE ADJUSTERS'];
const HEADER =
  'id,estate,claim,claimant,coverage,action,date,amount,check,payee,expense_code,recovery_code,service_from,service_through';

type Write = (file: SampleFile) => string;

/** The first days of the months that have ended, oldest first. */
function monthsBefore(today: IsoDate, count: number): IsoDate[] {
  const months = [`${today.slice(0, 8)}01`];
  while (months.length <= count) months.unshift(`${addDays(months[0], -1).slice(0, 8)}01`);
  return months.slice(0, -1);
}

const dayAfter = (month: IsoDate): IsoDate => addDays(endOfMonth(month), 1);

const sentOn = (day: IsoDate): Record<'preparedDate' | 'fromDate' | 'throughDate', IsoDate> => ({
  preparedDate: day,
  fromDate: day,
  throughDate: day,
});

/** Each month the fund reserves for some more claims, pays on earlier ones, and closes a few. */
function activityOf(naic: string, claims: readonly ClaimRow[], month: IsoDate, at: number): SampleFile {
  const [draw, lines] = [drawsOf(at, 1), [HEADER]];
  const add = (
    claim: ClaimRow,
    day: number,
    action: string,
    cents?: number,
    payee = '',
    expense = '',
    recovery = '',
  ): void => {
    const [id, date] = [(at + 1) * 1000 + lines.length, addDays(month, day)];
    const service = action === 'payment' && isWorkersCompensation(claim.coverageCode as string) ? date : '';
    const money =
      cents === undefined
        ? ['', '', action, date, '']
        : [claim.claimantNumber, claim.coverageCode, action, date, formatCents(cents)];
    lines.push(
      [id, naic, claim.claimNumber, ...money, payee && 100_000 + id, payee, expense, recovery, service, service].join(),
    );
  };
  const claimant = (claim: ClaimRow): string => `${claim.claimantName2} ${claim.claimantName1}`;
  const taken = (months: number): number => (months < 0 ? 0 : 90 + months * 18);
  for (const claim of claims.slice(taken(at - 1), taken(at))) {
    add(claim, draw(5), 'reserve', claim.transactionAmount);
    add(claim, draw(5), 'expense-reserve', 100_000 + 50_000 * draw(6));
  }
  for (const [place, claim] of claims.slice(at * 12, taken(at)).entries()) {
    const reserve = claim.transactionAmount as number;
    if (place < 12 || draw(5) === 0)
      add(claim, 5 + draw(15), 'payment', Math.ceil(reserve / (place < 12 ? 2 : 6 + draw(9))), claimant(claim));
    if (draw(8) === 0) add(claim, 5 + draw(15), 'dcc-expense', 20_000 + draw(150_000), pick(draw, VENDORS), '04');
    if (place < 3) add(claim, 22, 'recovery', Math.ceil(reserve / 5), 'MILLBROOK SALVAGE', '', '3');
    if (place < 12) add(claim, 25, 'close');
  }
  if (at === MONTHS - 1) {
    const large = claims.slice(at * 12 + 12).filter(({ coverageCode = '' }) => !isWorkersCompensation(coverageCode));
    for (const claim of large.slice(0, 3)) add(claim, 20, 'payment', CAP * 100 + 2500 * draw(2000), claimant(claim));
    add({ ...large[3], claimNumber: 'CL00009871' }, 21, 'payment', 184_250, claimant(large[3]));
  }
  return { name: `activity-${month.slice(0, 7)}.csv`, content: Buffer.from(`${lines.join('\r\n')}\r\n`) };
}

function fundSteps(today: IsoDate, write: Write, out: string): Step[] {
  const [naic, months] = ['10555', monthsBefore(today, MONTHS)];
  const claims = [...claimsOf(syntheticEstate(1, 'NY', months[0]), 3000)].slice(0, 1000);
  const firsts = claims.map(([first]) => first);
  const add = ['estate', 'add', naic, '--name', 'Harbor Example Casualty', '--liquidated', months[0], '--role', 'fund'];
  return [
    {
      say: 'A fund takes on an estate of 1,000 claims, and reports on it for a year.',
      today: months[0],
      run: [...add, '--us', 'NY10', '--receiver', 'CA01', '--cap', String(CAP)],
    },
    {
      today: months[0],
      run: ['submit', write(sampleFile('A', claims.flat(), { naic, ...sentOn(months[0]) }))],
      expect: ['accepted'],
    },
    ...months.flatMap((month, at): Step[] => {
      const posting = { today: dayAfter(month), run: ['submit', write(activityOf(naic, firsts, month, at))] };
      if (at === MONTHS - 1)
        return [
          { ...posting, say: "Last month's activity is in, and four of its rows are held.", expect: ['partial'] },
        ];
      return [
        { ...posting, expect: ['accepted'] },
        {
          today: dayAfter(month),
          run: ['report', 'c', '--estate', naic, '--through', endOfMonth(month), '--out', out],
        },
      ];
    }),
  ];
}

function receiverSteps(today: IsoDate, write: Write): Step[] {
  const [naic, months] = ['30777', monthsBefore(today, 4)];
  const funds = [
    { fund: 'FL10', reports: 4 },
    { fund: 'NJ10', reports: 2 },
    { fund: 'TX10', reports: 4 },
  ];
  const [sent, reported]: string[][] = [[], []];
  for (const [place, { fund, reports }] of funds.entries()) {
    const rows = [...claimsOf(syntheticEstate(2, fund.slice(0, 2), months[0]), 40, place * 100)].flat();
    sent.push(write(sampleFile('A', rows, { naic, recipient: fund, ...sentOn(months[0]) })));
    for (const [at, month] of months.slice(0, reports).entries()) {
      const records = rows.flatMap(({ transactionAmount: reserve = 0, ...row }, line) => {
        const [own, share] = [{ ...row, fundClaimNumber: `F${row.claimNumber}` }, Math.floor(reserve / 8)];
        return [
          {
            ...own,
            transactionCode: '310',
            transactionAmount: share,
            checkNumber: String(5000 + at * 100 + line),
            payeeName1: row.claimantName1,
          },
          { ...own, transactionCode: '130', transactionAmount: reserve - share * (at + 1) },
          { ...own, transactionCode: '230', transactionAmount: Math.floor(share / 2) },
        ];
      });
      const period = { fromDate: month, throughDate: endOfMonth(month), preparedDate: dayAfter(month) };
      reported.push(write(sampleFile('C', records, { naic, sender: fund, batchNumber: at + 1, ...period })));
    }
  }
  const add = ['estate', 'add', naic, '--name', 'Summit Example Indemnity', '--liquidated', months[0]];
  return [
    {
      say: 'A receiver sends claims to three funds. One of them falls behind with its reports.',
      today: months[0],
      run: [...add, '--role', 'receiver', '--us', 'CA01'],
    },
    { today, run: ['submit', ...sent, ...reported], expect: [...sent, ...reported].map(() => 'accepted') },
  ];
}

/** Writes the files of two estates whose months end last month, and gives the steps that take them in. */
export function generatedTour(today: IsoDate, folder: string): Tour {
  mkdirSync(folder);
  const write: Write = ({ name, content }) => {
    writeFileSync(join(folder, name), content);
    return `{samples}/${name}`;
  };
  return {
    title: 'Two generated estates, to look at in the console',
    steps: [...fundSteps(today, write, '{samples}'), ...receiverSteps(today, write)],
  };
}
