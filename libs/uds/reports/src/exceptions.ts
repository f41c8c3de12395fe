import { addMonths, type IsoDate } from '@claimwire/calendar';
import { textTable, type Book, type Query } from '@claimwire/standard';
import { batchLog, estateOf, estateOption, groupBy, inEstate, senderIn, UdsItem } from '@claimwire/uds-claims';
import { reportedClaimantUnknown, reportedClaimUnknown, reportedCoverageChanged } from '@claimwire/uds-intake';
import { claimFundsTable, claimsTable, type ClaimRow } from '@claimwire/uds-ledger';
import { writeTables } from './tables';

const LABELS = {
  'unknown-claim': 'Unknown claims and claimants',
  'changed-coverage': 'Changed coverages',
  'never-reported': 'Claims never reported on',
  'silent-fund': 'Silent funds',
  'closed-file': 'Closed files still at a fund',
};

interface Exception {
  kind: keyof typeof LABELS;
  fund: string;
  claim: string;
  policy: string;
  since: IsoDate;
  detail: string;
}

const HELD_KINDS: Readonly<Record<string, Exception['kind']>> = {
  [reportedClaimUnknown.code]: 'unknown-claim',
  [reportedClaimantUnknown.code]: 'unknown-claim',
  [reportedCoverageChanged.code]: 'changed-coverage',
};

async function heldExceptions(book: Book): Promise<Exception[]> {
  const found = new Map<string, Exception>();
  for await (const holds of book.holds.open()) {
    for (const hold of holds.filter(({ code }) => code in HELD_KINDS)) {
      const item = UdsItem.from(hold);
      const names = { fund: senderIn(item.origin), claim: item.get('claimNumber'), policy: item.get('policyNumber') };
      const key = names.fund + hold.message;
      if (!found.has(key))
        found.set(key, {
          kind: HELD_KINDS[hold.code],
          ...names,
          since: item.get('transactionDate'),
          detail: hold.message,
        });
    }
  }
  return [...found.values()];
}

async function standingExceptions(book: Book, longAgo: IsoDate): Promise<Exception[]> {
  const log = await batchLog(book);
  const sentOn = new Map(log.map((batch) => [batch.batchId, batch.preparedDate]));
  const found: Exception[] = [];
  /** Funds that still have something to report, and when each was first sent a claim. */
  const active = new Map<string, IsoDate>();
  for await (const page of book.kept.scan(claimsTable, { columns: ['account', 'claim', 'policy', 'type'] })) {
    const claims = new Map(page.map((row) => [row.account, row]));
    const account = { from: page[0].account, through: page[page.length - 1].account };
    for (const row of await book.kept.find(claimFundsTable, { where: { account } })) {
      const { fund, sentIn, firstEntry, closedOn, transferredOn } = row;
      const { claim, policy, type } = claims.get(row.account) as ClaimRow;
      const since = sentOn.get(sentIn);
      if (since && !firstEntry)
        found.push({
          kind: 'never-reported',
          fund,
          claim,
          policy,
          since,
          detail: `Sent on ${since}, and in no C file of this fund.`,
        });
      if (since && !closedOn) active.set(fund, [since, active.get(fund) ?? since].sort()[0]);
      if (type === 'premium' || !firstEntry) continue;
      if (!closedOn && !active.has(fund)) active.set(fund, firstEntry);
      if (closedOn && closedOn < longAgo && !transferredOn)
        found.push({
          kind: 'closed-file',
          fund,
          claim,
          policy,
          since: closedOn,
          detail: `Closed on ${closedOn}, and not transferred back.`,
        });
    }
  }
  for (const [fund, firstSent] of active) {
    const last = log.findLast(({ type, sender }) => type === 'C' && sender === fund)?.preparedDate;
    const detail = last
      ? `Its last C file is of ${last}.`
      : `It has sent no C file since it got claims on ${firstSent}.`;
    if ((last ?? firstSent) < longAgo)
      found.push({ kind: 'silent-fund', fund, claim: '', policy: '', since: last ?? firstSent, detail });
  }
  return found;
}

export const exceptions: Query = {
  kind: 'query',
  command: 'report exceptions',
  summary: 'Write what the receiver should take up with each fund, as CSV and Excel',
  role: 'viewer',
  writesFiles: true,
  parameters: [
    estateOption,
    {
      name: 'months',
      type: 'integer',
      description: 'how long a fund may be silent, or keep a closed file (default 6)',
    },
  ],
  book: inEstate,
  async run({ book, args, today, output }) {
    const estate = await estateOf(book, 'receiver');
    const longAgo = addMonths(today, -Math.min(Number(args.months ?? 6), 1200));
    const byKind = groupBy(
      [...(await heldExceptions(book)), ...(await standingExceptions(book, longAgo))],
      ({ kind }) => kind,
    );
    const found = Object.keys(LABELS).flatMap((kind) => byKind.get(kind) ?? []);
    const rows = found.map(({ kind, fund, claim, policy, since, detail }) => [
      LABELS[kind],
      fund,
      claim,
      policy,
      { date: since },
      detail,
    ]);
    const headers = ['Exception', 'Fund', 'Claim', 'Policy', 'Since', 'Detail'];
    const remarks = await writeTables(output, `${estate.naic}-exceptions-${today}`, [
      { name: 'Exceptions', headers, rows },
    ]);
    const counts = Object.entries(LABELS).map(([kind, label]) => [label, String(byKind.get(kind)?.length ?? 0)]);
    return { data: { exceptions: found }, text: [textTable(['Exception', 'Count'], counts), ...remarks].join('\n') };
  },
};
