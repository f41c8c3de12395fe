import { endOfMonth, type IsoDate } from '@claimwire/calendar';
import type { Entry } from '@claimwire/journal';
import type { Book, Bounds, Kept, Selection, Sums } from '@claimwire/standard';
import {
  estateOf,
  fundNamed,
  fundsOf,
  groupBy,
  loadClaims,
  prefixIn,
  prefixOf,
  type Estate,
  type Fund,
} from '@claimwire/uds-claims';
import { fundIn } from '../receiver-fold';
import { addAmounts, emptyPart, foldByMonth, monthsOf, partKey, statusIn, sumOfParts, type Picture } from './months';
import {
  amountNames,
  claimsTable,
  coveragesTable,
  monthlyTotalsTable,
  movementsTable,
  noAmounts,
  type Amounts,
  type ClaimCounts,
  type ClaimRow,
  type CoverageRow,
  type MovementRow,
  type PartAmounts,
} from './tables';

/** A claim's row, and its coverages' if they were asked for, with the figures of one day. */
export interface ClaimOnDay extends ClaimRow {
  entered: boolean;
  parts: CoverageRow[];
}

export type Totals = Amounts<bigint> & Record<keyof ClaimCounts, bigint>;

export type Grouping = 'month' | 'fund' | 'coverage';

const SUMMED = [...amountNames, 'open', 'closed', 'entered'] as const;
const CLAIMS_REFOLDED = 200;

/** Search text is of no use in a list, and is most of a row. */
export const LISTED_COLUMNS = Object.keys(claimsTable.columns).filter(
  (name) => name !== 'words' && name !== 'checks',
) as (keyof ClaimRow)[];

export const noTotals = (): Totals => Object.fromEntries(SUMMED.map((name) => [name, 0n])) as Totals;

export function addTotals(to: Totals, from: Record<keyof Totals, number | bigint>): Totals {
  for (const name of SUMMED) to[name] += BigInt(from[name]);
  return to;
}

/**
 * An estate's figures, or one fund's, read from the kept tables. For a day in the past it takes off the later months' movements.
 * Only a claim with entries on both sides of that day, within its month, is folded again.
 */
export class KeptClaims {
  private constructor(
    readonly funds: readonly Fund[],
    readonly kept: Kept,
    private readonly fund?: string,
  ) {}

  /** Undefined if the estate is not set up. */
  static async find(book: Book, fund?: string): Promise<KeptClaims | undefined> {
    const funds = await fundsOf(book);
    return funds.length > 0 ? new KeptClaims(funds, book.kept, fund) : undefined;
  }

  static async of(book: Book, fund?: string): Promise<KeptClaims> {
    const { role } = await estateOf(book);
    const claims = (await KeptClaims.find(book, fund)) as KeptClaims;
    if (fund && role === 'fund') fundNamed(claims.funds, fund);
    return claims;
  }

  get estate(): Estate {
    return this.funds[0].estate;
  }

  /** Narrows a selection of claims to the fund. */
  narrowed({ containing = [], ...selection }: Selection<ClaimRow> = {}): Selection<ClaimRow> {
    return {
      columns: LISTED_COLUMNS,
      ...selection,
      containing: this.fund ? [...containing, [['fund', this.fund]]] : containing,
    };
  }

  /** In order of account, merged set-ups included. */
  pages(columns = LISTED_COLUMNS): AsyncIterable<ClaimRow[]> {
    return this.kept.scan(claimsTable, this.narrowed({ columns }));
  }

  /** A page of `pages` as of a day, or after all entries. */
  async onDay(page: readonly ClaimRow[], day?: IsoDate, { withParts = false } = {}): Promise<ClaimOnDay[]> {
    const account = { from: page[0].account, through: page[page.length - 1].account };
    const claims = new Map(
      page.map((row) => [row.account, { entered: row.lastEntry !== undefined, parts: [] as CoverageRow[], ...row }]),
    );
    for (const part of withParts ? await this.kept.find(coveragesTable, { where: { account } }) : [])
      claims.get(part.account)?.parts.push(part);
    // Where a receiver asks for one fund's share of a claim that several have, its own row is of no use.
    const refolded = new Set(page.flatMap((row) => (this.fund && row.fund !== this.fund ? [row.account] : [])));
    if (day && page.some(({ lastEntry = '' }) => lastEntry > day)) {
      for (const each of await this.straddling(day, account)) if (claims.has(each)) refolded.add(each);
      const later = await this.kept.sums(
        movementsTable,
        withParts ? ['account', 'claimant', 'coverage', 'fund'] : ['account'],
        { where: { account, through: { after: day } } },
      );
      for (const [name, movements] of groupBy(later, (movement) => movement.account))
        if (claims.has(name)) takeOff(claims.get(name) as ClaimOnDay, movements);
    }
    for await (const [name, { picture }] of this.foldAgain([...refolded], day))
      takeFrom(claims.get(name) as ClaimOnDay, picture);
    return [...claims.values()];
  }

  /** No more parts than this are listed as of a day: those there are now, and those that later movements took away. */
  async mostParts(day: IsoDate): Promise<number> {
    const now = await this.kept.sums(coveragesTable, [], { columns: [] });
    const where = { month: { from: day.slice(0, 7) }, active: -1 };
    const gone = await this.kept.sums(movementsTable, [], { where, columns: [] });
    return (now[0]?.rows ?? 0) + (gone[0]?.rows ?? 0);
  }

  /** The sums of all movements up to a day, by the groups' keys. */
  async totals(day: IsoDate | undefined, by?: Grouping): Promise<Map<string, Totals>> {
    const [groups, fund, keys] = [new Map<string, Totals>(), this.fund, by ? [by] : []];
    const add = (row: Record<keyof Totals, number | bigint> & Record<Grouping, string>): void => {
      const key = by ? row[by] : '';
      groups.set(key, addTotals(groups.get(key) ?? noTotals(), row));
    };
    const isInsideMonth = day !== undefined && day !== endOfMonth(day);
    const month = day?.slice(0, 7);
    const months = { through: month, not: isInsideMonth ? month : undefined };
    for (const row of await this.kept.sums(monthlyTotalsTable, keys, { where: { month: months, fund } })) add(row);
    if (!isInsideMonth) return groups;
    for (const row of await this.kept.sums(movementsTable, keys, { where: { month, through: { through: day }, fund } }))
      add(row);
    for await (const [, { movements }] of this.foldAgain(await this.straddling(day), day))
      for (const row of movements) if (row.month === month) add(row);
    return groups;
  }

  /** How many claims were open and closed on the day of these totals, and how many are at the cap now. */
  async counts(onDay: Totals): Promise<{ open: number; closed: number; atCap: number }> {
    const now = await this.kept.sums(claimsTable, ['status', 'atCap'], this.narrowed({ columns: [] }));
    const ever = (await this.totals(undefined)).get('') ?? noTotals();
    const count = (passes: (row: (typeof now)[number]) => boolean): number =>
      now.filter(passes).reduce((sum, { rows }) => sum + rows, 0);
    const then = (status: 'open' | 'closed'): number =>
      count((row) => row.status === status) - Number(ever[status] - onDay[status]);
    return { open: then('open'), closed: then('closed'), atCap: count((row) => row.atCap) };
  }

  private async straddling(day: IsoDate, account?: Bounds<string>): Promise<string[]> {
    if (day === endOfMonth(day)) return [];
    const where = {
      account,
      month: day.slice(0, 7),
      since: { through: day },
      through: { after: day },
      fund: this.fund,
    };
    return (await this.kept.sums(movementsTable, ['account'], { where, columns: [] })).map((row) => row.account);
  }

  private async *foldAgain(
    accounts: readonly string[],
    through?: IsoDate,
  ): AsyncIterable<[string, ReturnType<typeof foldByMonth>]> {
    for (const { estate, book } of this.funds) {
      const prefix = prefixOf(book);
      const own = accounts
        .filter((account) => prefixIn(account) === prefix)
        .map((account) => account.slice(prefix.length));
      const counts = ({ part }: Entry): boolean => !this.fund || estate.role === 'fund' || fundIn(part) === this.fund;
      for (let at = 0; at < own.length; at += CLAIMS_REFOLDED) {
        const some = own.slice(at, at + CLAIMS_REFOLDED);
        const entries = groupBy((await book.journal.find(some, { through })).filter(counts), (entry) => entry.account);
        for (const [account, claim] of await loadClaims(book.records, some))
          yield [
            prefix + account,
            foldByMonth(estate, claim, prefix + account, monthsOf(estate, claim, entries.get(account) ?? [])),
          ];
      }
    }
  }
}

function takeOff(claim: ClaimOnDay, later: readonly Sums<MovementRow, 'claimant' | 'coverage' | 'fund'>[]): void {
  const counts = {
    open: Number(claim.status === 'open'),
    closed: Number(claim.status === 'closed'),
    entered: Number(claim.entered),
  };
  for (const movement of later) {
    addAmounts(claim, movement, -1);
    for (const count of ['open', 'closed', 'entered'] as const) counts[count] -= Number(movement[count]);
    if (movement.claimant === undefined) continue;
    const part = rowOfPart(claim, movement);
    addAmounts(part, movement, -1);
    part.active -= Number(movement.active);
  }
  Object.assign(claim, { status: statusIn(counts), entered: counts.entered > 0 });
}

function takeFrom(claim: ClaimOnDay, picture: Picture): void {
  Object.assign(claim, sumOfParts(picture.parts.values()), { status: statusIn(picture), entered: picture.entered > 0 });
  for (const part of claim.parts) Object.assign(part, noAmounts(), { active: 0 });
  for (const part of picture.parts.values()) Object.assign(rowOfPart(claim, part), part);
}

/** A part whose entries have all been taken back since has no row now, and gets one for the day. */
function rowOfPart(
  { account, parts }: ClaimOnDay,
  wanted: Pick<PartAmounts, 'claimant' | 'coverage' | 'fund'>,
): CoverageRow {
  const found = parts.find((part) => partKey(part) === partKey(wanted));
  if (found) return found;
  const name = parts.find(({ claimant }) => claimant === wanted.claimant)?.name ?? '';
  parts.push({ account, name, sentTo: '', snapshots: '', ...emptyPart(wanted.claimant, wanted.coverage, wanted.fund) });
  return parts
    .sort((a, b) => (partKey(a) < partKey(b) ? -1 : 1))
    .find((part) => partKey(part) === partKey(wanted)) as CoverageRow;
}
