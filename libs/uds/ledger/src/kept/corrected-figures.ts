import type { Entry } from '@claimwire/journal';
import { displayCents, type Cents } from '@claimwire/money';
import { PageSize, type Book, type CorrectedFigure } from '@claimwire/standard';
import { Claim, findEstate, groupBy, loadClaims, type Estate } from '@claimwire/uds-claims';
import { formerFundStanding, formerReportedReserves } from '../format-1';
import { FundFold } from '../fund-fold';
import { standingOf } from '../standing';

const LABELS = { lossReserve: 'loss reserve', expenseReserve: 'expense reserve' } as const;

/** The claims whose entries format 1 folded to another reserve, status or value at the cap. Sums of money never differ. */
export async function correctedFiguresOf(book: Book, accounts: readonly string[]): Promise<CorrectedFigure[]> {
  const estate = await findEstate(book);
  const corrected: CorrectedFigure[] = [];
  const size = new PageSize();
  for (let at = 0; estate && at < accounts.length;) {
    const entries = await book.journal.find(accounts.slice(at, (at += size.accounts)));
    size.learn(size.accounts, entries.length);
    const byAccount = groupBy(entries, ({ account }) => account);
    for (const [account, claim] of await loadClaims(book.records, [...byAccount.keys()])) {
      const changes = changesOn(estate, claim, byAccount.get(account) as Entry[]);
      const name = claim.premium ? `Policy ${claim.policy}` : `Claim ${claim.number}`;
      if (changes.length > 0) corrected.push({ account, text: `${name}: ${changes.join('; ')}.` });
    }
  }
  return corrected;
}

function changesOn(estate: Estate, claim: Claim, entries: readonly Entry[]): string[] {
  const now = standingOf(estate, claim, entries);
  const former = estate.role === 'fund' ? formerFundStanding(entries, claim.closedAtFirst) : undefined;
  const parts = Object.values(former?.parts ?? formerReportedReserves(entries));
  const figures = (['lossReserve', 'expenseReserve'] as const).map((name): [string, Cents, Cents] => [
    LABELS[name],
    parts.reduce((sum, part) => sum + part[name], 0),
    now.balance[name],
  ]);
  if (former && entries.some(({ kind }) => kind === 'at-cap-amount')) {
    const { marks = {} } = new FundFold(claim.closedAtFirst).applyAll(entries).position;
    figures.push([
      'value at the cap',
      former.value ?? 0,
      Object.values(marks).reduce((sum, { value = 0 }) => sum + value, 0),
    ]);
  }
  const changes = figures.flatMap(([label, was, is]) =>
    was === is ? [] : [`${label} was ${displayCents(was)}, and is ${displayCents(is)}`],
  );
  const hasTurned = former && !claim.premium && former.closed !== (now.status === 'closed');
  return hasTurned ? [...changes, `it is now ${now.status}`] : changes;
}
